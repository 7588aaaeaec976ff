using System.Buffers;

namespace Redacted.Scrubbing;

/// <summary>Searches what escaped text stands for: JSON strings, percent-encoding, and text broken up by terminal colours.</summary>
static class Escapes
{
    public const char Terminal = '\e';

    static readonly SearchValues<char> UrlText = SearchValues.Create(Characters.LettersAndDigits + "%+-._~*!=");

    public static void Collect(Search search, ReadOnlySpan<char> text, int layer, ref Findings findings)
    {
        if (text.Contains('\\'))
        {
            InJsonStrings(search, text, layer, ref findings);
        }

        for (var at = 0; (at = text.Next('%', at)) >= 0; )
        {
            var (start, end) = (text[..at].LastIndexOfAnyExcept(UrlText) + 1, text.Skip(UrlText, at));
            Within(search, text, start..end, Encoded.Percent, layer, ref findings);
            at = end;
        }

        for (var at = 0; (at = text.Next(Terminal, at)) >= 0; )
        {
            var (start, end) = (text.LineStart(at), text.LineEnd(at));
            Within(search, text, start..end, Encoded.Colours, layer, ref findings);
            at = end;
        }
    }

    static void InJsonStrings(Search search, ReadOnlySpan<char> text, int layer, ref Findings findings)
    {
        var raw = findings.Matches?.OrderBy(match => match.Start).ToList();
        findings.Matches = null;
        var next = 0;
        for (var at = 0; (at = text.Next('"', at)) >= 0; )
        {
            var (start, end) = (at + 1, Quotes.End(text, at + 1, '"'));
            at = Math.Min(end + 1, text.Length);
            if (!Within(search, text, start..end, Encoded.Json, layer, ref findings))
            {
                continue;
            }

            for (; next < raw?.Count && raw[next].Start < end; next++)
            {
                if (!IsMisread(text, raw[next], start, end))
                {
                    findings.Add(raw[next]);
                }
            }
        }

        for (; next < raw?.Count; next++)
        {
            findings.Add(raw[next]);
        }
    }

    // Read with its escapes, a string gives matches that end in the wrong place. One that fills it was found by the name before it.
    static bool IsMisread(ReadOnlySpan<char> text, Match match, int start, int end) =>
        match.Start >= start
        && match.End <= end
        && match.Rule.Finder is not Finders.RegexFinder
        && !(
            match.End == end
            && match.Rule == ScrubRule.NamedValue
            && text[..(start - 1)].TrimEnd() is [.., ':' or '=' or '>']
            && text[start..match.Start] is "" or "Bearer " or "Basic "
        );

    /// <returns>Whether the range holds any escape, and only valid ones.</returns>
    static bool Within(
        Search search,
        ReadOnlySpan<char> text,
        Range range,
        Encoded encoding,
        int layer,
        ref Findings findings
    )
    {
        var source = text[range];
        if (!source.Contains((char)encoding))
        {
            return false;
        }

        var plain = ArrayPool<char>.Shared.Rent(source.Length);
        var length = Decoding.Decode(source, encoding, plain, origins: []);
        var inner = new Findings(search);
        if (length >= 0 && length < source.Length)
        {
            search.Collect(plain.AsSpan(0, length), layer, ref inner);
        }

        if (inner.Matches is { } matches)
        {
            var origins = new (int Start, int End)[length];
            Decoding.Decode(source, encoding, plain, origins);
            foreach (var match in matches)
            {
                var replacement = encoding switch
                {
                    Encoded.Json => match.Replacement.Replace(@"\", @"\\").Replace("\"", "\\\""),
                    Encoded.Percent => match.Replacement.Replace("\"", "%22"),
                    _ => match.Replacement,
                };
                findings.Add(
                    new Match(
                        match.Rule,
                        range.Start.Value + origins[match.Start].Start,
                        range.Start.Value + origins[match.End - 1].End,
                        replacement
                    )
                );
            }
        }

        Array.Clear(plain, 0, source.Length);
        ArrayPool<char>.Shared.Return(plain);
        return length >= 0;
    }
}
