using System.Buffers;

namespace Redacted.Scrubbing;

/// <summary>
/// Searches what escaped text stands for: JSON strings, percent-encoding, and text broken up by terminal colours.
/// </summary>
static class Escapes
{
    public const char Terminal = '\e';

    public static readonly SearchValues<char> UrlText = SearchValues.Create(Characters.LettersAndDigits + "%+-._~*!=");

    public static void Collect(Search search, ReadOnlySpan<char> text, int layer, ref Findings findings)
    {
        if (text.Contains('\\'))
        {
            InJsonStrings(search, text, layer, ref findings);
        }

        for (var at = text.Next('%', 0); at < text.Length; at = text.Next('%', at))
        {
            var (start, end) = (text[..at].LastIndexOfAnyExcept(UrlText) + 1, text.Skip(UrlText, at));
            Within(search, text, start..end, Encoded.Percent, layer, ref findings);
            at = end;
        }

        for (var at = text.Next(Terminal, 0); at < text.Length; at = text.Next(Terminal, at))
        {
            var (start, end) = (text.LineStart(at), text.LineEnd(at));
            Within(search, text, start..end, Encoded.Colours, layer, ref findings);
            at = end;
        }
    }

    /// <summary>
    /// Searches each string that has escapes in its decoded form, and takes back what the first pass misread there.
    /// <code>
    /// text          {"log":"pwd=a\nnext", "Authorization":"Token b\/c"}
    /// first pass                ^^^^^^^                          ^^^^
    /// decoded pass              ^
    /// result                    ^                                ^^^^
    /// </code>
    /// The first pass took <c>\n</c> for a part of the password, so its match gives way. The token's match stays,
    /// because the decoded pass sees one string at a time and so cannot see the name before it.
    /// </summary>
    static void InJsonStrings(Search search, ReadOnlySpan<char> text, int layer, ref Findings findings)
    {
        var decoded = new Findings(search);

        // Clean text has no match to take back, and must not pay for a list.
        List<(int Start, int End)>? strings = findings.Matches is null ? null : [];
        for (var at = text.Next('"', 0); at < text.Length; at = text.Next('"', at))
        {
            var start = at + 1;
            var end = Quotes.End(text, start);
            var wasDecoded = Within(search, text, start..end, Encoded.Json, layer, ref decoded);
            if (wasDecoded)
            {
                strings?.Add((start, end));
            }

            at = Math.Min(end + 1, text.Length);
        }

        if (findings.Matches is { } firstPass)
        {
            RemoveMisread(firstPass, strings!);

            // Where both passes match the same text, the earlier match gives the replacement, and only the decoded
            // pass has escaped it.
            firstPass.InsertRange(0, decoded.Matches ?? []);
        }
        else
        {
            findings.Matches = decoded.Matches;
        }
    }

    /// <param name="matches">What the first pass found.</param>
    /// <param name="strings">The strings that were decoded, in order.</param>
    static void RemoveMisread(List<Match> matches, List<(int Start, int End)> strings) =>
        matches.RemoveAll(match =>
        {
            // No string ends at the largest index, so the search gives the complement of the next string's place.
            var next = ~strings.BinarySearch((match.Start, int.MaxValue));
            return next > 0 && IsMisread(match, strings[next - 1].Start, strings[next - 1].End);
        });

    // A match gives way only if the decoded pass had all that it takes to find the secret again. A user's pattern may
    // be written for the escapes themselves.
    static bool IsMisread(Match match, int start, int end)
    {
        var liesInString = match.Start >= start && match.End <= end;
        var isNamedOutside = match.Rule == ScrubRule.NamedValue && (match.NameAt < start || match.NameAt >= end);
        return liesInString && !isNamedOutside && match.Rule.Finder is not Finders.RegexFinder;
    }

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
