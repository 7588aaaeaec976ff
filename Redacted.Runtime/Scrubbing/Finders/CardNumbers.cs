namespace Redacted.Scrubbing.Finders;

/// <summary>A card number has an issuer's prefix, that issuer's length, a valid check digit and a usual grouping.</summary>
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

    /// <returns>The end of the card number that starts with this run of digits, or -1.</returns>
    public static int End(ReadOnlySpan<char> text, int start, int endOfRun)
    {
        if (endOfRun - start != 4)
        {
            return
                endOfRun - start is >= 13 and <= 19
                && NumberFinder.StandsAlone(text, start, endOfRun)
                && IsValid(text[start..endOfRun])
                ? endOfRun
                : -1;
        }

        return text.At(endOfRun) is ' ' or '-' or '\u00A0' && IsDigits(text, endOfRun + 1, 4)
            ? EndOfGroups(text, start)
            : -1;
    }

    static int EndOfGroups(ReadOnlySpan<char> text, int start)
    {
        Span<char> digits = stackalloc char[19];
        foreach (var grouping in Groupings)
        {
            var (at, count) = (start - 1, 0);
            var fits = true;
            foreach (var size in grouping)
            {
                if (!(fits = (count == 0 || text.At(at) == text[start + 4]) && IsDigits(text, at + 1, size)))
                {
                    break;
                }

                text.Slice(at + 1, size).CopyTo(digits[count..]);
                (at, count) = (at + 1 + size, count + size);
            }

            if (fits && NumberFinder.StandsAlone(text, start, at) && IsValid(digits[..count]))
            {
                return at;
            }
        }

        return -1;
    }

    static bool IsDigits(ReadOnlySpan<char> text, int start, int count) =>
        start + count <= text.Length && !text.Slice(start, count).ContainsAnyExcept(Characters.Digit);

    static bool IsValid(ReadOnlySpan<char> digits)
    {
        var sum = 0;
        for (var i = 0; i < digits.Length; i++)
        {
            var digit = digits[^(i + 1)] - '0';
            sum += i % 2 == 0 ? digit : (digit * 2 % 10) + (digit / 5);
        }

        return sum % 10 == 0 && IsIssued(int.Parse(digits[..4], provider: null), digits.Length);
    }

    static bool IsIssued(int prefix, int length) =>
        prefix switch
        {
            >= 4000 and <= 4999 => length is 13 or 16 or 19, // Visa
            (>= 5100 and <= 5599) or (>= 2200 and <= 2204) or (>= 2221 and <= 2720) => length == 16, // Mastercard, Mir
            (>= 3400 and <= 3499) or (>= 3700 and <= 3799) => length == 15, // American Express
            (>= 3000 and <= 3059) or (>= 3600 and <= 3699) or (>= 3800 and <= 3999) => length is 14 or 16, // Diners Club
            >= 3528 and <= 3589 => length is 16 or 19, // JCB
            6011 or (>= 6200 and <= 6299) or (>= 6440 and <= 6599) => length is 16 or 19, // Discover, UnionPay
            5018 or 5020 or 5038 or 5893 or 6304 or 6759 or (>= 6761 and <= 6763) => length is 16 or 18 or 19, // Maestro
            _ => false,
        };
}
