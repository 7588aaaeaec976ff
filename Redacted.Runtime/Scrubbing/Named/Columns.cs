using Redacted.Scrubbing.Enclosures;
using Redacted.Scrubbing.Values;

namespace Redacted.Scrubbing.Named;

/// <summary>
/// The cells of a table that get their name from its header, or from another cell of their row.
/// <code>
/// user,password     Field,OldValue,NewValue     12:00,password:,hunter2
/// ada,x             Password,x,x
/// </code>
/// </summary>
static class Columns
{
    public static void Read(ReadOnlySpan<char> text, Table table, ref Findings findings)
    {
        if (Row.StartOfOpen(text, table.Delimiter) is { } open)
        {
            findings.LeaveOpen(open);
        }

        var (names, header) = (findings.Names, table.Header);
        var certainties = Array.ConvertAll(header, name => Judge(name, names));
        var pairs = NamesAndValues(header);
        if (pairs.Count == 0 && Array.TrueForAll(certainties, certainty => certainty == Certainty.None))
        {
            return;
        }

        var cells = new List<Field>();
        for (var start = 0; start < text.Length; )
        {
            var row = Row.At(text, start, table.Delimiter);
            row.ReadCells(text, table.Delimiter, cells);
            start = text.Skip(Characters.LineEnds, row.End);
            var isOtherLine =
                (cells.Count == 1 && !table.IsDeclared) || text[row.Start..row.End] is ['s', 'e', 'p', '=', _];
            if (isOtherLine || IsHeader(text, cells, header))
            {
                continue;
            }

            for (var column = 0; column < header.Length; column++)
            {
                Add(text, new SensitiveName(header[column], certainties[column]), cells, column, table, ref findings);
            }

            foreach (var (label, value) in pairs)
            {
                var name = label < cells.Count ? cells[label].In(text) : [];
                Add(text, new SensitiveName(name, Judge(name, names)), cells, value, table, ref findings);
            }
        }
    }

    /// <summary>
    /// Reads the cell after one that ends with a name, as in a list of settings or in text that is aligned with tabs.
    /// </summary>
    public static void ReadAfterLabel(ReadOnlySpan<char> text, Field label, Fields fields, ref Findings findings)
    {
        var cell = label.In(text).TrimEnd();
        var hasColon = cell is [.., ':'];
        var name = hasColon ? cell[..^1] : cell;
        var isAligned = hasColon && text.At(label.End) == '\t';
        var isLabel = hasColon || fields.Ordinal == 0 || name is ['-', ..];

        // The cell "token=abc" holds its own value, and says nothing of the next one.
        var hasOwnValue = name[(name.LastIndexOf(' ') + 1)..].ContainsAny('=', ':');
        if (name.IsEmpty || !isLabel || (hasOwnValue && !hasColon))
        {
            return;
        }

        var next = fields.Following(text);
        while (isAligned && next?.In(text).IsEmpty == true)
        {
            next = fields.Following(text);
        }

        var isOnlyName = !name.Contains(' ');
        if (next is { } value && ((isAligned && isOnlyName) || Randomness.IsPassword(value.In(text))))
        {
            name = name[(name.LastIndexOf(' ') + 1)..];
            Add(text, new SensitiveName(name, Judge(name, findings.Names)), value, ref findings);
        }
    }

    static Certainty Judge(ReadOnlySpan<char> name, SensitiveNames names)
    {
        // A header may say more in brackets, as in "Password (plain)", or say where it is from, as in "cs(Cookie)".
        var certainty = name.Length > Words.LongestName ? Certainty.None : names.InText(name.TrimEnd(")]* "));
        return certainty > Certainty.InUrl ? certainty : Certainty.None;
    }

    static List<(int Label, int Value)> NamesAndValues(string[] header)
    {
        var pairs = new List<(int, int)>();
        for (var value = 0; value < header.Length; value++)
        {
            for (var label = 0; Neighbours.IsValue(header[value]) && label < header.Length; label++)
            {
                if (Neighbours.GivesName(header[label], header[value]))
                {
                    pairs.Add((label, value));
                }
            }
        }

        return pairs;
    }

    static bool IsHeader(ReadOnlySpan<char> text, List<Field> cells, string[] header)
    {
        for (var column = 0; column < header.Length; column++)
        {
            if (column == cells.Count || !cells[column].In(text).Trim().SequenceEqual(header[column]))
            {
                return false;
            }
        }

        return true;
    }

    // Each cell too many comes from a delimiter in some value, so the secret may lie that much further on.
    static void Add(
        ReadOnlySpan<char> text,
        SensitiveName name,
        List<Field> cells,
        int column,
        Table table,
        ref Findings findings
    )
    {
        var last = Math.Min(cells.Count - 1, column + Math.Max(0, cells.Count - table.Width));
        for (; column <= last; column++)
        {
            Add(text, name, cells[column], ref findings);
        }
    }

    static void Add(ReadOnlySpan<char> text, SensitiveName name, Field cell, ref Findings findings)
    {
        if (name.Certainty != Certainty.None)
        {
            var first = findings.Count;
            NamedValue.Add(text, name, cell.Start, cell.Start + cell.In(text).TrimEnd().Length, ref findings);
            findings.NameFrom(first, name.Text);
            Copies.KeepValues(text, findings.From(first), cell.Encoding);
        }
    }
}
