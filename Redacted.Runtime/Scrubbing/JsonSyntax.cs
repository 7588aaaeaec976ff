using System.Buffers;
using Redacted.Scrubbing.Enclosures;

namespace Redacted.Scrubbing;

/// <summary>Recognises JSON that stands among other text or was cut short, which a parser would refuse.</summary>
static class JsonSyntax
{
    const int LongestNumber = 64;

    static readonly SearchValues<char> NumberLetters = SearchValues.Create(Characters.Digits + "+-.eE");
    static readonly SearchValues<char> Structure = SearchValues.Create("{}[]\"\n");

    /// <summary>Whether digits are a member's or an array's value, so that their mask needs quotes.</summary>
    public static bool IsNumber(ReadOnlySpan<char> text, int start, int end)
    {
        if (text.At(text.Skip(Characters.Blanks, end)) is not (',' or '}' or ']' or '\r' or '\n'))
        {
            return false;
        }

        var before = text[Math.Max(0, start - 256)..start].Trim();
        var mayBeJson = before.Contains("\":", StringComparison.Ordinal) || before is ['[' or '{', ..];
        return before switch
        {
            [.., ':'] => before[..^1].TrimEnd() is [.., '"'],
            [.., '['] => mayBeJson && before[..^1].TrimEnd() is [] or [.., ':' or ',' or '['],
            [.., ','] => mayBeJson && EndsWithValue(before[..^1]),
            _ => false,
        };
    }

    /// <summary>If the range is a part of a JSON number, makes it the whole number.</summary>
    public static bool WidenToNumber(ReadOnlySpan<char> text, ref int start, ref int end)
    {
        if (text[start..end].ContainsAnyExcept(NumberLetters))
        {
            return false;
        }

        var near = Math.Max(0, start - LongestNumber);
        var from = near + text[near..start].LastIndexOfAnyExcept(NumberLetters) + 1;
        var to = text.UpTo(end + LongestNumber).Skip(NumberLetters, end);
        if (!IsNumber(text, from, to))
        {
            return false;
        }

        (start, end) = (from, to);
        return true;
    }

    public static int EndOfContainer(ReadOnlySpan<char> text, int start, ref Findings findings)
    {
        var isIndented = text.EndsLineAt(text.Skip(Characters.Blanks, start + 1));
        var depth = 0;
        for (var at = start; at < text.Length; at = text.Next(Structure, After(text, at)))
        {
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

            var goesOn =
                isIndented && text.At(at + 1) is ' ' or '\t' or '"' or '}' or ']' or '{' or '[' or '\r' or '\n';
            if (text[at] == '\n' && !goesOn)
            {
                return start + text[start..at].TrimEnd().Length;
            }
        }

        findings.LeaveOpen(start);
        return start + text[start..].TrimEnd().Length;
    }

    static bool EndsWithValue(ReadOnlySpan<char> text) =>
        text is [.., '"' or ']' or '}' or (>= '0' and <= '9')]
        || text.EndsWith("null")
        || text.EndsWith("true")
        || text.EndsWith("false");

    static int After(ReadOnlySpan<char> text, int at)
    {
        if (text[at] != '"')
        {
            return at + 1;
        }

        var end = QuotedString.End(text, at + 1);
        return text.At(end) == '"' ? end + 1 : end;
    }
}
