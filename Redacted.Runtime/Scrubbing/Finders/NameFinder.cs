namespace Redacted.Scrubbing.Finders;

/// <summary>Reads backwards from a separator, to see whether a sensitive name stands before it.</summary>
static class NameFinder
{
    const int LongestName = 96;

    public static Range? Before(ReadOnlySpan<char> text, int separator, SensitiveNames names)
    {
        var end = text[separator] == '>' ? XmlElement.EndOfName(text, separator) : separator;
        while (separator - end < 32 && text.At(end - 1) is ' ' or '\t')
        {
            end--;
        }

        end -= text.At(end - 1) == ']' ? 1 : 0;
        end -= text.At(end - 1) is '"' or '\''
            ? text.At(end - 2) == '\\'
                ? 2
                : 1
            : 0;
        var start = StartOfWord(text, end);
        var word = text[start..end];
        if (word.IsEmpty)
        {
            return null;
        }

        if (
            names.IsMatch(word)
            || (IsRunTogether(word) && names.IsMatch("password"))
            || (Is(word, "value") && FollowsSensitiveName(text, start, names))
        )
        {
            return start..end;
        }

        // "API key" and "ConnectionStrings:Redis" are one name, and in "token.Renewer" or "the token server" only the last word counts.
        var isJoined =
            text.At(start - 1) is ' ' or '.' or ':'
            && (IsSecondWord(word) || (text[start - 1] == ':' && text.At(start - 2) == 's' && char.IsUpper(word[0])));
        return isJoined && StartOfWord(text, start - 1) is var first && names.IsMatch(text[first..end])
            ? first..end
            : null;
    }

    static bool Is(ReadOnlySpan<char> word, string expected) =>
        word.Equals(expected, StringComparison.OrdinalIgnoreCase);

    static bool IsSecondWord(ReadOnlySpan<char> word) =>
        Is(word, "key")
        || Is(word, "card")
        || Is(word, "hash")
        || Is(word, "value")
        || Is(word, "number")
        || Is(word, "phrase");

    // PGPASSWORD, dbpassword
    static bool IsRunTogether(ReadOnlySpan<char> word) =>
        word.Length > 8
        && (
            word[^8..] is "PASSWORD"
                ? char.IsAsciiLetterUpper(word[^9])
                : word[^8..] is "password" && char.IsAsciiLetterLower(word[^9])
        );

    // {"name": "DB_PASSWORD", "value": "..."} and <add key="ApiKey" value="..." />
    static bool FollowsSensitiveName(ReadOnlySpan<char> text, int value, SensitiveNames names)
    {
        var before = text[Math.Max(0, value - 160)..value].TrimEnd(" \t\r\n\"',;");
        var name = before.Length;
        while (
            before.At(name - 1) is var letter
            && (
                char.IsLetterOrDigit(letter)
                || letter is '_' or '-' or '.'
                || (letter == ':' && char.IsLetter(before.At(name - 2)) && char.IsLetter(before.At(name)))
            )
        )
        {
            name--;
        }

        var label = before[..name].TrimEnd(" \"'") is [.. var rest, ':' or '='] ? rest.TrimEnd(" \"'") : [];
        return (
                label.EndsWith("name", StringComparison.OrdinalIgnoreCase)
                || label.EndsWith("key", StringComparison.OrdinalIgnoreCase)
            ) && names.IsMatch(before[name..]);
    }

    static int StartOfWord(ReadOnlySpan<char> text, int end)
    {
        var start = end;
        while (
            end - start < LongestName
            && text.At(start - 1) is var letter
            && (char.IsLetterOrDigit(letter) || letter is '_' or '-')
        )
        {
            start--;
        }

        return
            start < end
            && text.At(start - 1) == '\\'
            && text[start] is 'n' or 'r' or 't'
            && char.IsUpper(text.At(start + 1))
            ? start + 1
            : start;
    }
}
