using System.Buffers;

namespace Redacted.Scrubbing.Keys;

/// <summary>A PEM private key, also when a log has put a prefix on each of its lines or cut it short.</summary>
static class PrivateKeyBlock
{
    public const string Begin = "-----BEGIN ";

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

        var near = text.UpTo(body + Longest);
        var rest = near[body..near.Next(Begin, body)];
        var closing = rest.IndexOf(End);
        var end = closing < 0 ? -1 : AfterMarker(text, body + closing + End.Length);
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

    /// <summary>Whether the text has a run of Base64 as long as a line of a key.</summary>
    public static bool HasFullLine(ReadOnlySpan<char> text) => EndOfKeyText(text, isNextToKey: false) > 0;

    static int AfterMarker(ReadOnlySpan<char> text, int label)
    {
        var end = text.Skip(Label, label);
        var isPrivateKey = text[label..end].Contains("PRIVATE KEY", StringComparison.Ordinal);
        return isPrivateKey && text[end..].StartsWith("-----") ? end + 5 : -1;
    }

    static int LengthOfBody(ReadOnlySpan<char> rest, out bool mayGoOn)
    {
        var length = 0;
        var others = 0;
        for (var at = 0; at < rest.Length && others <= MostOtherLines; )
        {
            var lineEnd = rest.Next('\n', at);
            var end = EndOfKeyText(rest[at..lineEnd], isNextToKey: others <= (length == 0 ? 1 : 0));
            if (end > 0)
            {
                length = at + end;
                others = 0;
            }
            else
            {
                others++;
            }

            at = lineEnd + 1;
        }

        mayGoOn = others <= MostOtherLines;
        return length;
    }

    static int EndOfKeyText(ReadOnlySpan<char> line, bool isNextToKey)
    {
        var last = 0;
        for (var start = line.Next(Characters.Base64, 0); start < line.Length; )
        {
            var end = line.Skip(Characters.Base64, start);
            if (end - start >= FullLine || (isNextToKey && IsShortLine(line, last, start, end)))
            {
                last = end;
            }

            start = line.Next(Characters.Base64, end);
        }

        return last;
    }

    // The last line of a key, or one that was cut short, has nothing else on it.
    static bool IsShortLine(ReadOnlySpan<char> line, int last, int start, int end) =>
        end - start >= 8
        && line[last..start].IsWhiteSpace()
        && !line[start..end].TrimEnd('=').Contains('=')
        && line.At(end) is '\n' or '\r' or '"' or '.' or '\\';
}
