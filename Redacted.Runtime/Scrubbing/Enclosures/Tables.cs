using System.Text.RegularExpressions;

namespace Redacted.Scrubbing.Enclosures;

/// <summary>
/// Tells from its first lines whether a text is a table. A wrong yes could cut a password at its comma, so without a
/// file's extension it takes a header, or rows that agree and look like nothing else.
/// </summary>
static partial class Tables
{
    public const int SampleRows = 32;

    // A title, a comment or Excel's "sep=;" may stand above the first row.
    const int MostTitleRows = 8;
    const int LongestFirstCell = 100;
    const int FewestRows = 2;
    const int FewestColumnsWithoutHeader = 3;
    const int LeastPercentThatAgree = 75;
    const string Delimiters = ",\t;|";

    /// <summary>One line alone never tells. Nearly every text of a logger is one, so this check is kept small.</summary>
    public static Table? In(ReadOnlySpan<char> text) => text.Contains('\n') ? In(text, declared: null) : null;

    /// <param name="text">Whole lines from the start of the text.</param>
    /// <param name="declared">The delimiter that the file's extension names, if it names one.</param>
    public static Table? In(ReadOnlySpan<char> text, char? declared)
    {
        // A spreadsheet saves "CSV" with the delimiter of its language.
        Table? best = null;
        foreach (var delimiter in declared == '\t' ? "\t" : Delimiters)
        {
            var isCandidate = text.Contains(delimiter) && (declared is not null || HasFirstRow(text, delimiter));
            var table = isCandidate ? With(text, delimiter, declared is not null) : null;
            best = Rank(table).CompareTo(Rank(best)) > 0 ? table : best;
        }

        return best ?? (declared is { } named ? Uneven(text, named) : null);
    }

    static (bool HasHeader, int Width) Rank(Table? table) => (table?.Header.Length > 0, table?.Width ?? 0);

    // Most text with several lines is no table, and shows that at little cost.
    static bool HasFirstRow(ReadOnlySpan<char> text, char delimiter)
    {
        var start = text.Skip(Characters.LineEnds, 0);
        for (var count = 0; count < MostTitleRows && start < text.Length; count++)
        {
            var end = text.LineEnd(start);
            var isIndented = text[start] is ' ' or '\t';
            var first = isIndented ? -1 : text[start..end].IndexOf(delimiter);
            if (first is >= 0 and <= LongestFirstCell)
            {
                return true;
            }

            start = text.Skip(Characters.LineEnds, end);
        }

        return false;
    }

    static Table? With(ReadOnlySpan<char> text, char delimiter, bool isDeclared)
    {
        var rows = Sample(text, delimiter, stackalloc Row[SampleRows]);
        for (var first = 0; first < Math.Min(rows.Length, MostTitleRows); first++)
        {
            var width = rows[first].Width;
            var agreeing = CountOfWidth(rows[first..], width);
            var mostAgree = agreeing * 100 >= (rows.Length - first) * LeastPercentThatAgree;
            if (width == 1 || !(mostAgree || isDeclared) || IsTitle(text, rows[first], delimiter))
            {
                continue;
            }

            // A spreadsheet may leave out the empty cells at the end of a row.
            var hasHeader = IsHeader(text, rows[first], delimiter);
            if (!mostAgree && !(hasHeader && IsWidest(rows[first..])))
            {
                continue;
            }

            var isEvident =
                agreeing >= FewestRows
                && (hasHeader || (width >= FewestColumnsWithoutHeader && AreRecords(text, rows[first..], delimiter)));
            var isTrusted = isDeclared && (first == 0 || hasHeader || agreeing >= FewestRows);
            return isEvident || isTrusted
                ? new Table(delimiter, width, hasHeader ? Names(text, rows[first], delimiter) : [], isDeclared)
                : null;
        }

        return null;
    }

    // Its rows differ in width, or it has one column.
    static Table Uneven(ReadOnlySpan<char> text, char declared)
    {
        var first = text.Skip(Characters.WhiteSpace, 0);
        var line = text[first..text.LineEnd(first)];
        var delimiter = declared == ',' && line.Count(';') > line.Count(',') ? ';' : declared;
        var row = Row.At(text, first, delimiter);
        return IsHeader(text, row, delimiter)
            ? new Table(delimiter, row.Width, Names(text, row, delimiter), IsDeclared: true)
            : new Table(delimiter, int.MaxValue, [], IsDeclared: true);
    }

    static Span<Row> Sample(ReadOnlySpan<char> text, char delimiter, Span<Row> rows)
    {
        var count = 0;
        for (var at = text.Skip(Characters.LineEnds, 0); at < text.Length && count < rows.Length; count++)
        {
            rows[count] = Row.At(text, at, delimiter);
            if (rows[count].IsOpen)
            {
                break;
            }

            at = text.Skip(Characters.LineEnds, rows[count].End);
        }

        return rows[..count];
    }

    static int CountOfWidth(ReadOnlySpan<Row> rows, int width)
    {
        var count = 0;
        foreach (var row in rows)
        {
            count += row.Width == width ? 1 : 0;
        }

        return count;
    }

    static bool IsWidest(ReadOnlySpan<Row> rows)
    {
        foreach (var row in rows)
        {
            if (row.Width > rows[0].Width)
            {
                return false;
            }
        }

        return true;
    }

    // A spreadsheet fills up a title's row with empty cells.
    static bool IsTitle(ReadOnlySpan<char> text, Row row, char delimiter)
    {
        var position = row.Start;
        Row.NextCell(text, ref position, delimiter);
        return text[position..row.End].Trim([delimiter, '"', ' ']).IsEmpty;
    }

    static bool IsHeader(ReadOnlySpan<char> text, Row row, char delimiter)
    {
        var names = 0;
        for (var position = row.Start; position <= row.End; )
        {
            var cell = Row.NextCell(text, ref position, delimiter).In(text);
            if (!cell.IsEmpty && !ColumnName().IsMatch(cell))
            {
                return false;
            }

            names += cell.IsEmpty ? 0 : 1;
        }

        return names * 2 > row.Width;
    }

    // Loggers part their prefixes by "|", and prose, records and cookies put a space after a delimiter.
    static bool AreRecords(ReadOnlySpan<char> text, ReadOnlySpan<Row> rows, char delimiter)
    {
        foreach (var row in rows)
        {
            var position = row.Start;
            var first = Row.NextCell(text, ref position, delimiter).In(text);
            var isRecord =
                Key().IsMatch(first)
                && text.At(position) != ' '
                && !Milliseconds().IsMatch(text[row.Start..Math.Min(row.End, position + "000 ".Length)]);
            if (row.Width == rows[0].Width && !isRecord)
            {
                return false;
            }
        }

        return delimiter != '|';
    }

    static string[] Names(ReadOnlySpan<char> text, Row row, char delimiter)
    {
        var names = new string[row.Width];
        var position = row.Start;
        for (var column = 0; column < names.Length; column++)
        {
            names[column] = Row.NextCell(text, ref position, delimiter).In(text).Trim().ToString();
        }

        return names;
    }

    // A surrogate is a byte in a legacy code page.
    [GeneratedRegex(@"^(?:\#|[@#$_]*[\p{L}\p{Cs}](?:[\w\p{Cs} .,/()\[\]#%?'&$@°-]|:(?=\p{L})){0,95})$")]
    private static partial Regex ColumnName();

    // What a row starts with is a time, a number or one word, and never the start of a sentence.
    [GeneratedRegex(@"^(?:[\w.@/-]{1,64}|(?:[A-Z][a-z]{2} +){0,2}\[?\d[\d:.,/+TZ -]{0,40}(?:[AP]M|UTC|GMT)?\]?)$")]
    private static partial Regex Key();

    // As log4j and Python write a time: 10:00:00,123 INFO
    [GeneratedRegex(@":\d\d,\d{3}[ \]|\t]$")]
    private static partial Regex Milliseconds();
}
