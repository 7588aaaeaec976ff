using Redacted.Scrubbing;
using Redacted.Scrubbing.Enclosures;

namespace Redacted.Cli.Reading;

/// <summary>The part of an input that is searched at one time, and its secrets.</summary>
sealed class Window
{
    readonly Table? table;
    readonly bool packsAscii;

    public Window(ReadOnlyMemory<char> text, Table? table, bool packsAscii, Search search)
    {
        (Text, this.table, this.packsAscii) = (text, table, packsAscii);
        Matches = Find(search, out var openFrom);
        OpenFrom = openFrom;
    }

    public ReadOnlyMemory<char> Text { get; }

    public List<Match> Matches { get; }

    /// <summary>The start of a secret or a row that could go on if the text did.</summary>
    public int? OpenFrom { get; }

    /// <summary>The matches, together with those of another search.</summary>
    public List<Match> MatchesWith(Search other) => Match.Merge([.. Matches, .. Find(other, out _)]);

    List<Match> Find(Search search, out int? openFrom)
    {
        var text = Text.Span;
        var zeros = text.Contains('\0') ? text.Count('\0') : 0;

        // The cells of a table in UTF-32 show only once the zero bytes are gone.
        var matches = search.Run(text, zeros * 2 > text.Length ? null : table, out openFrom) ?? [];
        if (packsAscii)
        {
            matches = Match.Merge([.. matches, .. PackedText.Find(text, search)]);
        }

        if (zeros == 0)
        {
            return matches;
        }

        var wide = WideText.Find(text, table, search, out var wideOpenFrom);
        openFrom = wideOpenFrom ?? openFrom;
        return Match.Merge([.. wide, .. matches]);
    }
}
