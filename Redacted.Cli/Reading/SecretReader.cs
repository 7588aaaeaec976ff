using Redacted.Scrubbing;
using Redacted.Scrubbing.Enclosures;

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

    readonly char[] buffer = new char[Capacity];
    FileFormat format = new("");
    int length;
    bool packsAscii;

    // What stands before this index is only there as context: the listener has had it.
    int done;

    public void Read(string path, Input input, Codec codec, ITextListener listener)
    {
        Content.RefuseArchive(input.Buffered);
        (length, done, format, packsAscii) = (0, 0, new FileFormat(path), codec.PacksAscii);
        for (var hasMore = true; ; )
        {
            var (read, written) = codec.Decode(input.Buffered, buffer.AsSpan(length), isLast: !hasMore);
            input.Take(read);
            var hasNewLine = buffer.AsSpan(length, written).ContainsAny('\n', '\r');
            length += written;

            // A pair of surrogates may leave one place free.
            var isFull = length >= Capacity - 1;
            if (!hasMore && !isFull)
            {
                Hand(Find(length), length, listener);
                listener.Pause();
                return;
            }

            var hasMoved = hasNewLine && HandWholeLines(input.IsLive, listener);
            if (isFull && !hasMoved)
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

    // A private key, a JSON object or a section of settings may go on in lines that have not come yet.
    static int SettledPart(Window window)
    {
        var text = window.Text.Span;
        if (window.OpenFrom is not { } open)
        {
            return text.Length;
        }

        var cut = text.LineStart(open);
        for (var i = window.Matches.Count - 1; i >= 0; i--)
        {
            var match = window.Matches[i];
            cut = match.Start < cut && match.End > cut ? text.LineStart(match.Start) : cut;
        }

        return cut;
    }

    /// <returns>Whether there were lines that no later text can change.</returns>
    bool HandWholeLines(bool isLive, ITextListener listener)
    {
        ReadOnlySpan<char> text = buffer;
        var end = text.LineStart(length);

        // More indented lines may belong to the last record, so it waits for them, unless the log is live.
        var record = isLive ? end : Records.StartAbove(text, text[..end].TrimEnd("\r\n").Length);
        var window = Find(record > done && end - record < LookAhead ? record : end);
        var cut = SettledPart(window);
        if (cut <= done)
        {
            return false;
        }

        Hand(window, cut, listener);
        text[cut..length].CopyTo(buffer);
        (length, done) = (length - cut, 0);
        return true;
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
        ReadOnlySpan<char> text = buffer.AsSpan(0, length);
        var cut = length - LookAhead;
        cut -= char.IsHighSurrogate(text[cut - 1]) ? 1 : 0;
        var window = Find(length);
        Hand(window, cut, listener);

        var crossing = window.Matches.FindIndex(match => match.Start < cut && match.End > cut);
        var anchor = crossing < 0 ? cut : window.Matches[crossing].Start;
        var from = Math.Max(0, anchor - LookBack);

        // The start of the line is about to go, so one character stands for its quotes. It must not be half an escape.
        from += from > 0 ? Math.Max(0, text[from..anchor].IndexOfAnyExcept('\\')) : 0;
        var isInString = IsBeforeTextOfString(text, from);
        var kept = Math.Min(cut - from, 2 * LookBack);
        text.Slice(from, kept).CopyTo(buffer);
        text[cut..].CopyTo(buffer.AsSpan(kept));
        (length, done) = (kept + length - cut, kept);
        if (from > 0)
        {
            buffer[0] = isInString ? '"' : ' ';
        }
    }

    static bool IsBeforeTextOfString(ReadOnlySpan<char> text, int index)
    {
        var fields = new Fields(table: null);
        return (fields.Around(text, index) ?? fields.Around(text, index + 1)) is { } field
            && text.At(field.Start - 1) == '"';
    }

    // The whole lines that wait after the end help to tell the format too.
    Window Find(int end)
    {
        var whole = Math.Max(end, ((ReadOnlySpan<char>)buffer).LineStart(length));
        var table = format.TableOf(buffer.AsSpan(done..Math.Max(done, whole)));
        return new Window(buffer.AsMemory(0, end), table, packsAscii, search);
    }

    void Hand(Window window, int end, ITextListener listener)
    {
        format.Pass(buffer.AsSpan(done..end));
        var at = done;
        foreach (var match in window.Matches.Where(match => match.End > done && match.Start < end))
        {
            if (match.Start >= done)
            {
                listener.Text(buffer.AsSpan(at..match.Start), isSecret: false);
                listener.Found(match, window);
                at = match.Start;
            }

            listener.Text(buffer.AsSpan(at..Math.Min(match.End, end)), isSecret: true);
            at = Math.Min(match.End, end);
        }

        listener.Text(buffer.AsSpan(at..end), isSecret: false);
    }
}
