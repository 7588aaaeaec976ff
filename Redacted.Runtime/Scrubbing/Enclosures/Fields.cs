using System.Buffers;

namespace Redacted.Scrubbing.Enclosures;

/// <summary>
/// Tells what encloses a place in a text. It reads a record only when asked about a place in it, and moves forward only.
/// <code>
/// 12:00 {"msg":"say \"hi\""} &lt;Data Id='7'>a &amp;amp; b&lt;/Data>
///         ^^^   ^^^^^^^^^^             ^  ^^^^^^^^^
/// </code>
/// A record is a row if a table is known and the row fits it. Any other is a line, with whatever fields it shows.
/// </summary>
struct Fields(Table? table)
{
    static readonly SearchValues<char> Stops = SearchValues.Create("\"<\\&");
    static readonly SearchValues<char> AttributeQuotes = SearchValues.Create("\"'");

    Syntax syntax;
    Field? current;
    int nextRecord;
    int position;
    int tagEnd;

    enum Syntax
    {
        Mixed,
        Logfmt,
        Row,
    }

    public readonly bool IsLogfmt => syntax == Syntax.Logfmt;

    public int RecordEnd { get; private set; }

    /// <summary>How many fields of its record stand before the one that was last given.</summary>
    public int Ordinal { get; private set; }

    /// <returns>The field that holds the index, if any does.</returns>
    public Field? Around(ReadOnlySpan<char> text, int index)
    {
        if (index >= nextRecord)
        {
            Begin(text, index);
        }

        while (current?.End <= index)
        {
            Following(text);
        }

        return current?.Start <= index ? current : null;
    }

    /// <returns>The next field of the same record.</returns>
    public Field? Following(ReadOnlySpan<char> text)
    {
        current = Next(text[..RecordEnd]);
        Ordinal++;
        return current;
    }

    /// <returns>The field with this <see cref="Ordinal"/> in the record that holds the index.</returns>
    public Field? InRecord(ReadOnlySpan<char> text, int index, int ordinal)
    {
        Begin(text, index);
        while (current is not null && Ordinal < ordinal)
        {
            Following(text);
        }

        return current;
    }

    void Begin(ReadOnlySpan<char> text, int index)
    {
        if (
            table is not null
            && Row.Around(text, nextRecord, index, table.Delimiter) is var row
            && table.Fits(text, row)
        )
        {
            (position, RecordEnd, syntax) = (row.Start, row.End, Syntax.Row);
        }
        else
        {
            (position, RecordEnd) = (text.LineStart(index), text.LineEnd(index));
            syntax = Logfmt.Fills(text[..RecordEnd], position) ? Syntax.Logfmt : Syntax.Mixed;
        }

        nextRecord = RecordEnd + 1;
        Ordinal = 0;
        current = Next(text[..RecordEnd]);
    }

    Field? Next(ReadOnlySpan<char> record) =>
        syntax switch
        {
            Syntax.Row => position <= record.Length ? Row.NextCell(record, ref position, table!.Delimiter) : null,
            Syntax.Logfmt => Logfmt.NextValue(record, ref position),
            _ => NextOfAnyKind(record),
        };

    Field? NextOfAnyKind(ReadOnlySpan<char> line)
    {
        while (position < line.Length)
        {
            if ((position < tagEnd ? NextOfTag(line) : NextOutsideTags(line)) is { } field)
            {
                return field;
            }
        }

        return null;
    }

    // A tag gives the values of its attributes, and then the text that follows it.
    Field? NextOfTag(ReadOnlySpan<char> line)
    {
        var quote = line[..tagEnd].Next(AttributeQuotes, position);
        if (quote < tagEnd)
        {
            position = line.Next(line[quote], quote + 1) + 1;
            return new Field(quote + 1, position - 1, FieldKind.Markup, Encoded.Entities);
        }

        var text = Markup.TextAfterTag(line, tagEnd);
        position = text?.End ?? tagEnd;
        return text;
    }

    /// <returns>Null at the end of the line, and at a tag.</returns>
    Field? NextOutsideTags(ReadOnlySpan<char> line)
    {
        var from = position;
        for (var at = line.Next(Stops, from); at < line.Length; at = line.Next(Stops, at + 1))
        {
            if (line[at] == '<' && Markup.EndOfTag(line, at) is { } end)
            {
                (position, tagEnd) = (at, end);
                return Markup.TextBeforeTag(line, from, at);
            }

            var found = line[at] switch
            {
                '"' => QuotedString.At(line, at),
                '<' => Markup.SectionAt(line, at),
                '&' => Markup.EscapedText(line, from, at),
                _ => QuotedString.WithoutQuotes(line, from, at),
            };
            if (found is { } field)
            {
                position = field.Kind == FieldKind.String ? field.End + 1 : field.End;
                return field;
            }
        }

        position = line.Length;
        return null;
    }
}
