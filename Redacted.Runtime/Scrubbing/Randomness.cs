using System.Buffers;

namespace Redacted.Scrubbing;

/// <summary>Tells a credential from a word, a path or a number, where its name alone does not settle that.</summary>
static class Randomness
{
    // A longer value is judged by its start.
    const int Sample = 128;

    const int ShortestPassword = 7;
    const int ShortestRandom = 8;
    const int ShortestToken = 20;
    const int ShortestEncodedKey = 32;
    const int GuidLength = 36;

    // Below this length an id such as "a1b2c3d4" is common, so a value needs both cases and more irregularities.
    const int ShortestInOneCase = 16;
    const int IrregularitiesOfShort = 4;

    // A long name has a few irregularities by chance, so the number that it takes grows with the length.
    const int CharactersPerIrregularity = 10;
    const int FewestIrregularities = 3;
    const int EnoughIrregularities = 8;

    // A token may have no name to vouch for it, so it takes more.
    const int TokenCharactersPerIrregularity = 8;
    const int ExtraIrregularitiesOfToken = 2;

    static readonly SearchValues<char> KeyLetters = SearchValues.Create(Characters.LettersAndDigits + "+/=-_");
    static readonly SearchValues<char> Structure = SearchValues.Create(" =:/\\()[]{}<>\"'");

    /// <summary>
    /// Counts the places where a value changes between letters and digits, or has a capital that starts no word.
    /// <c>user-profile-12345</c> and <c>StartArray</c> have none, <c>hunter2</c> has one, and <c>x9Kq2m</c> has four.
    /// </summary>
    public static int Irregularities(ReadOnlySpan<char> value)
    {
        var count = 0;
        for (var i = 1; i < Math.Min(value.Length, Sample); i++)
        {
            var changesKind =
                (char.IsAsciiLetter(value[i - 1]) && char.IsAsciiDigit(value[i]))
                || (char.IsAsciiDigit(value[i - 1]) && char.IsAsciiLetter(value[i]));
            var isHump = char.IsAsciiLetterLower(value[i - 1]) && char.IsAsciiLetterUpper(value[i]);
            var startsWord = char.IsAsciiLetterLower(value.At(i + 1)) && char.IsAsciiLetterLower(value.At(i + 2));
            if (changesKind || (isHump && !startsWord))
            {
                count++;
            }
        }

        return count;
    }

    /// <summary>Whether a machine seems to have made the value up.</summary>
    public static bool IsRandom(ReadOnlySpan<char> value)
    {
        if (value.Length < ShortestRandom || value.Contains(' '))
        {
            return false;
        }

        if (value.Length < ShortestInOneCase)
        {
            return HasBothCases(value) && Irregularities(value) >= IrregularitiesOfShort;
        }

        var isHex = !value.ContainsAnyExcept(Characters.Hex) && value.ContainsAny(Characters.Letter);
        var needed = Math.Clamp(value.Length / CharactersPerIrregularity, FewestIrregularities, EnoughIrregularities);
        return isHex || IsGuid(value) || Irregularities(value) >= needed;
    }

    /// <summary>Whether the value is random, too long for a name, and no GUID, which is usually an id.</summary>
    public static bool IsToken(ReadOnlySpan<char> value)
    {
        var needed = Math.Min(value.Length, Sample) / TokenCharactersPerIrregularity + ExtraIrregularitiesOfToken;
        return value.Length >= ShortestToken && !IsGuid(value) && IsRandom(value) && Irregularities(value) >= needed;
    }

    /// <summary>Whether the value is at least 24 random bytes in Base64.</summary>
    public static bool IsEncodedKey(ReadOnlySpan<char> value) =>
        value.Length >= ShortestEncodedKey
        && !value.ContainsAnyExcept(KeyLetters)
        && HasBothCases(value)
        && IsToken(value);

    /// <summary>Whether the value mixes letters with digits as a password does, and as prose does not.</summary>
    public static bool IsPassword(ReadOnlySpan<char> value) =>
        value.Length >= ShortestPassword
        && !value.ContainsAny(Structure)
        && Irregularities(value) >= 1
        && value.ContainsAny(Characters.Digit);

    public static bool IsGuid(ReadOnlySpan<char> value) =>
        value.Length == GuidLength && Guid.TryParseExact(value, "D", out _);

    public static bool HasBothCases(ReadOnlySpan<char> value) =>
        value.ContainsAny(Characters.Capital) && value.ContainsAny(Characters.SmallLetter);
}
