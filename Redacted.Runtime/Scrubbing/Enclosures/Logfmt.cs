using System.Buffers;

namespace Redacted.Scrubbing.Enclosures;

/// <summary>A line of nothing but <c>key=value</c> pairs, where a value without quotes ends at the next space.</summary>
static class Logfmt
{
    const int FewestPairs = 3;

    static readonly SearchValues<char> KeyLetters = SearchValues.Create(Characters.LettersAndDigits + "_-./@");

    public static bool Fills(ReadOnlySpan<char> line, int start)
    {
        var pairs = 0;
        while (NextValue(line, ref start) is not null)
        {
            pairs++;
        }

        return pairs >= FewestPairs && start >= line.Length;
    }

    /// <returns>Null at the end of the line, and at anything that is no pair.</returns>
    public static Field? NextValue(ReadOnlySpan<char> line, ref int position)
    {
        var sign = line.Skip(KeyLetters, position);
        if (sign == position || line.At(sign) != '=')
        {
            return null;
        }

        var isQuoted = line.At(sign + 1) == '"';
        if ((isQuoted ? QuotedString.At(line, sign + 1) : Word(line, position, sign)) is not { } value)
        {
            return null;
        }

        position = line.Skip(Characters.Blanks, Math.Min(line.Length, isQuoted ? value.End + 1 : value.End));
        return value;
    }

    static Field? Word(ReadOnlySpan<char> line, int key, int sign)
    {
        var word = new Field(sign + 1, line.Next(Characters.Blanks, sign), FieldKind.Word);
        var value = word.In(line);

        // In "auth=Basic YWJjOmQ=" the last sign is the padding of Base64.
        var isPadding = value is ['=', ..] || (value.IsEmpty && line[key..sign].ContainsAny(Characters.Capital));

        // In "a=1, b='x y=z'" the pairs are those of another syntax.
        var isOtherSyntax = value is ['\'' or '{', ..] or [.., ',' or ';' or '\\'];
        // In "Server=db;User Id=sa" the space is within a keyword.
        var last = value[(value.LastIndexOf(';') + 1)..];
        var isConnectionString =
            last.Length < value.Length && last.Length > 1 && !last.ContainsAnyExcept(Characters.Letter);
        return isPadding || isOtherSyntax || isConnectionString ? null : word;
    }
}
