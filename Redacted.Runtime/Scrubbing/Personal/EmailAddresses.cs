using Redacted.Scrubbing.Keys;

namespace Redacted.Scrubbing.Personal;

/// <summary>Reads an e-mail address in any script, outwards from its <c>@</c>.</summary>
static class EmailAddresses
{
    // As in icon@2x.png, getty@tty1.service and the names of SSH algorithms.
    static readonly WordList NotDomains = new(
        """
        .png .jpg .jpeg .gif .svg .webp .js .css .json .dex .apk .jar .service .socket .slice .timer .mount .scope
        @openssh.com @libssh.org
        """
    );

    public static bool HasDomain(ReadOnlySpan<char> text, int sign) => EndOfDomain(text, sign + 1) >= 0;

    public static void Read(ReadOnlySpan<char> text, int sign, ref Findings findings)
    {
        var end = EndOfDomain(text, sign + 1);
        if (end < 0)
        {
            return;
        }

        var start = StartOfMailbox(text, sign);
        if (
            start < sign
            && text[start..sign] is not "git"
            && !IsNoDomain(text[sign..end])
            && !UrlUser.EndsAt(text, sign)
        )
        {
            findings.Add(ScrubRule.Email, start, end);
        }
    }

    static bool IsLetterOrDigit(ReadOnlySpan<char> text, int at)
    {
        var high = char.IsLowSurrogate(text.At(at)) ? text.At(at - 1) : text.At(at);
        var isEmoji = high is >= '\uD83C' and <= '\uD83E';
        return !isEmoji && Words.IsLetterOrDigit(text.At(at));
    }

    static int StartOfMailbox(ReadOnlySpan<char> text, int sign)
    {
        var start = sign;
        while (IsInMailbox(text, start - 1, sign))
        {
            start--;
        }

        while (start < sign && text[start] is '.' or '-')
        {
            start++;
        }

        return start;
    }

    static bool IsInMailbox(ReadOnlySpan<char> text, int at, int sign) =>
        text.At(at) switch
        {
            '.' or '_' or '+' or '-' or '%' => true,
            '\'' => at + 1 < sign && char.IsLetter(text.At(at - 1)),
            _ => IsLetterOrDigit(text, at),
        };

    /// <returns>The end of the last label that can be a top-level domain, or -1.</returns>
    static int EndOfDomain(ReadOnlySpan<char> text, int start)
    {
        var end = -1;
        for (var at = start; IsLetterOrDigit(text, at); at++)
        {
            var label = at;
            while (text.At(at) == '-' || IsLetterOrDigit(text, at))
            {
                at++;
            }

            var length = LengthOfTopLevel(text[label..at]);
            if (label > start && length >= 2)
            {
                end = label + length;
            }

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
        if (label.StartsWith("xn--"))
        {
            return label.Length;
        }

        var length = 0;
        while (
            length < label.Length
            && label[length] is not ('-' or (>= '0' and <= '9'))
            && (length < 2 || char.IsAscii(label[length]) == char.IsAscii(label[0]))
        )
        {
            length++;
        }

        return char.IsAsciiDigit(label.At(length)) ? 0 : length;
    }

    static bool IsNoDomain(ReadOnlySpan<char> domain)
    {
        foreach (var ending in NotDomains.All)
        {
            if (domain.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        // A version, as in react@18.0.0-rc.next
        var major = domain.Skip(Characters.Digit, 1);
        if (major == 1 || domain.At(major) != '.')
        {
            return false;
        }

        var minor = domain.Skip(Characters.Digit, major + 1);
        return minor > major + 1 && domain.At(minor) == '.';
    }
}
