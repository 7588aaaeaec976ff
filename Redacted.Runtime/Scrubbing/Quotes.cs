using System.Buffers;

namespace Redacted.Scrubbing;

/// <summary>
/// Follows the double quotes of a text as a reader moves forward, so that no match runs out of a JSON string.
/// </summary>
struct Quotes
{
    static readonly SearchValues<char> Stops = SearchValues.Create("\"\\\r\n");

    int position;
    bool isInside;

    /// <returns>The index of the closing quote, or of the line's end when there is none.</returns>
    public static int End(ReadOnlySpan<char> text, int from)
    {
        var at = text.Next(Stops, from);
        while (text.At(at) == '\\')
        {
            at = text.Next(Stops, at + (text.EndsLineAt(at + 1) ? 1 : 2));
        }

        return at;
    }

    /// <summary>Whether what follows the quote at this index is what follows a JSON string.</summary>
    public static bool CanClose(ReadOnlySpan<char> text, int index) =>
        text.At(text.Skip(Characters.Blanks, index + 1)) is ',' or '}' or ']' or ':' or '\r' or '\n';

    /// <summary>Whether the index lies between double quotes on its line. Indexes must not go down.</summary>
    public bool Enclose(ReadOnlySpan<char> text, int index)
    {
        while (position < index)
        {
            position = text[..index].Next(Stops, position);
            if (position == index)
            {
                break;
            }

            var letter = text[position];
            var escapesNext = letter == '\\' && isInside && text.At(position + 1) is '"' or '\\';
            if (letter != '\\')
            {
                isInside = letter == '"' && !isInside;
            }

            position += escapesNext ? 2 : 1;
        }

        return isInside;
    }
}
