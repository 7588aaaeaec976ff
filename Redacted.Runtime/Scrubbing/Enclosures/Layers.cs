using System.Buffers;

namespace Redacted.Scrubbing.Enclosures;

/// <summary>
/// Searches a field as a text of its own: decodes it, finds the secrets there, and maps their places back.
/// <code>
/// source    {"log":"pwd=\"a b\"\nnext"}
/// decoded           pwd="a b"␊next
/// found                  ^^^
/// mapped                  ^^^
/// </code>
/// So no reader of values knows of escapes, and no mask can leave its field. The decoded text may have fields in turn.
/// </summary>
static class Layers
{
    public const int Most = 12;

    public static void Search(ReadOnlySpan<char> text, Field field, ref Findings findings)
    {
        if (findings.Layer >= Most)
        {
            return;
        }

        var source = field.In(text);
        var first = findings.Count;
        var inner = findings.Within();
        if (Decoding.Changes(source, field.Encoding))
        {
            SearchDecoded(source, field.Encoding, ref inner);
        }
        else
        {
            Scrubbing.Search.CollectBuiltIn(source, Tables.In(source), ref inner);
        }

        foreach (ref var match in inner.From(first))
        {
            match = match with
            {
                Start = field.Start + match.Start,
                End = field.Start + match.End,
                Replacement = Decoding.Encode(match.Replacement, field.Encoding, source),
            };
        }

        findings.Matches = inner.Matches;
    }

    static void SearchDecoded(ReadOnlySpan<char> source, Encoded encoding, ref Findings findings)
    {
        var first = findings.Count;
        var buffer = ArrayPool<char>.Shared.Rent(source.Length);
        var plain = buffer.AsSpan(0, Decoding.Decode(source, encoding, buffer));

        // A run with a stray "%" would be searched again in every layer.
        if (plain.Length < source.Length || encoding is not (Encoded.Percent or Encoded.Colours))
        {
            findings.Search.Collect(plain, Tables.In(plain), ref findings);
        }

        if (findings.Count > first)
        {
            var origins = ArrayPool<(int Start, int End)>.Shared.Rent(plain.Length);
            Decoding.Decode(source, encoding, plain, origins);
            foreach (ref var match in findings.From(first))
            {
                match = match with { Start = origins[match.Start].Start, End = origins[match.End - 1].End };
            }

            ArrayPool<(int Start, int End)>.Shared.Return(origins);
        }

        plain.Clear();
        ArrayPool<char>.Shared.Return(buffer);
    }
}
