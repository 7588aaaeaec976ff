namespace Redacted.Scrubbing.Finders;

/// <summary>Values that are secret for where they stand: after a sensitive name, or in the user part of a URL.</summary>
sealed class CredentialFinder : IFinder
{
    public static readonly CredentialFinder Instance = new();

    const int LongestName = 96;

    public void Find(ReadOnlySpan<char> text, ref Findings findings)
    {
        var quotes = default(Quotes);
        for (var at = 0; text[at..].IndexOfAny(':', '=', '>') is >= 0 and var found;)
        {
            at += found;

            // Most colons in a log are those of a time or a port.
            if (char.IsAsciiDigit(text.At(at - 1)) && char.IsAsciiDigit(text.At(at - 2)) && char.IsAsciiDigit(text.At(at + 1)) && text[at] == ':')
            {
                at++;
            }
            else if (text[at..].StartsWith("://"))
            {
                var end = UrlUser.Read(text, at + 3, out var password);
                findings.Add(ScrubRule.UrlPassword, password, end);
                at = Math.Max(at + 3, end);
            }
            else
            {
                at = Math.Max(at + 1, NameBefore(text, at, findings.Names) is { } name ? new NamedValue(text, name, at, quotes.Enclose(text, at)).Read(ref findings) : at);
            }
        }
    }

    static Range? NameBefore(ReadOnlySpan<char> text, int separator, SensitiveNames names)
    {
        var end = separator;
        while (separator - end < 32 && text.At(end - 1) is ' ' or '\t')
        {
            end--;
        }

        end -= text.At(end - 1) == ']' ? 1 : 0;
        end -= text.At(end - 1) is '"' or '\'' ? text.At(end - 2) == '\\' ? 2 : 1 : 0;
        var start = StartOfWord(text, end);
        if (start == end)
        {
            return null;
        }

        // "API key" and "card.number" are one name, and in "token.Renewer" or "the token server" only the last word counts.
        return names.IsMatch(text[start..end]) ? start..end
            : text.At(start - 1) is ' ' or '.' or ':' && IsSecondWord(text[start..end]) && StartOfWord(text, start - 1) is var first && names.IsMatch(text[first..end]) ? first..end
            : null;
    }

    static int StartOfWord(ReadOnlySpan<char> text, int end)
    {
        var start = end;
        while (end - start < LongestName && text.At(start - 1) is var letter && (char.IsLetterOrDigit(letter) || letter is '_' or '-'))
        {
            start--;
        }

        return start < end && text.At(start - 1) == '\\' && text[start] is 'n' or 'r' or 't' && char.IsUpper(text.At(start + 1)) ? start + 1 : start;
    }

    static bool IsSecondWord(ReadOnlySpan<char> word) => word.Length switch
    {
        3 => word.Equals("key", StringComparison.OrdinalIgnoreCase),
        4 => word.Equals("card", StringComparison.OrdinalIgnoreCase) || word.Equals("hash", StringComparison.OrdinalIgnoreCase),
        5 => word.Equals("value", StringComparison.OrdinalIgnoreCase),
        6 => word.Equals("number", StringComparison.OrdinalIgnoreCase) || word.Equals("phrase", StringComparison.OrdinalIgnoreCase),
        _ => false,
    };
}
