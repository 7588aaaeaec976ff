using System.Buffers;

namespace Redacted.Scrubbing;

/// <summary>Moves about a text by absolute index, so that readers need no bounds checks of their own.</summary>
static class Characters
{
    public const string Digits = "0123456789";
    public const string Capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    public const string SmallLetters = "abcdefghijklmnopqrstuvwxyz";
    public const string LettersAndDigits = Capitals + SmallLetters + Digits;

    /// <summary>A byte that is not UTF-8 stands in a text as this lone surrogate plus its value.</summary>
    public const char RawBytes = '\uDC00';

    public static readonly SearchValues<char> Digit = SearchValues.Create(Digits);
    public static readonly SearchValues<char> Capital = SearchValues.Create(Capitals);
    public static readonly SearchValues<char> SmallLetter = SearchValues.Create(SmallLetters);
    public static readonly SearchValues<char> Letter = SearchValues.Create(Capitals + SmallLetters);
    public static readonly SearchValues<char> Alphanumeric = SearchValues.Create(LettersAndDigits);
    public static readonly SearchValues<char> Hex = SearchValues.Create(Digits + "abcdefABCDEF");
    public static readonly SearchValues<char> Base64 = SearchValues.Create(LettersAndDigits + "+/=");
    public static readonly SearchValues<char> Base64Url = SearchValues.Create(LettersAndDigits + "-_");
    public static readonly SearchValues<char> UrlText = SearchValues.Create(LettersAndDigits + "%+-._~*!=");
    public static readonly SearchValues<char> Blanks = SearchValues.Create(" \t");
    public static readonly SearchValues<char> LineEnds = SearchValues.Create("\r\n");
    public static readonly SearchValues<char> WhiteSpace = SearchValues.Create(" \t\r\n");

    /// <summary>The character at an index. Outside the text, it is a line end.</summary>
    public static char At(this ReadOnlySpan<char> text, int index) =>
        (uint)index < (uint)text.Length ? text[index] : '\n';

    public static bool EndsLineAt(this ReadOnlySpan<char> text, int index) => text.At(index) is '\r' or '\n';

    /// <returns>The next index of the character, or the length.</returns>
    public static int Next(this ReadOnlySpan<char> text, char letter, int from) =>
        OrLength(text, from, text[from..].IndexOf(letter));

    /// <returns>The next index of the string, or the length.</returns>
    public static int Next(this ReadOnlySpan<char> text, string letters, int from) =>
        OrLength(text, from, text[from..].IndexOf(letters));

    /// <returns>The next index of a character that is among the given ones, or the length.</returns>
    public static int Next(this ReadOnlySpan<char> text, SearchValues<char> letters, int from) =>
        OrLength(text, from, text[from..].IndexOfAny(letters));

    /// <returns>The next index of a character that is not among the given ones, or the length.</returns>
    public static int Skip(this ReadOnlySpan<char> text, SearchValues<char> letters, int from) =>
        OrLength(text, from, text[from..].IndexOfAnyExcept(letters));

    public static int LineStart(this ReadOnlySpan<char> text, int index) =>
        text[..index].LastIndexOfAny('\r', '\n') + 1;

    public static int LineEnd(this ReadOnlySpan<char> text, int index) => text.Next(LineEnds, index);

    /// <summary>The text, cut off at an index. Looking no further than a fixed reach keeps a search linear.</summary>
    public static ReadOnlySpan<char> UpTo(this ReadOnlySpan<char> text, int end) => text[..Math.Min(text.Length, end)];

    /// <summary>What stands before an index on its line, but no more than <paramref name="reach"/>.</summary>
    public static ReadOnlySpan<char> LineBefore(this ReadOnlySpan<char> text, int index, int reach)
    {
        var before = text[Math.Max(0, index - reach)..index];
        return before[before.LineStart(before.Length)..];
    }

    /// <summary>
    /// Only ASCII letters join a word, since some scripts put no spaces around a number. A C escape such as <c>\n</c>
    /// joins nothing.
    /// </summary>
    public static bool StartsWord(this ReadOnlySpan<char> text, int index) =>
        !char.IsAsciiLetterOrDigit(text.At(index - 1))
        || (text[index - 1] is 'n' or 'r' or 't' && text.At(index - 2) == '\\');

    public static bool Is(this ReadOnlySpan<char> word, ReadOnlySpan<char> expected) =>
        word.Equals(expected, StringComparison.OrdinalIgnoreCase);

    static int OrLength(ReadOnlySpan<char> text, int from, int found) => found < 0 ? text.Length : from + found;
}
