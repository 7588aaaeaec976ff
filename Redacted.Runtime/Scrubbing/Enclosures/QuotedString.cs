using System.Buffers;

namespace Redacted.Scrubbing.Enclosures;

/// <summary>
/// Text between double quotes. Free text has stray quotes too, so a string must open and close where a format would.
/// </summary>
static class QuotedString
{
    static readonly SearchValues<char> Stops = SearchValues.Create("\"\\\r\n");
    static readonly SearchValues<char> Followers = SearchValues.Create(",:;|)]}> \t\r\n");

    /// <returns>The string that the quote at this index opens, if it opens one.</returns>
    public static Field? At(ReadOnlySpan<char> line, int quote)
    {
        if (char.IsLetterOrDigit(line.At(quote - 1)) || line.At(quote - 1) == '"')
        {
            return null;
        }

        var start = quote + 1;
        var end = End(line, start);
        if (Closes(line, end))
        {
            return WithBackslashes(line, start, end, FieldKind.String);
        }

        var doubledEnd = EndOfDoubled(line, start);
        if (Closes(line, doubledEnd))
        {
            return new Field(start, doubledEnd, FieldKind.String, Encoded.DoubledQuotes);
        }

        // A string that was cut short shows itself by its escapes. Any other may go on in the next line.
        var isCutShort = end == line.Length && line[start..].Contains('\\');
        return isCutShort ? WithBackslashes(line, start, end, FieldKind.Open) : null;
    }

    /// <returns>The rest of the line, if this backslash shows that it was taken out of a string.</returns>
    public static Field? WithoutQuotes(ReadOnlySpan<char> line, int from, int backslash)
    {
        // Other escapes are too common in the paths of Windows.
        var escape = line[backslash..];
        var isTelling = escape is [_, '"', ..] or [_, 'x', '2', '2', ..] or [_, 'u', ..];
        return isTelling && Decoding.StartsWithEscape(escape, Encoded.Backslashes)
            ? new Field(from, line.Length, FieldKind.Open, Encoded.Backslashes)
            : null;
    }

    /// <returns>The index of the first quote that no backslash escapes, or of the line's end.</returns>
    public static int End(ReadOnlySpan<char> text, int from)
    {
        var at = text.Next(Stops, from);
        while (text.At(at) == '\\')
        {
            at = text.Next(Stops, at + (text.EndsLineAt(at + 1) ? 1 : 2));
        }

        return at;
    }

    /// <returns>The index of the first quote that is not doubled, or the length.</returns>
    public static int EndOfDoubled(ReadOnlySpan<char> text, int from)
    {
        var at = text.Next('"', from);
        while (text.At(at + 1) == '"')
        {
            at = text.Next('"', at + 2);
        }

        return at;
    }

    static bool Closes(ReadOnlySpan<char> line, int quote)
    {
        var next = line.At(quote + 1);
        var endsTagOrSentence = next is '/' or '.' or '\'' && Followers.Contains(line.At(quote + 2));
        return quote < line.Length && (Followers.Contains(next) || endsTagOrSentence);
    }

    // In "C:\Users\new" the backslashes are text, which the one that starts no escape gives away.
    static Field WithBackslashes(ReadOnlySpan<char> line, int start, int end, FieldKind kind)
    {
        var isEscaped = Decoding.HasOnlyValidBackslashes(line[start..end]);
        return new Field(start, end, kind, isEscaped ? Encoded.Backslashes : Encoded.Plain);
    }
}
