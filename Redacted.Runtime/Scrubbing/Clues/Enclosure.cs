using Redacted.Scrubbing.Enclosures;
using Redacted.Scrubbing.Keys;
using Redacted.Scrubbing.Named;
using Redacted.Scrubbing.Values;

namespace Redacted.Scrubbing.Clues;

/// <summary>
/// Searches each field that has a clue once, and keeps the masks that are found outside within the field that they hit.
/// Indexes must not go down.
/// </summary>
struct Enclosure(Table? table)
{
    Fields fields = new(table);
    int fieldsFrom;
    int urlTextFrom;
    int wordsFrom;
    int coloursFrom;

    public bool Covers(ReadOnlySpan<char> text, int at, int layer) => Around(text, at, layer) is not null;

    /// <returns>The field that holds the index, which has been searched, or null.</returns>
    public Field? Search(ReadOnlySpan<char> text, int at, ref Findings findings)
    {
        var found = Around(text, at, findings.Layer);
        if (found is { } field && at >= fieldsFrom)
        {
            fieldsFrom = field.End;
            Layers.Search(text, field, ref findings);
            if (field.Kind == FieldKind.Cell)
            {
                Columns.ReadAfterLabel(text, field, fields, ref findings);
            }
        }

        return found;
    }

    /// <summary>
    /// An escape may hide a clue. Percent-encoding and a terminal's colours have no edges, so what they stand for is
    /// searched as well as the text itself.
    /// </summary>
    public void SearchEscape(ReadOnlySpan<char> text, int at, ref Findings findings)
    {
        var encoding = (Encoded)text[at];
        if (!Decoding.StartsWithEscape(text[at..], encoding) || Search(text, at, ref findings) is not null)
        {
            return;
        }

        if (encoding == Encoded.Percent && at >= urlTextFrom)
        {
            urlTextFrom = text.Skip(Characters.UrlText, at);
            var start = text[..at].LastIndexOfAnyExcept(Characters.UrlText) + 1;
            Layers.Search(text, new Field(start, urlTextFrom, FieldKind.Open, encoding), ref findings);
            SearchWordForValues(text, at, ref findings);
        }
        else if (encoding == Encoded.Colours && at >= coloursFrom)
        {
            coloursFrom = text.LineEnd(at);
            Layers.Search(text, new Field(text.LineStart(at), coloursFrom, FieldKind.Open, encoding), ref findings);
        }
    }

    /// <summary>Makes each value that starts in a field end in it, and gives it its text without escapes.</summary>
    /// <param name="text">The whole text.</param>
    /// <param name="source">The field of the name, if it has one.</param>
    /// <param name="findings">Has the values last.</param>
    /// <param name="first">The index of the first of them.</param>
    /// <returns>Where a value was cut, if one was.</returns>
    public readonly int? FitValues(ReadOnlySpan<char> text, Field? source, ref Findings findings, int first)
    {
        var ahead = fields;
        int? cut = null;
        for (var i = first; i < findings.Count; i++)
        {
            ref var match = ref findings.From(i)[0];
            if (ahead.Around(text, match.Start) is not { } field)
            {
                if (IsSyntax(text, source, match.Start))
                {
                    cut = match.Start;
                    findings.Matches!.RemoveAt(i--);
                }

                continue;
            }

            var fillsField = field.Kind == FieldKind.Word && match.Start == field.Start;
            if (fillsField || (match.End > field.End && field.Kind != FieldKind.Open))
            {
                match = match with { End = field.End };
                cut = field.End;
            }

            Copies.KeepValues(text, findings.From(i)[..1], field.Encoding);
        }

        return cut;
    }

    /// <summary>
    /// A logger may have made a record of each line of the private key that was found last. Then each keeps its other
    /// fields, and loses the one that stands where the key's first line does.
    /// </summary>
    public readonly void FitPrivateKey(ReadOnlySpan<char> text, Field marker, ref Findings findings)
    {
        var key = findings.From(findings.Count - 1)[0];
        if (key.End > marker.End && (key.End <= fields.RecordEnd || marker.Kind == FieldKind.Open))
        {
            return;
        }

        findings.RemoveFrom(findings.Count - 1);
        var ahead = fields;
        for (var at = text.Skip(Characters.LineEnds, ahead.RecordEnd); at < key.End; )
        {
            var found = ahead.InRecord(text, at, fields.Ordinal);
            var (start, end) = (at, ahead.RecordEnd);
            if (found is { } field && !HasKeyText(text[start..field.Start]) && !HasKeyText(text[field.End..end]))
            {
                (start, end) = (field.Start, field.End);
            }

            findings.Add(ScrubRule.PrivateKey, start, end);
            at = text.Skip(Characters.LineEnds, ahead.RecordEnd);
        }
    }

    static bool HasKeyText(ReadOnlySpan<char> text) => PrivateKeyBlock.HasFullLine(text);

    // What logfmt has outside its fields is keys, and what XML has is tags, but for text that goes on in the next line.
    readonly bool IsSyntax(ReadOnlySpan<char> text, Field? source, int index) =>
        index > source?.End
        && index < fields.RecordEnd
        && (fields.IsLogfmt || (source?.Kind == FieldKind.Markup && !text[source.Value.End..index].Contains('>')));

    // In the deepest layer the text is read as it is.
    Field? Around(ReadOnlySpan<char> text, int at, int layer) => layer < Layers.Most ? fields.Around(text, at) : null;

    // Encoders differ in the signs that they leave as they are, so a value may go on past any of them.
    void SearchWordForValues(ReadOnlySpan<char> text, int at, ref Findings findings)
    {
        if (at >= wordsFrom && ((findings.Known ?? findings.Copies) is not null || findings.Ambient is not null))
        {
            wordsFrom = text.Next(Characters.WhiteSpace, at);
            var start = text[..at].LastIndexOfAny(Characters.WhiteSpace) + 1;
            findings.SeeksOnlyValues = true;
            Layers.Search(text, new Field(start, wordsFrom, FieldKind.Open, Encoded.Percent), ref findings);
            findings.SeeksOnlyValues = false;
        }
    }
}
