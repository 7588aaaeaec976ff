using System.Buffers;

namespace Redacted.Scrubbing;

/// <summary>Moves about a text by absolute index, so that finders need no bounds checks of their own.</summary>
static class Characters
{
    public const string Digits = "0123456789";
    public const string Capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    public const string LettersAndDigits = Capitals + "abcdefghijklmnopqrstuvwxyz" + Digits;

    /// <summary>A byte that is not UTF-8 stands in a text as this lone surrogate plus its value.</summary>
    public const char RawBytes = '\uDC00';

    public static readonly SearchValues<char> Digit = SearchValues.Create(Digits);
    public static readonly SearchValues<char> Capital = SearchValues.Create(Capitals);
    public static readonly SearchValues<char> Letter = SearchValues.Create(Capitals + Capitals.ToLowerInvariant());
    public static readonly SearchValues<char> Alphanumeric = SearchValues.Create(LettersAndDigits);
    public static readonly SearchValues<char> Base64 = SearchValues.Create(LettersAndDigits + "+/=");
    public static readonly SearchValues<char> Base64Url = SearchValues.Create(LettersAndDigits + "-_");
    public static readonly SearchValues<char> Blanks = SearchValues.Create(" \t");
    public static readonly SearchValues<char> WhiteSpace = SearchValues.Create(" \t\r\n");

    /// <summary>The character at an index. Outside the text, it is a line end.</summary>
    public static char At(this ReadOnlySpan<char> text, int index) =>
        (uint)index < (uint)text.Length ? text[index] : '\n';

    /// <returns>The next index of the character, or -1.</returns>
    public static int Next(this ReadOnlySpan<char> text, char letter, int from) =>
        text[from..].IndexOf(letter) is >= 0 and var found ? from + found : -1;

    /// <returns>The next index of a character that is not among the given ones, or the length.</returns>
    public static int Skip(this ReadOnlySpan<char> text, SearchValues<char> letters, int from) =>
        text[from..].IndexOfAnyExcept(letters) is >= 0 and var found ? from + found : text.Length;

    public static int LineStart(this ReadOnlySpan<char> text, int index) =>
        text[..index].LastIndexOfAny('\r', '\n') + 1;

    public static int LineEnd(this ReadOnlySpan<char> text, int index) =>
        text[index..].IndexOfAny('\r', '\n') is >= 0 and var found ? index + found : text.Length;

    /// <summary>Only ASCII letters join a word, since some scripts put no spaces around a number. A C escape such as <c>\n</c> joins nothing.</summary>
    public static bool StartsWord(this ReadOnlySpan<char> text, int index) =>
        !char.IsAsciiLetterOrDigit(text.At(index - 1))
        || (text[index - 1] is 'n' or 'r' or 't' && text.At(index - 2) == '\\');
}
