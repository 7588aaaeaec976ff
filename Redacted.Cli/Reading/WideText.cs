using Redacted.Scrubbing;

namespace Redacted.Cli.Reading;

/// <summary>Finds secrets whose characters have zero bytes between them: UTF-32, and the UTF-16 that PowerShell's <c>&gt;&gt;</c> appends to any file.</summary>
static class WideText
{
    public static List<Match> Find(ReadOnlySpan<char> text, Search search)
    {
        var narrow = new char[text.Length - text.Count('\0')];
        var origins = new int[narrow.Length];
        for (int at = 0, count = 0; at < text.Length; at++)
        {
            if (text[at] != '\0')
            {
                (narrow[count], origins[count++]) = (text[at], at);
            }
        }

        return search
            .Run(narrow)
            ?.ConvertAll(match =>
            {
                var gap = new string(
                    '\0',
                    match.Start == 0 ? 0 : Math.Min(3, origins[match.Start] - origins[match.Start - 1] - 1)
                );
                gap =
                    match.End - match.Start > 1
                        ? new string('\0', Math.Min(3, origins[match.End - 1] - origins[match.End - 2] - 1))
                        : gap;
                return new Match(
                    match.Rule,
                    origins[match.Start],
                    origins[match.End - 1] + 1,
                    string.Join(gap, match.Replacement.ToCharArray())
                );
            })
            ?? [];
    }
}
