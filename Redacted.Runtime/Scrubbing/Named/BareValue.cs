using System.Buffers;

namespace Redacted.Scrubbing.Named;

/// <summary>
/// Where a value without quotes ends. Punctuation ends it only when what follows shows that it is no part of the value.
/// </summary>
readonly ref struct BareValue(ReadOnlySpan<char> source)
{
    const int Reach = 512;

    static readonly SearchValues<char> LiteralEnds = SearchValues.Create(",}] \t\r\n");
    static readonly SearchValues<char> NameLetters = SearchValues.Create(Characters.LettersAndDigits + "_-.[]%");
    static readonly SearchValues<char> SpacedNameLetters = SearchValues.Create(Characters.LettersAndDigits + "_-. ");

    // The first words of those keywords of a connection string that have a space in them.
    static readonly WordList Keywords = new(
        "user initial data integrated connect connection command application max min persist ssl"
    );

    readonly ReadOnlySpan<char> text = source;

    /// <summary>Whether <c>name=</c> starts here.</summary>
    public static bool StartsPair(ReadOnlySpan<char> text, int start, SearchValues<char>? letters = null)
    {
        var ahead = text.UpTo(start + 64);
        var end = ahead.Skip(letters ?? NameLetters, start);
        return end > start && ahead.At(end) == '=' && ahead.At(end + 1) != '=';
    }

    public int EndOfJsonLiteral(int start) => text.Next(LiteralEnds, start);

    public int EndOfLine(int start)
    {
        var end = start;
        while (!IsHardEnd(end) && !(text[end] == '\'' && text.At(end + 1) is ' ' or '\r' or '\n'))
        {
            end++;
        }

        return start + text[start..end].TrimEnd().Length;
    }

    public int EndOfWord(int start)
    {
        var groupEnd = EndOfGroup(start);
        var depth = 0;
        var end = start;
        while (!IsHardEnd(end))
        {
            depth += text[end] switch
            {
                '(' or '[' or '{' or '<' => 1,
                ')' or ']' or '}' or '>' => -1,
                _ => 0,
            };
            if (end >= groupEnd && EndsWord(start, end, isOutsideBrackets: depth < 0))
            {
                break;
            }

            end++;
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
        var before = text.LineBefore(name, Reach);
        before = before.TrimEnd();
        var isRecord = isSpaced && before is [.., '{' or ','] && before.Contains('{');
        return isRecord ? EndInRecord(start, word) : EndInSettings(start, word, before, isSpaced);
    }

    int EndInRecord(int start, int word)
    {
        var end = word;
        for (; !IsHardEnd(end) && end - word < Reach; end++)
        {
            var startsMember = text[end..].StartsWith(", ") && StartsPair(text, end + 2, SpacedNameLetters);
            if (startsMember || text[end..].StartsWith(" }"))
            {
                return end;
            }
        }

        return start + text[start..end].TrimEnd().Length;
    }

    int EndInSettings(int start, int word, ReadOnlySpan<char> before, bool isSpaced)
    {
        var isConnection = before is [.., ';'] && before.Contains('=');
        var end = word;
        for (; !IsHardEnd(end) && end - word < Reach; end++)
        {
            if (text[end] == ';' && (isConnection || StartsNextSetting(end + 1)))
            {
                return end;
            }

            if (text[end] is '=' or ':')
            {
                return word;
            }
        }

        // A connection string or a setting that fills its line has no other text after it.
        var startsLine = before.IsEmpty || (before is [.., '.'] && !before.ContainsAnyExcept(NameLetters));
        var fillsLine = isConnection
            ? StartsPair(before, 0) || before.StartsWith("Data Source=")
            : isSpaced && startsLine;
        return fillsLine ? start + text[start..end].TrimEnd().Length : word;
    }

    // Spaces do not end a list, [Token abc], a note, <not set>, a hole, {{ a }}, or a wrapped string, Some("a b").
    int EndOfGroup(int start)
    {
        var near = text.UpTo(start + Reach);
        var open = near.Skip(Characters.Alphanumeric, start);
        if (near.At(open) == '(' && QuotedValue.At(near, open + 1) is { } wrapped)
        {
            return wrapped.End;
        }

        var close = near[start..] switch
        {
            ['[', ..] => near.Next(']', start),
            ['(', ..] => near.Next(')', start),
            ['<', ..] => near.Next('>', start),
            ['{', '{', ..] or ['$', '{', '{', ..] => near.Next('}', start),
            _ => start,
        };
        return close < near.Length ? close : start;
    }

    bool EndsWord(int start, int at, bool isOutsideBrackets)
    {
        var isLast = char.IsWhiteSpace(text.At(at + 1)) || IsHardEnd(at + 1);
        return text[at] switch
        {
            ';' => isLast || StartsNextSetting(at + 1),
            ',' => isLast || StartsPair(text, at + 1),
            '&' => StartsPair(text, at + 1),
            '，' or '；' or '。' => true,
            ')' or ']' or '}' or '>' => isOutsideBrackets
                && (isLast || text[at + 1] is ')' or ']' or '}' or ',' or '.' or ';'),
            '\'' => at > start && (isLast || text[at + 1] is ')' or ',' or '.') && HasOpenQuote(start),

            // A shell keeps a space that has a backslash before it.
            ' ' => text.At(at - 1) != '\\',
            _ => char.IsWhiteSpace(text[at]),
        };
    }

    bool HasOpenQuote(int start) => text[Math.Max(0, start - Reach)..start].Count('\'') % 2 == 1;

    // In "ab;Connect Timeout=5" the value ends at the semicolon, and in "ab;cd user=ada" it does not.
    bool StartsNextSetting(int index)
    {
        var word = text[index..text.UpTo(index + 12).Next(' ', index)];
        var mayHaveSpace = char.IsUpper(text.At(index)) || Keywords.Contains(word);
        return StartsPair(text, index, mayHaveSpace ? SpacedNameLetters : null);
    }

    bool IsHardEnd(int index) => text.At(index) is < ' ' and not '\t';
}
