namespace Redacted.Scrubbing.Enclosures;

/// <summary>
/// Tells which event a place belongs to: a table's row, or else a line with the indented lines below it, as in indented
/// JSON or a stack trace. Indexes must not go down.
/// </summary>
struct Records(Table? table)
{
    int start;
    int next;

    /// <summary>The start of the line, at or above an index, that is not indented.</summary>
    public static int StartAbove(ReadOnlySpan<char> text, int index)
    {
        var line = text.LineStart(index);
        while (line > 0 && IsIndented(text, line))
        {
            line = text.LineStart(text[..line].EndsWith("\r\n") ? line - 2 : line - 1);
        }

        return line;
    }

    public int StartAround(ReadOnlySpan<char> text, int index)
    {
        if (index < next)
        {
            return start;
        }

        if (table is not null)
        {
            var row = Row.Around(text, next, index, table.Delimiter);
            (start, next) = (row.Start, row.End + 1);
            return start;
        }

        (start, next) = (StartAbove(text, index), index);
        do
        {
            var end = text.LineEnd(next);
            next = end + (text[end..].StartsWith("\r\n") ? 2 : 1);
        } while (IsIndented(text, next));

        return start;
    }

    static bool IsIndented(ReadOnlySpan<char> text, int line) => text.At(line) is ' ' or '\t';
}
