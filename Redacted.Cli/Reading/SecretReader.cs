using Redacted.Scrubbing;

namespace Redacted.Cli.Reading;

/// <summary>
/// Searches an input of any size through a window of fixed size. The window moves by whole lines. Within a line that is
/// too long for it, it moves with an overlap, so that a secret on the edge is found whole.
/// </summary>
sealed class SecretReader(Search search)
{
    const int Capacity = 512 * 1024;
    const int LookAhead = 128 * 1024;
    const int LookBack = 4 * 1024;

    readonly char[] window = new char[Capacity];
    int length;
    bool packsAscii;

    // What stands before this index is only there as context: the listener has had it.
    int done;

    public void Read(Input input, Codec codec, ITextListener listener)
    {
        Content.RefuseArchive(input.Buffered);
        length = 0;
        done = 0;
        packsAscii = codec.PacksAscii;
        for (var hasMore = true; ; )
        {
            var (read, written) = codec.Decode(input.Buffered, window.AsSpan(length), isLast: !hasMore);
            input.Take(read);
            var hasNewLine = window.AsSpan(length, written).ContainsAny('\n', '\r');
            length += written;

            // A pair of surrogates may leave one place free.
            var isFull = length >= Capacity - 1;
            if (!hasMore && !isFull)
            {
                Hand(Find(length, out _), length, listener);
                listener.Pause();
                return;
            }

            var (matches, cut) = hasNewLine ? FindInWholeLines() : ([], 0);
            if (cut > done)
            {
                HandLines(matches, cut, listener);
            }
            else if (isFull)
            {
                CutLine(listener);
            }

            if (!isFull)
            {
                listener.Pause();
                hasMore = input.Fill();
            }
        }
    }

    /// <returns>The matches, and the end of the lines that no later text can change.</returns>
    (List<Match> Matches, int Cut) FindInWholeLines()
    {
        ReadOnlySpan<char> text = window;
        var cut = text.LineStart(length);
        var matches = Find(cut, out var openFrom);

        // A private key, a JSON object or a section of settings may go on in lines that have not come yet.
        if (openFrom is { } open)
        {
            cut = text.LineStart(open);
            for (var i = matches.Count - 1; i >= 0; i--)
            {
                cut = matches[i].Start < cut && matches[i].End > cut ? text.LineStart(matches[i].Start) : cut;
            }
        }

        return (matches, cut);
    }

    void HandLines(List<Match> matches, int cut, ITextListener listener)
    {
        Hand(matches, cut, listener);
        window.AsSpan(cut..length).CopyTo(window);
        length -= cut;
        done = 0;
    }

    /// <summary>
    /// Makes room when one line fills the window. The listener gets the text up to the cut. Some of that stays as
    /// context, so that a secret which crosses the cut is found again by its name or prefix. Its middle can go.
    /// <code>
    ///                 from         anchor                 cut           length
    /// before  |.......|..password=|SSSSSSSS|ssssssssssssss|SSSS.........|
    ///                 |------- kept -------|              |- LookAhead -|
    ///
    /// after   |..password=|SSSSSSSS|SSSS.........|
    ///         0                    done          length
    /// </code>
    /// When no secret crosses the cut, the anchor is the cut.
    /// </summary>
    void CutLine(ITextListener listener)
    {
        ReadOnlySpan<char> text = window;
        var cut = length - LookAhead;
        cut -= char.IsHighSurrogate(text[cut - 1]) ? 1 : 0;
        var matches = Find(length, out _);
        Hand(matches, cut, listener);

        var crossing = matches.FindIndex(match => match.Start < cut && match.End > cut);
        var anchor = crossing < 0 ? cut : matches[crossing].Start;
        var from = Math.Max(0, anchor - LookBack);
        var kept = Math.Min(cut - from, 2 * LookBack);
        var isInString = default(Quotes).Enclose(text, from + 1);
        text.Slice(from, kept).CopyTo(window);
        text[cut..length].CopyTo(window.AsSpan(kept));
        length = kept + length - cut;
        done = kept;

        // The start of the line is gone, so one character stands for its quotes.
        if (from > 0)
        {
            window[0] = isInString ? '"' : ' ';
        }
    }

    List<Match> Find(int end, out int? openFrom)
    {
        var text = window.AsSpan(0, end);
        var matches = search.Run(text, out openFrom) ?? [];
        if (packsAscii)
        {
            matches = Match.Merge(matches.Concat(PackedText.Find(text, search)));
        }

        if (!text.Contains('\0'))
        {
            return matches;
        }

        var wide = WideText.Find(text, search, out var wideOpenFrom);
        openFrom = wideOpenFrom ?? openFrom;
        return Match.Merge(wide.Concat(matches));
    }

    void Hand(List<Match> matches, int end, ITextListener listener)
    {
        var at = done;
        foreach (var match in matches.Where(match => match.End > done && match.Start < end))
        {
            if (match.Start >= done)
            {
                listener.Text(window.AsSpan(at..match.Start), isSecret: false);
                listener.Found(match);
                at = match.Start;
            }

            listener.Text(window.AsSpan(at..Math.Min(match.End, end)), isSecret: true);
            at = Math.Min(match.End, end);
        }

        listener.Text(window.AsSpan(at..end), isSecret: false);
    }
}
