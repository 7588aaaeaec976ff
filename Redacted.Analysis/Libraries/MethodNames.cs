namespace Redacted.Analysis.Libraries;

/// <summary>Names of methods, parted by spaces. Each may start or end with <c>*</c>.</summary>
sealed class MethodNames(string patterns)
{
    public string[] Patterns { get; } = patterns.Split(' ');

    public static bool Matches(string pattern, string name)
    {
        var isOpenAtStart = pattern[0] == '*';
        var isOpenAtEnd = pattern[pattern.Length - 1] == '*';
        return (isOpenAtStart, isOpenAtEnd) switch
        {
            (false, false) => name == pattern,
            (false, true) => string.CompareOrdinal(name, 0, pattern, 0, pattern.Length - 1) == 0,
            (true, false) => name.EndsWith(pattern.Substring(1), StringComparison.Ordinal),
            (true, true) => name.Contains(pattern.Trim('*')),
        };
    }

    public bool Contains(string name)
    {
        foreach (var pattern in Patterns)
        {
            if (Matches(pattern, name))
            {
                return true;
            }
        }

        return false;
    }
}
