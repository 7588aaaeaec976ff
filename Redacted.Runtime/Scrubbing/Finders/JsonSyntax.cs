using System.Buffers;

namespace Redacted.Scrubbing.Finders;

/// <summary>Recognises JSON that stands among other text or was cut short, which a parser would refuse.</summary>
static class JsonSyntax
{
    static readonly SearchValues<char> Structure = SearchValues.Create("{}[]\"\n");

    /// <summary>Whether digits are a member's or an array's value, so that their mask needs quotes.</summary>
    public static bool IsNumber(ReadOnlySpan<char> text, int start, int end)
    {
        var before = text[Math.Max(0, start - 256)..start].Trim();
        var mayBeJson = before.Contains("\":", StringComparison.Ordinal) || before is ['[', ..] || before is ['{', ..];
        return text.At(text.Skip(Characters.Blanks, end)) is ',' or '}' or ']' or '\r' or '\n'
            && before switch
            {
                [.. var name, ':'] => name.TrimEnd() is [.., '"'],
                [.. var outer, '['] => mayBeJson && outer.TrimEnd() is [] or [.., ':' or ',' or '['],
                [.. var item, ','] => mayBeJson
                    && (
                        item is [.., '"' or ']' or '}' or (>= '0' and <= '9')]
                        || item.EndsWith("null")
                        || item.EndsWith("true")
                        || item.EndsWith("false")
                    ),
                _ => false,
            };
    }

    public static int EndOfContainer(ReadOnlySpan<char> text, int start, ref Findings findings)
    {
        var isIndented = text.At(text.Skip(Characters.Blanks, start + 1)) is '\r' or '\n';
        var (at, depth) = (start, 0);
        while (text[at..].IndexOfAny(Structure) is >= 0 and var found)
        {
            at += found;
            depth += text[at] switch
            {
                '{' or '[' => 1,
                '}' or ']' => -1,
                _ => 0,
            };
            if (depth == 0)
            {
                return at + 1;
            }

            if (
                text[at] == '\n'
                && !(isIndented && text.At(at + 1) is ' ' or '\t' or '"' or '}' or ']' or '{' or '[' or '\r' or '\n')
            )
            {
                return start + text[start..at].TrimEnd().Length;
            }

            at =
                text[at] == '"' && Quotes.End(text, at + 1, '"') is var end
                    ? end + (text.At(end) == '"' ? 1 : 0)
                    : at + 1;
        }

        findings.LeaveOpen(start);
        return start + text[start..].TrimEnd().Length;
    }
}
