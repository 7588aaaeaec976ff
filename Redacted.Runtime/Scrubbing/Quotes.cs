namespace Redacted.Scrubbing;

/// <summary>Follows the double quotes of a text as a finder moves forward, so that no match runs out of a JSON string.</summary>
struct Quotes
{
    int position;
    bool isInside;

    /// <returns>The index of the closing quote, or of the line's end when there is none.</returns>
    public static int End(ReadOnlySpan<char> text, int from, char quote)
    {
        while (text[from..].IndexOfAny([quote, '\\', '\r', '\n']) is >= 0 and var found)
        {
            from += found;
            if (text[from] != '\\')
            {
                return from;
            }

            from += text.At(from + 1) is '\r' or '\n' ? 1 : 2;
        }

        return text.Length;
    }

    /// <summary>Whether what follows the quote at this index is what follows a JSON string.</summary>
    public static bool CanClose(ReadOnlySpan<char> text, int index) =>
        text.At(text.Skip(Characters.Blanks, index + 1)) is ',' or '}' or ']' or ':' or '\r' or '\n';

    /// <summary>Whether the index lies between double quotes on its line. Indexes must not go down.</summary>
    public bool Enclose(ReadOnlySpan<char> text, int index)
    {
        while (position < index && text[position..index].IndexOfAny("\"\\\r\n") is >= 0 and var found)
        {
            var letter = text[position += found];
            isInside = letter == '\\' ? isInside : letter == '"' && !isInside;
            position += letter == '\\' && isInside && text.At(position + 1) is '"' or '\\' ? 2 : 1;
        }

        position = Math.Max(position, index);
        return isInside;
    }
}
