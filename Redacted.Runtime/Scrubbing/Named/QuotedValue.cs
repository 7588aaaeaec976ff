namespace Redacted.Scrubbing.Named;

/// <summary>A value in quotes, as SQL, shells and programming languages write it.</summary>
static class QuotedValue
{
    // As in N'a', b'a', @"a" and _utf8'a'.
    static readonly WordList Prefixes = new("n b u r e f rb br @ $ $@ @$ _utf8 _utf8mb4 _binary");

    /// <returns>What stands between the quotes, or null when none opens at <paramref name="start"/>.</returns>
    public static (int Start, int End)? At(ReadOnlySpan<char> text, int start)
    {
        var open = OpeningQuote(text, start);
        if (open < 0)
        {
            return null;
        }

        var quote = text[open];
        var isTripled = text.At(open + 1) == quote && text.At(open + 2) == quote && text.At(open + 3) != quote;
        if (isTripled)
        {
            var line = text[..text.LineEnd(open)];
            var close = line[(open + 3)..].IndexOf(line.Slice(open, 3));
            return (open + 3, close < 0 ? line.Length : open + 3 + close);
        }

        return (open + 1, End(text, open + 1, ClosingOf(quote)));
    }

    /// <returns>The index of the closing quote, or of the end of the line .</returns>
    public static int End(ReadOnlySpan<char> text, int start, char quote)
    {
        var end = start;
        while (!text.EndsLineAt(end))
        {
            var letter = text[end];

            // Connection strings and SQL double a quote, and most other syntaxes put a backslash before it.
            var isEscape = letter == '\\' && !text.EndsLineAt(end + 1);
            var isDoubled = letter == quote && text.At(end + 1) == quote && end > start;
            if (letter == quote && !isDoubled)
            {
                break;
            }

            end += isEscape || isDoubled ? 2 : 1;
        }

        return end;
    }

    static int OpeningQuote(ReadOnlySpan<char> text, int start)
    {
        var ahead = text.UpTo(start + 10)[Math.Min(start, text.Length)..];
        var length = ahead.IndexOfAny("\"'`“‘");
        if (length < 0 || (length > 0 && !Prefixes.Contains(ahead[..length])))
        {
            return -1;
        }

        var open = start + length;

        // In "password=b'" the letter is the value, and the quote closes something around it.
        var closesAfterLetter = length > 0 && text.At(open + 1) is ' ' or ',' or ')' or '\r' or '\n';
        return closesAfterLetter ? -1 : open;
    }

    static char ClosingOf(char quote) =>
        quote switch
        {
            '“' => '”',
            '‘' => '’',
            _ => quote,
        };
}
