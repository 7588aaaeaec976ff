using System.Buffers;

namespace Redacted.Scrubbing.Finders;

/// <summary>Where a value without quotes ends. Punctuation ends it only when what follows shows that it is no part of the value.</summary>
readonly ref struct BareValue(ReadOnlySpan<char> source, bool isInString)
{
    const int Reach = 512;

    static readonly SearchValues<char> LiteralEnds = SearchValues.Create(",}] \t\r\n");
    static readonly SearchValues<char> NameLetters = SearchValues.Create(Characters.LettersAndDigits + "_-.[]%");
    static readonly SearchValues<char> SpacedNameLetters = SearchValues.Create(Characters.LettersAndDigits + "_-. ");

    readonly ReadOnlySpan<char> text = source;

    /// <summary>Whether <c>name=</c> starts here.</summary>
    public static bool StartsPair(ReadOnlySpan<char> text, int start, SearchValues<char>? letters = null)
    {
        var ahead = text[start..Math.Min(text.Length, start + 64)];
        return ahead.IndexOfAnyExcept(letters ?? NameLetters) is > 0 and var end
            && ahead[end] == '='
            && ahead.At(end + 1) != '=';
    }

    public int EndOfJsonLiteral(int start) =>
        text[start..].IndexOfAny(LiteralEnds) is >= 0 and var found ? start + found : text.Length;

    public int EndOfLine(int start)
    {
        var end = start;
        while (!IsHardEnd(end) && !(text[end] == '\'' && text.At(end + 1) is ' ' or '\r' or '\n'))
        {
            end = After(end);
        }

        return start + text[start..end].TrimEnd().Length;
    }

    public int EndOfWord(int start)
    {
        var (end, depth) = (start, 0);

        // A list, as Java prints a header's values: [Token abc]
        var list = text.At(start) == '[' ? start + text[start..Math.Min(text.Length, start + Reach)].IndexOf(']') : 0;
        for (; !IsHardEnd(end) && (end < list || !char.IsWhiteSpace(text[end])); end = After(end))
        {
            depth += text[end] switch
            {
                '(' or '[' or '{' or '<' => 1,
                ')' or ']' or '}' or '>' => -1,
                _ => 0,
            };
            var isLast = char.IsWhiteSpace(text.At(end + 1)) || IsHardEnd(end + 1);
            if (
                end >= list
                && text[end] switch
                {
                    ';' => isLast || StartsPair(text, end + 1, StartsKeyword(end + 1) ? SpacedNameLetters : null),
                    '&' or ',' => (isLast && text[end] == ',') || StartsPair(text, end + 1),
                    ')' or ']' or '}' or '>' => depth < 0
                        && (isLast || text[end + 1] is ')' or ']' or '}' or ',' or '.' or ';'),
                    '\'' => end > start
                        && (isLast || text[end + 1] is ')' or ',' or '.')
                        && text[Math.Max(0, start - Reach)..start].Count('\'') % 2 == 1,
                    _ => false,
                }
            )
            {
                break;
            }
        }

        return end;
    }

    public int EndAfterEquals(int start, int name, bool isSpaced)
    {
        var word = EndOfWord(start);
        if (text.At(word) is not (' ' or ',' or '&') || word == start)
        {
            return word;
        }

        // A value may hold spaces in a record's text, "{ Password = two words, Id = 1 }", and in a connection string.
        var before = text[Math.Max(0, name - Reach)..name];
        before = before[(before.LastIndexOfAny("\r\n\"") + 1)..].TrimEnd();
        var isRecord = isSpaced && before is [.., '{' or ','] && before.Contains('{');
        var isConnection = before is [.., ';'] && before.Contains('=');
        var end = word;
        for (; !IsHardEnd(end) && end - word < Reach; end = After(end))
        {
            if (
                isRecord
                    ? text[end..].StartsWith(" }")
                        || (text[end..].StartsWith(", ") && StartsPair(text, end + 2, SpacedNameLetters))
                    : text[end] == ';' && (isConnection || StartsPair(text, end + 1))
            )
            {
                return end;
            }

            if (!isRecord && text[end] is '=' or ':')
            {
                return word;
            }
        }

        // A connection string or a setting that fills its line has no other text after it.
        var fillsLine = isConnection
            ? StartsPair(before, 0) || before.StartsWith("Data Source=")
            : isSpaced && (before.IsEmpty || (before is [.., '.'] && !before.ContainsAnyExcept(NameLetters)));
        return isRecord || fillsLine ? start + text[start..end].TrimEnd().Length : word;
    }

    // In "ab;Connect Timeout=5" the value ends at the semicolon, and in "ab;cd user=ada" it does not.
    bool StartsKeyword(int index) =>
        char.IsUpper(text.At(index))
        || text[index..Math.Min(text.Length, index + 12)].IndexOf(' ') is > 0 and var length
            && text.Slice(index, length)
                is "user"
                    or "initial"
                    or "data"
                    or "integrated"
                    or "connect"
                    or "connection"
                    or "command"
                    or "application"
                    or "max"
                    or "min"
                    or "persist"
                    or "ssl";

    bool IsHardEnd(int index) =>
        text.At(index) is var letter
        && (
            (letter < ' ' && letter != '\t')
            || (
                letter == '"'
                && isInString
                && (Quotes.CanClose(text, index) || text[index + 1] is ' ' or ')' or '>' or '/')
            )
        );

    int After(int index) => index + (isInString && text[index] == '\\' && text.At(index + 1) is '"' or '\\' ? 2 : 1);
}
