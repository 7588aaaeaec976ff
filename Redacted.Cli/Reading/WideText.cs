using Redacted.Scrubbing;
using Redacted.Scrubbing.Enclosures;

namespace Redacted.Cli.Reading;

/// <summary>
/// Finds secrets whose characters have zero bytes between them: UTF-32, and the UTF-16 that PowerShell's
/// <c>&gt;&gt;</c> appends to any file.
/// </summary>
static class WideText
{
    public static List<Match> Find(ReadOnlySpan<char> text, Table? table, Search search, out int? openFrom)
    {
        var narrow = new char[text.Length - text.Count('\0')];
        var origins = new int[narrow.Length];
        var count = 0;
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] != '\0')
            {
                narrow[count] = text[at];
                origins[count] = at;
                count++;
            }
        }

        var matches = search.Run(narrow, table, out var open) ?? [];
        openFrom = open < origins.Length ? origins[open.Value] : null;
        return matches.ConvertAll(match => Widen(match, origins));
    }

    // The mask gets as many zero bytes between its characters as the end of the secret had.
    static Match Widen(Match match, int[] origins)
    {
        var last = match.End - 1;
        var zeros = last == 0 ? 0 : Math.Min(3, origins[last] - origins[last - 1] - 1);
        var replacement = string.Join(new string('\0', zeros), match.Replacement.ToCharArray());
        return match with { Start = origins[match.Start], End = origins[last] + 1, Replacement = replacement };
    }
}
