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
            var (letter, width) =
                source[at] != (char)encoding
                    ? (source[at] == '+' && encoding == Encoded.Percent ? ' ' : source[at], 1)
                    : encoding switch
                    {
                        Encoded.Json => Json(source[at..]),
                        Encoded.Percent => Percent(source[at..]),
                        _ => Colour(source[at..]),
                    };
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

    static (int Letter, int Width) Json(ReadOnlySpan<char> escape) =>
        escape switch
        {
            [_, 'u', _, _, _, _, ..] when Hex(escape[2..6]) is { } code => (code, 6),
            [_, var kind, ..] when "\"\\/bfnrt".IndexOf(kind) is >= 0 and var index => ("\"\\/\b\f\n\r\t"[index], 2),
            _ => (Nothing, 0),
        };

    static (int Letter, int Width) Percent(ReadOnlySpan<char> escape) =>
        escape.Length >= 3 && Hex(escape[1..3]) is { } code
            ? (code < 0x80 ? code : Characters.RawBytes + code, 3)
            : ('%', 1);

    static (int Letter, int Width) Colour(ReadOnlySpan<char> escape) =>
        escape is [_, '[', ..] && escape.Skip(ColourParameters, 2) is var end && char.IsAsciiLetter(escape.At(end))
            ? (Nothing, end + 1)
            : (Escapes.Terminal, 1);

    static int? Hex(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code) ? code : null;
}
