using System.Buffers;

namespace Redacted.Scrubbing.Finders;

/// <summary>A PEM private key, also when a log has put a prefix on each of its lines or cut it short.</summary>
static class PrivateKeyBlock
{
    const string Begin = "-----BEGIN ";
    const string End = "-----END ";
    const int Longest = 64 * 1024;
    const int FullLine = 60;

    // The rest of the first line, two headers and a blank line can come before the body.
    const int MostOtherLines = 4;

    static readonly SearchValues<char> Label = SearchValues.Create(Characters.Capitals + Characters.Digits + " ");

    /// <returns>Where to go on searching.</returns>
    public static int Read(ReadOnlySpan<char> text, int start, ref Findings findings)
    {
        var body = AfterMarker(text, start + Begin.Length);
        if (body < 0)
        {
            return start;
        }

        var rest = text[body..Math.Min(text.Length, body + Longest)];
        rest = rest.IndexOf(Begin) is >= 0 and var next ? rest[..next] : rest;
        var end = rest.IndexOf(End) is >= 0 and var found ? AfterMarker(text, body + found + End.Length) : -1;
        if (end < 0)
        {
            end = body + LengthOfBody(rest, out var mayGoOn);
            if (mayGoOn && body + rest.Length == text.Length)
            {
                findings.LeaveOpen(start);
            }
        }

        findings.Add(ScrubRule.PrivateKey, start, end);
        return end;
    }

    static int AfterMarker(ReadOnlySpan<char> text, int label) =>
        text.Skip(Label, label) is var end
        && text[label..end].Contains("PRIVATE KEY", StringComparison.Ordinal)
        && text[end..].StartsWith("-----")
            ? end + 5
            : -1;

    static int LengthOfBody(ReadOnlySpan<char> rest, out bool mayGoOn)
    {
        int length = 0,
            others = 0;
        for (var at = 0; at < rest.Length && others <= MostOtherLines; )
        {
            var lineEnd = rest.Next('\n', at) is >= 0 and var found ? found : rest.Length;
            var end = EndOfKeyText(rest[at..lineEnd], isNextToKey: length == 0 ? others <= 1 : others == 0);
            (length, others) = end > 0 ? (at + end, 0) : (length, others + 1);
            at = lineEnd + 1;
        }

        mayGoOn = others <= MostOtherLines;
        return length;
    }

    static int EndOfKeyText(ReadOnlySpan<char> line, bool isNextToKey)
    {
        var last = 0;
        for (var end = 0; line[end..].IndexOfAny(Characters.Base64) is >= 0 and var found; )
        {
            var start = end + found;
            end = line.Skip(Characters.Base64, start);
            last =
                end - start >= FullLine
                || (
                    isNextToKey
                    && end - start >= 8
                    && line[last..start].IsWhiteSpace()
                    && !line[start..end].TrimEnd('=').Contains('=')
                    && line.At(end) is '\n' or '\r' or '"' or '.' or '\\'
                )
                    ? end
                    : last;
        }

        return last;
    }
}
