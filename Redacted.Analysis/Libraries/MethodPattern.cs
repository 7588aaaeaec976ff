namespace Redacted.Analysis.Libraries;

/// <summary>Some library methods. Both patterns are lists of names, parted by spaces, that may hold <c>*</c>.</summary>
class MethodPattern(string types, string methods)
{
    readonly string[][] typePatterns = Parse(types);
    readonly string[][] methodPatterns = Parse(methods);

    public static bool AnyMatches(MethodPattern[] patterns, MethodReference method) =>
        Array.Exists(patterns, pattern => pattern.Matches(method));

    public bool Matches(MethodReference method) =>
        MatchesName(method.Name) && MatchesAny(typePatterns, method.DeclaringType.Name);

    public bool MatchesName(string method) => MatchesAny(methodPatterns, method);

    static string[][] Parse(string patterns) => Array.ConvertAll(patterns.Split(' '), pattern => pattern.Split('*'));

    static bool MatchesAny(string[][] patterns, string name)
    {
        foreach (var literals in patterns)
        {
            if (literals.Length == 1 ? name == literals[0] : MatchesAround(literals, name))
            {
                return true;
            }
        }

        return false;
    }

    static bool MatchesAround(string[] literals, string name)
    {
        if (!name.StartsWith(literals[0], StringComparison.Ordinal))
        {
            return false;
        }

        var at = literals[0].Length;
        for (var i = 1; i < literals.Length - 1; i++)
        {
            var found = name.IndexOf(literals[i], at, StringComparison.Ordinal);
            if (found < 0)
            {
                return false;
            }

            at = found + literals[i].Length;
        }

        var last = literals[literals.Length - 1];
        return name.Length - at >= last.Length && name.EndsWith(last, StringComparison.Ordinal);
    }
}
