namespace Redacted.Scrubbing.Enclosures;

/// <summary>One record of delimited text. It has several lines if a cell in quotes has.</summary>
/// <param name="Start">The index of its first character.</param>
/// <param name="End">The index of its last line's end.</param>
/// <param name="Width">The number of its cells.</param>
/// <param name="IsOpen">Whether a cell opens a quote that more text might close.</param>
readonly record struct Row(int Start, int End, int Width, bool IsOpen)
{
    // A quote that stays open for longer is a stray one.
    const int LongestOpenCell = 256 * 1024;

    public static Row At(ReadOnlySpan<char> text, int start, char delimiter)
    {
        start += text.At(start) == '\uFEFF' ? 1 : 0;
        var line = text[start..text.LineEnd(start)];
        if (!line.Contains('"'))
        {
            return new Row(start, start + line.Length, line.Count(delimiter) + 1, IsOpen: false);
        }

        var (position, width, isOpen) = (start, 0, false);
        do
        {
            var cell = NextCell(text, ref position, delimiter);
            var opensQuote = cell.Encoding == Encoded.Plain && cell.In(text) is ['"', ..];
            isOpen |=
                opensQuote
                && text.Length - cell.Start < LongestOpenCell
                && QuotedString.EndOfDoubled(text, cell.Start + 1) == text.Length;
            width++;
        } while (text.At(position - 1) == delimiter);

        return new Row(start, position - 1, width, isOpen);
    }

    /// <summary>The row that holds an index, given the start of an earlier row or line.</summary>
    public static Row Around(ReadOnlySpan<char> text, int from, int index, char delimiter)
    {
        while (true)
        {
            // Up to the first quote, each line is a row.
            var quote = text[..index].Next('"', Math.Min(from, index));
            var row = At(text, text.LineStart(quote), delimiter);
            if (row.End >= index)
            {
                return row;
            }

            from = row.End + 1;
        }
    }

    /// <returns>The start of the row that more text could complete, if there is one.</returns>
    public static int? StartOfOpen(ReadOnlySpan<char> text, char delimiter)
    {
        for (var quote = text.Next('"', 0); quote < text.Length; )
        {
            var row = At(text, text.LineStart(quote), delimiter);
            if (row.IsOpen)
            {
                return row.Start;
            }

            quote = text.Next('"', row.End);
        }

        return null;
    }

    /// <summary>Reads the cell at a position, and moves past the delimiter or line end that follows it.</summary>
    public static Field NextCell(ReadOnlySpan<char> text, ref int position, char delimiter)
    {
        var start = position;
        while (text.At(start) == ' ')
        {
            start++;
        }

        if (text.At(start) == '"' && Quoted(text, start + 1, delimiter) is { } quoted)
        {
            position = quoted.End + 2;
            return quoted;
        }

        var length = text[start..].IndexOfAny(delimiter, '\r', '\n');
        var end = length < 0 ? text.Length : start + length;
        position = end + 1;
        return new Field(start, end, FieldKind.Cell);
    }

    public void ReadCells(ReadOnlySpan<char> text, char delimiter, List<Field> cells)
    {
        cells.Clear();
        for (var position = Start; position <= End; )
        {
            cells.Add(NextCell(text[..End], ref position, delimiter));
        }
    }

    // RFC 4180 doubles a quote, and MySQL and PHP put a backslash before it.
    static Field? Quoted(ReadOnlySpan<char> text, int start, char delimiter)
    {
        var end = QuotedString.EndOfDoubled(text, start);
        if (Closes(text, end, delimiter))
        {
            return new Field(start, end, FieldKind.Cell, Encoded.DoubledQuotes);
        }

        end = QuotedString.End(text, start);
        return Closes(text, end, delimiter) ? new Field(start, end, FieldKind.Cell, Encoded.Backslashes) : null;
    }

    static bool Closes(ReadOnlySpan<char> text, int quote, char delimiter) =>
        text.At(quote) == '"' && (text.At(quote + 1) == delimiter || text.EndsLineAt(quote + 1));
}
