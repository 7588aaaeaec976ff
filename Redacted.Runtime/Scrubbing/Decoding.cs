using System.Buffers;
using System.Globalization;

namespace Redacted.Scrubbing;

/// <summary>A way of escaping text. Each value is the character that starts an escape.</summary>
enum Encoded
{
    Json = '\\',
    Percent = '%',
    Colours = Escapes.Terminal,
}

/// <summary>Undoes escapes. Unlike the framework's decoders, it says where each character came from.</summary>
static class Decoding
{
    const int Nothing = -1;

    static readonly SearchValues<char> ColourParameters = SearchValues.Create("0123456789;:?");

    /// <returns>The decoded length, or -1 when the text is not in that encoding.</returns>
    public static int Decode(
        ReadOnlySpan<char> source,
        Encoded encoding,
        Span<char> plain,
        Span<(int Start, int End)> origins
    )
    {
        var length = 0;
        for (var at = 0; at < source.Length; )
        {
            var (letter, width) = First(source[at..], encoding);
            if (width == 0)
            {
                return -1;
            }

            if (letter != Nothing)
            {
                if (!origins.IsEmpty)
                {
                    origins[length] = (at, at + width);
                }

                plain[length++] = (char)letter;
            }

            at += width;
        }

        return length;
    }

    static (int Letter, int Width) First(ReadOnlySpan<char> text, Encoded encoding) =>
        (encoding, text[0]) switch
        {
            (Encoded.Json, '\\') => Json(text),
            (Encoded.Percent, '%') => Percent(text),
            (Encoded.Percent, '+') => (' ', 1),
            (Encoded.Colours, Escapes.Terminal) => Colour(text),
            _ => (text[0], 1),
        };

    static (int Letter, int Width) Json(ReadOnlySpan<char> escape)
    {
        if (escape is [_, 'u', _, _, _, _, ..] && Hex(escape[2..6]) is { } code)
        {
            return (code, 6);
        }

        var index = "\"\\/bfnrt".IndexOf(escape.At(1));
        return index < 0 ? (Nothing, 0) : ("\"\\/\b\f\n\r\t"[index], 2);
    }

    static (int Letter, int Width) Percent(ReadOnlySpan<char> escape)
    {
        if (escape.Length < 3 || Hex(escape[1..3]) is not { } code)
        {
            return ('%', 1);
        }

        return (code < 0x80 ? code : Characters.RawBytes + code, 3);
    }

    static (int Letter, int Width) Colour(ReadOnlySpan<char> escape)
    {
        var end = escape.At(1) == '[' ? escape.Skip(ColourParameters, 2) : 0;
        return char.IsAsciiLetter(escape.At(end)) ? (Nothing, end + 1) : (Escapes.Terminal, 1);
    }

    static int? Hex(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code) ? code : null;
}
