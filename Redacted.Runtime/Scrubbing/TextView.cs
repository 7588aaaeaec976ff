using System.Text;

namespace Redacted.Scrubbing;

/// <summary>
/// A text made from another by replacing stretches of it, which can say where each of its characters came from.
/// </summary>
sealed class TextView
{
    readonly List<Match> edits;
    readonly List<int> starts = [];

    TextView(ReadOnlySpan<char> source, List<Match> edits)
    {
        this.edits = edits;
        var text = new StringBuilder(source.Length);
        var at = 0;
        foreach (var edit in edits)
        {
            starts.Add(text.Append(source[at..edit.Start]).Length);
            text.Append(edit.Replacement);
            at = edit.End;
        }

        Text = text.Append(source[at..]).ToString();
    }

    public string Text { get; }

    public static TextView Replacing(ReadOnlySpan<char> source, List<Match> edits) => new(source, edits);

    /// <summary>
    /// A match in this text, as a match in the source. One that reaches into an edit takes all of it.
    /// </summary>
    public Match ToSource(Match match) =>
        match with
        {
            Start = Origin(match.Start).Start,
            End = Origin(match.End - 1).End,
        };

    (int Start, int End) Origin(int index)
    {
        var found = starts.BinarySearch(index);
        var last = found < 0 ? ~found - 1 : found;
        while (last + 1 < starts.Count && starts[last + 1] == index)
        {
            last++;
        }

        if (last < 0)
        {
            return (index, index + 1);
        }

        var beyond = index - starts[last] - edits[last].Replacement.Length;
        return beyond < 0
            ? (edits[last].Start, edits[last].End)
            : (edits[last].End + beyond, edits[last].End + beyond + 1);
    }
}
