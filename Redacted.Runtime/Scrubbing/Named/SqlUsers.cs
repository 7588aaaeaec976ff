using System.Text.RegularExpressions;

namespace Redacted.Scrubbing.Named;

/// <summary>The password of <c>CREATE USER app IDENTIFIED BY 'x'</c>, which has no name before it.</summary>
static partial class SqlUsers
{
    public const string Keyword = "identified";

    const int Reach = 256;
    const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static void Read(ReadOnlySpan<char> text, int start, ref Findings findings)
    {
        // In small letters, "identified by" is usually prose.
        if (!text[start..].StartsWith("IDENTIFIED") && !Statement().IsMatch(text.LineBefore(start, Reach)))
        {
            return;
        }

        foreach (var clause in Clause().EnumerateMatches(text.UpTo(start + Reach)[start..]))
        {
            if (Argument.After(text, start + clause.Length) is { } value)
            {
                CommandLines.Add(text, value, ref findings);
            }
        }
    }

    [GeneratedRegex(@"\b(?:(?:create|alter) (?:user|role)|grant)\b", AnyCase)]
    private static partial Regex Statement();

    [GeneratedRegex(@"^identified(?: with \S+)? (?>by(?: password| values)?|as)(?! random )", AnyCase)]
    private static partial Regex Clause();
}
