namespace Redacted.Scrubbing.Personal;

/// <summary>National identity numbers. Without their hyphens, they cannot be told from ids and timestamps.</summary>
static class IdentityNumbers
{
    /// <summary>Whether a number that the Social Security Administration could have issued starts here.</summary>
    public static bool IsSsn(ReadOnlySpan<char> text, int start) =>
        HasShape(text, start, "000-00-0000")
        && text.Slice(start, 3) is not ("000" or "666" or ['9', ..])
        && text.Slice(start + 4, 2) is not "00"
        && text.Slice(start + 7, 4) is not "0000";

    /// <summary>
    /// A date of birth, then a digit for sex and century. Numbers issued since October 2020 have no check digit.
    /// </summary>
    public static bool IsKorean(ReadOnlySpan<char> text, int start)
    {
        if (!HasShape(text, start, "000000-0000000") || text[start + 7] is < '1' or > '8')
        {
            return false;
        }

        var month = int.Parse(text.Slice(start + 2, 2), provider: null);
        var day = int.Parse(text.Slice(start + 4, 2), provider: null);
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(2000, month);
    }

    static bool HasShape(ReadOnlySpan<char> text, int start, string shape)
    {
        for (var i = 0; i < shape.Length; i++)
        {
            if (shape[i] == '-' ? text.At(start + i) != '-' : !char.IsAsciiDigit(text.At(start + i)))
            {
                return false;
            }
        }

        return true;
    }
}
