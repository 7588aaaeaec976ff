namespace Redacted.Scrubbing.Personal;

/// <summary>
/// A card number has an issuer's prefix, that issuer's length, a valid check digit and a usual grouping.
/// </summary>
static class CardNumbers
{
    static readonly int[][] Groupings =
    [
        [4, 4, 4, 4, 3],
        [4, 4, 4, 4],
        [4, 6, 5],
        [4, 6, 4],
        [4, 4, 4, 3],
        [4, 4, 4, 2],
        [4, 4, 4, 1],
    ];

    /// <returns>The end of the card number that starts with this group of four digits, or -1.</returns>
    public static int EndOfGroups(ReadOnlySpan<char> text, int start)
    {
        // Every grouping has digits at these places, and few GUIDs have.
        var hasLaterDigits =
            char.IsAsciiDigit(text.At(start + 12))
            && char.IsAsciiDigit(text.At(start + 13))
            && char.IsAsciiDigit(text.At(start + 15));
        if (text.At(start + 4) is not (' ' or '-' or '\u00A0') || !hasLaterDigits)
        {
            return -1;
        }

        Span<char> digits = stackalloc char[19];
        foreach (var grouping in Groupings)
        {
            var count = CopyGroups(text, start, grouping, digits);
            var end = start + count + grouping.Length - 1;
            if (count > 0 && Numbers.StandsAlone(text, start, end) && IsValid(digits[..count]))
            {
                return end;
            }
        }

        return -1;
    }

    public static bool IsValid(ReadOnlySpan<char> digits)
    {
        var sum = 0;
        for (var i = 0; i < digits.Length; i++)
        {
            var digit = digits[^(i + 1)] - '0';
            sum += i % 2 == 0 ? digit : (digit * 2 % 10) + (digit / 5);
        }

        return sum % 10 == 0 && IsIssued(int.Parse(digits[..4], provider: null), digits.Length);
    }

    /// <returns>The number of digits, or 0 when the text is not grouped like this.</returns>
    static int CopyGroups(ReadOnlySpan<char> text, int start, int[] grouping, Span<char> digits)
    {
        var at = start;
        var count = 0;
        foreach (var size in grouping)
        {
            var isParted = count == 0 || text.At(at - 1) == text[start + 4];
            if (!isParted || at + size > text.Length || text.Slice(at, size).ContainsAnyExcept(Characters.Digit))
            {
                return 0;
            }

            text.Slice(at, size).CopyTo(digits[count..]);
            at += size + 1;
            count += size;
        }

        return count;
    }

    static bool IsIssued(int prefix, int length) =>
        prefix switch
        {
            >= 4000 and <= 4999 => length is 13 or 16 or 19, // Visa
            (>= 5100 and <= 5599) or (>= 2200 and <= 2204) or (>= 2221 and <= 2720) => length == 16, // Mastercard, Mir
            (>= 3400 and <= 3499) or (>= 3700 and <= 3799) => length == 15, // American Express
            (>= 3000 and <= 3059) or (>= 3600 and <= 3699) or (>= 3800 and <= 3999) => length is 14 or 16, // Diners
            >= 3528 and <= 3589 => length is 16 or 19, // JCB
            6011 or (>= 6200 and <= 6299) or (>= 6440 and <= 6599) => length is 16 or 19, // Discover, UnionPay
            5018 or 5020 or 5038 or 5893 or 6304 or 6759 or 6761 or 6762 or 6763 => length is 16 or 18 or 19, // Maestro
            _ => false,
        };
}
