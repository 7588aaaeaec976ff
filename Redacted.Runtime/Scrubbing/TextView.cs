using System.Buffers;
using System.Runtime.InteropServices;

namespace Redacted.Scrubbing;

/// <summary>
/// A text made from another by replacing stretches of it, which can say where each of its characters came from.
/// </summary>
sealed class TextView
{
    readonly List<Match> edits;

    // Where each replacement starts in the new text. Few views are ever asked.
    int[]? starts;

    TextView(ReadOnlySpan<char> source, List<Match> edits)
    {
        this.edits = edits;
        var length = source.Length;
        foreach (var edit in edits)
        {
            length += Growth(edit);
        }

        var buffer = ArrayPool<char>.Shared.Rent(length);
        var (read, written) = (0, 0);
        foreach (var edit in CollectionsMarshal.AsSpan(edits))
        {
            source[read..edit.Start].CopyTo(buffer.AsSpan(written));
            written += edit.Start - read;
            edit.Replacement.CopyTo(buffer.AsSpan(written));
            (read, written) = (edit.End, written + edit.Replacement.Length);
        }

        source[read..].CopyTo(buffer.AsSpan(written));
        Text = new string(buffer, 0, length);

        // The text may still hold a secret that a later search finds.
        Array.Clear(buffer, 0, length);
        ArrayPool<char>.Shared.Return(buffer);
    }

    public string Text { get; }

    /// <param name="source">The text as it was.</param>
    /// <param name="edits">In order, and without overlap.</param>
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

    static int Growth(Match edit) => edit.Replacement.Length - (edit.End - edit.Start);

    int[] Starts()
    {
        var all = new int[edits.Count];
        var growth = 0;
        for (var i = 0; i < all.Length; i++)
        {
            all[i] = edits[i].Start + growth;
            growth += Growth(edits[i]);
        }

        return all;
    }

    (int Start, int End) Origin(int index)
    {
        starts ??= Starts();
        var found = Array.BinarySearch(starts, index);
        var last = found < 0 ? ~found - 1 : found;
        while (last + 1 < starts.Length && starts[last + 1] == index)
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
