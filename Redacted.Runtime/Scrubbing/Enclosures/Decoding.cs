using System.Buffers;
using System.Globalization;
using System.Text;

namespace Redacted.Scrubbing.Enclosures;

/// <summary>A way of escaping text. Each value is the character that starts an escape.</summary>
enum Encoded
{
    Plain = 0,

    /// <summary>JSON's escapes, and the <c>\x22</c> of nginx and Go.</summary>
    Backslashes = '\\',
    DoubledQuotes = '"',
    Entities = '&',
    Percent = '%',
    Colours = '\e',
}

/// <summary>Undoes escapes. Unlike the framework's decoders, it says where each character came from.</summary>
static class Decoding
{
    const int Nothing = -1;
    const int LongestEntity = 10;

    static readonly SearchValues<char> ColourParameters = SearchValues.Create("0123456789;:?");

    public static bool Changes(ReadOnlySpan<char> source, Encoded encoding) =>
        encoding != Encoded.Plain && source.Contains((char)encoding);

    public static bool StartsWithEscape(ReadOnlySpan<char> text, Encoded encoding) => First(text, encoding).Width > 1;

    public static bool HasOnlyValidBackslashes(ReadOnlySpan<char> text)
    {
        for (var at = text.Next('\\', 0); at < text.Length; at = text.Next('\\', at + 2))
        {
            if (!StartsWithEscape(text[at..], Encoded.Backslashes))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>What starts like an escape and is none stays as it is.</summary>
    /// <returns>The decoded length, which is never more than that of the source.</returns>
    public static int Decode(
        ReadOnlySpan<char> source,
        Encoded encoding,
        Span<char> plain,
        Span<(int Start, int End)> origins = default
    )
    {
        var length = 0;
        for (var at = 0; at < source.Length; )
        {
            var (code, width) = First(source[at..], encoding);
            var count = Write(code, plain[length..]);
            if (!origins.IsEmpty)
            {
                origins.Slice(length, count).Fill((at, at + width));
            }

            (length, at) = (length + count, at + width);
        }

        return length;
    }

    public static string Decode(ReadOnlySpan<char> source, Encoded encoding)
    {
        if (!Changes(source, encoding))
        {
            return source.ToString();
        }

        var plain = new char[source.Length];
        return new string(plain, 0, Decode(source, encoding, plain));
    }

    /// <summary>Escapes a mask, so that it can stand in the source.</summary>
    public static string Encode(string mask, Encoded encoding, ReadOnlySpan<char> source)
    {
        if (mask.AsSpan().IndexOfAny("\"\\&<") < 0)
        {
            return mask;
        }

        return encoding switch
        {
            Encoded.Backslashes => mask.Replace(@"\", @"\\").Replace("\"", QuoteIn(source)),
            Encoded.DoubledQuotes => mask.Replace("\"", "\"\""),
            Encoded.Entities => mask.Replace("&", "&amp;").Replace("<", "&lt;").Replace("\"", "&quot;"),
            Encoded.Percent => mask.Replace("\"", "%22"),
            _ => mask,
        };
    }

    // A reader of nginx's logs knows only its way to write a quote.
    static string QuoteIn(ReadOnlySpan<char> source)
    {
        var first = source.Next('\\', 0);
        return source.At(first + 1) == 'x' ? @"\x22" : "\\\"";
    }

    static int Write(int code, Span<char> plain)
    {
        switch (code)
        {
            case Nothing:
                return 0;
            case > char.MaxValue:
                return new Rune(code).EncodeToUtf16(plain);
            default:
                plain[0] = (char)code;
                return 1;
        }
    }

    static (int Code, int Width) First(ReadOnlySpan<char> text, Encoded encoding) =>
        (encoding, text[0]) switch
        {
            (Encoded.Backslashes, '\\') => Backslash(text),
            (Encoded.DoubledQuotes, '"') => ('"', text.At(1) == '"' ? 2 : 1),
            (Encoded.Entities, '&') => Entity(text),
            (Encoded.Percent, '%') => Bytes(text, "%"),
            (Encoded.Percent, '+') => (' ', 1),
            (Encoded.Colours, '\e') => Colour(text),
            _ => (text[0], 1),
        };

    static (int Code, int Width) Backslash(ReadOnlySpan<char> escape)
    {
        if (escape is [_, 'u', _, _, _, _, ..] && Hex(escape[2..6]) is { } code)
        {
            return (code, 6);
        }

        var index = escape.Length > 1 ? "\"'\\/bfnrt".IndexOf(escape[1]) : -1;
        return index < 0 ? Bytes(escape, @"\x") : ("\"'\\/\b\f\n\r\t"[index], 2);
    }

    static (int Code, int Width) Entity(ReadOnlySpan<char> escape)
    {
        var end = escape.UpTo(LongestEntity).IndexOf(';');
        var code = escape[1..Math.Max(1, end)] switch
        {
            "quot" => '"',
            "apos" => '\'',
            "amp" => '&',
            "lt" => '<',
            "gt" => '>',
            ['#', 'x' or 'X', .. var digits] => Hex(digits),
            ['#', .. var digits] => Number(digits, NumberStyles.None),
            _ => null,
        };
        return code is { } valid && Rune.IsValid(valid) ? (valid, end + 1) : ('&', 1);
    }

    // Each byte is a prefix and two digits. Together they are one character in UTF-8, or else the first stands alone.
    static (int Code, int Width) Bytes(ReadOnlySpan<char> escape, string prefix)
    {
        var width = prefix.Length + 2;
        Span<byte> bytes = stackalloc byte[4];
        var count = 0;
        for (var rest = escape; count < bytes.Length && rest.Length >= width; rest = rest[width..])
        {
            if (!rest.StartsWith(prefix) || Hex(rest[prefix.Length..width]) is not { } code)
            {
                break;
            }

            bytes[count++] = (byte)code;
            if (Rune.DecodeFromUtf8(bytes[..count], out var letter, out _) == OperationStatus.Done)
            {
                return (letter.Value, count * width);
            }
        }

        return count == 0 ? (escape[0], 1) : (Characters.RawBytes + bytes[0], width);
    }

    static (int Code, int Width) Colour(ReadOnlySpan<char> escape)
    {
        var end = escape.At(1) == '[' ? escape.Skip(ColourParameters, 2) : 0;
        return char.IsAsciiLetter(escape.At(end)) ? (Nothing, end + 1) : ('\e', 1);
    }

    static int? Hex(ReadOnlySpan<char> digits) => Number(digits, NumberStyles.AllowHexSpecifier);

    static int? Number(ReadOnlySpan<char> digits, NumberStyles style) =>
        int.TryParse(digits, style, CultureInfo.InvariantCulture, out var code) ? code : null;
}
