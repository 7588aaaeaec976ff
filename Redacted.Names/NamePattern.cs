namespace Redacted.Names;

/// <summary>A name with <c>*</c> wildcards. It ignores case, <c>_</c> and <c>-</c>.</summary>
sealed class NamePattern(string text)
{
    readonly string pattern = Normalize(text);

    /// <summary>Higher for a pattern that leaves less open.</summary>
    public int Specificity =>
        pattern.Count(letter => letter != '*') + (pattern.Any(letter => letter == '*') ? 0 : 1000);

    public static string Normalize(string name) => name.Replace("_", "").Replace("-", "").ToUpperInvariant();

    public bool IsMatch(string name)
    {
        name = Normalize(name);
        int at = 0,
            star = -1,
            resume = 0;
        for (var i = 0; i < name.Length; )
        {
            if (at < pattern.Length && pattern[at] == '*')
            {
                star = at++;
                resume = i;
            }
            else if (at < pattern.Length && pattern[at] == name[i])
            {
                at++;
                i++;
            }
            else if (star >= 0)
            {
                at = star + 1;
                i = ++resume;
            }
            else
            {
                return false;
            }
        }

        while (at < pattern.Length && pattern[at] == '*')
        {
            at++;
        }

        return at == pattern.Length;
    }
}
