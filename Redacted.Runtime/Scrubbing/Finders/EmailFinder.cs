using System.Globalization;

namespace Redacted.Scrubbing.Finders;

sealed class EmailFinder : IFinder
{
    public static readonly EmailFinder Instance = new();

    // As in icon@2x.png, getty@tty1.service and the names of SSH algorithms.
    static readonly string[] NotDomains =
    [
        ".png",
        ".jpg",
        ".jpeg",
        ".gif",
        ".svg",
        ".webp",
        ".js",
        ".css",
        ".json",
        ".dex",
        ".apk",
        ".jar",
        ".service",
        ".socket",
        ".slice",
        ".timer",
        ".mount",
        ".scope",
        "@openssh.com",
        "@libssh.org",
    ];

    public void Find(ReadOnlySpan<char> text, ref Findings findings)
    {
        for (var at = 0; (at = text.Next('@', at)) >= 0; at++)
        {
            var end = EndOfDomain(text, at + 1);
            var start = end < 0 ? at : StartOfMailbox(text, at);
            if (start < at && text[start..at] is not "git" && !IsNoDomain(text[at..end]) && !UrlUser.EndsAt(text, at))
            {
                findings.Add(ScrubRule.Email, start, end);
            }
        }
    }

    // A surrogate is a rare letter, or a byte in a legacy code page.
    static bool IsLetterOrDigit(char letter) =>
        char.IsLetterOrDigit(letter)
        || (
            letter > 0x7F
            && char.GetUnicodeCategory(letter)
                is UnicodeCategory.NonSpacingMark
                    or UnicodeCategory.SpacingCombiningMark
                    or UnicodeCategory.Surrogate
        );

    static bool IsEmoji(ReadOnlySpan<char> text, int at) =>
        text[at] is >= '\uD83C' and <= '\uD83E'
        || (char.IsLowSurrogate(text[at]) && text.At(at - 1) is >= '\uD83C' and <= '\uD83E');

    static int StartOfMailbox(ReadOnlySpan<char> text, int at)
    {
        var start = at;
        while (
            start > 0
            && !IsEmoji(text, start - 1)
            && text[start - 1] is var letter
            && (
                IsLetterOrDigit(letter)
                || letter is '.' or '_' or '+' or '-' or '%'
                || (letter == '\'' && start < at && char.IsLetter(text.At(start - 2)))
            )
        )
        {
            start--;
        }

        while (start < at && text[start] is '.' or '-')
        {
            start++;
        }

        return start;
    }

    /// <returns>The end of the last label that can be a top-level domain, or -1.</returns>
    static int EndOfDomain(ReadOnlySpan<char> text, int start)
    {
        var end = -1;
        for (var at = start; IsLetterOrDigit(text.At(at)); at++)
        {
            var label = at;
            while (text.At(at) is var letter && (letter == '-' || (IsLetterOrDigit(letter) && !IsEmoji(text, at))))
            {
                at++;
            }

            end = label > start && LengthOfTopLevel(text[label..at]) is >= 2 and var length ? label + length : end;
            if (text.At(at) != '.')
            {
                break;
            }
        }

        return end;
    }

    // In "com입니다" the domain ends where the script changes.
    static int LengthOfTopLevel(ReadOnlySpan<char> label)
    {
        var length = 0;
        while (
            length < label.Length
            && label[length] is not ('-' or (>= '0' and <= '9'))
            && (length < 2 || char.IsAscii(label[length]) == char.IsAscii(label[0]))
        )
        {
            length++;
        }

        return label.StartsWith("xn--") ? label.Length
            : char.IsAsciiDigit(label.At(length)) ? 0
            : length;
    }

    static bool IsNoDomain(ReadOnlySpan<char> domain)
    {
        // A version, as in react@18.0.0-rc.next
        if (
            domain.Skip(Characters.Digit, 1) is > 1 and var dot
            && domain.At(dot) == '.'
            && domain.Skip(Characters.Digit, dot + 1) is var next
            && next > dot + 1
            && domain.At(next) == '.'
        )
        {
            return true;
        }

        foreach (var ending in NotDomains)
        {
            if (domain.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
