using System.Globalization;

namespace Redacted.Scrubbing;

/// <summary>Finds the names in a text, and the words in a name.</summary>
static class Words
{
    public const int LongestName = 96;

    public static bool IsInName(char letter)
    {
        if (char.IsAscii(letter))
        {
            return char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-';
        }

        return IsLetterOrDigit(letter);
    }

    /// <summary>Marks are part of a letter, and a surrogate is a rare letter or a byte in a legacy code page.</summary>
    public static bool IsLetterOrDigit(char letter) =>
        char.IsLetterOrDigit(letter)
        || char.GetUnicodeCategory(letter)
            is UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark
                or UnicodeCategory.Surrogate;

    public static int EndOfName(ReadOnlySpan<char> text, int from)
    {
        var end = from;
        while (end - from < LongestName && IsInName(text.At(end)))
        {
            end++;
        }

        return end;
    }

    public static int StartOfName(ReadOnlySpan<char> text, int end)
    {
        var start = end;
        while (end - start < LongestName && IsInName(text.At(start - 1)))
        {
            start--;
        }

        var followsEscape = text.At(start - 1) == '\\' && text.At(start) is 'n' or 'r' or 't';
        return followsEscape && start < end && char.IsUpper(text.At(start + 1)) ? start + 1 : start;
    }

    /// <summary>The start of a name with its sections, such as <c>Smtp:Password</c> or <c>db.password</c>.</summary>
    public static int StartOfPath(ReadOnlySpan<char> text, int name)
    {
        var start = name;
        while (name - start < LongestName && text.At(start - 1) is '.' or ':' && IsInName(text.At(start - 2)))
        {
            start = StartOfName(text, start - 1);
        }

        return start;
    }

    /// <summary>Words break as in <c>api_key</c>, <c>apiKey</c> and <c>APIKey</c>.</summary>
    public static bool BreaksAt(ReadOnlySpan<char> text, int at)
    {
        if (!char.IsLetter(text.At(at - 1)) || !char.IsLetter(text.At(at)))
        {
            return true;
        }

        return char.IsUpper(text[at]) && (!char.IsUpper(text[at - 1]) || char.IsLower(text.At(at + 1)));
    }

    /// <summary>The name without the digits and punctuation at its end.</summary>
    public static ReadOnlySpan<char> TrimEnd(ReadOnlySpan<char> name) => name.TrimEnd(Characters.Digits + "_-.: ");

    public static ReadOnlySpan<char> Last(ReadOnlySpan<char> name)
    {
        name = TrimEnd(name);
        var start = Math.Max(0, name.Length - 1);
        while (!BreaksAt(name, start))
        {
            start--;
        }

        return name[start..];
    }

    public static ReadOnlySpan<char> WithoutLast(ReadOnlySpan<char> name) =>
        TrimEnd(TrimEnd(name)[..^Last(name).Length]);

    public static ReadOnlySpan<char> First(ReadOnlySpan<char> name)
    {
        name = name.TrimStart(Characters.Digits + "_-.: ");
        var end = Math.Min(1, name.Length);
        while (!BreaksAt(name, end))
        {
            end++;
        }

        return name[..end];
    }

    /// <summary>Whether the name ends with the phrase, whose spaces stand for any separator or none.</summary>
    public static bool EndsWith(ReadOnlySpan<char> name, string phrase)
    {
        var rest = name;
        for (var i = phrase.Length - 1; i >= 0; i--)
        {
            if (phrase[i] == ' ')
            {
                rest = rest.TrimEnd("_-. ");
            }
            else if (rest.Length > 0 && AreAlike(rest[^1], phrase[i]))
            {
                rest = rest[..^1];
            }
            else
            {
                return false;
            }
        }

        return BreaksAt(name, rest.Length);
    }

    /// <summary>Compares text with a word in small letters, ignoring case.</summary>
    public static bool AreAlike(ReadOnlySpan<char> text, string word)
    {
        for (var i = 0; i < word.Length; i++)
        {
            if (!AreAlike(text.At(i), word[i]))
            {
                return false;
            }
        }

        return true;
    }

    // A byte that is not UTF-8 is taken for Latin-1.
    static bool AreAlike(char letter, char small) =>
        char.IsAscii(letter)
            ? letter == small || (char.IsAsciiLetterUpper(letter) && (letter | 0x20) == small)
            : char.ToLowerInvariant(letter) == small || letter == Characters.RawBytes + small;
}
