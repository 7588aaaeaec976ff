using System.Buffers;

namespace Redacted.Scrubbing.Keys;

/// <summary>The <c>user:password@</c> of a URL, also when the password was not percent-encoded.</summary>
static class UrlUser
{
    const string Scheme = "://";
    const int Longest = 4096;
    const int LongestBeforeAddress = 256;
    const int LongestPort = 5;

    static readonly SearchValues<char> Ends = SearchValues.Create(" \t\r\n\"");
    static readonly SearchValues<char> AuthorityEnds = SearchValues.Create("/?#");
    static readonly SearchValues<char> QueryStarts = SearchValues.Create("?,;");

    // What stands in a password's place when the user is a token.
    static readonly WordList Dummies = new("x x-oauth-basic api_token");

    /// <summary>
    /// Reads the URL that this <c>@</c> may belong to, if it starts at <paramref name="from"/> or later.
    /// </summary>
    /// <returns>Where to go on searching.</returns>
    public static int ReadUpTo(ReadOnlySpan<char> text, int from, int sign, ref Findings findings)
    {
        var user = StartOfUser(text, from, sign);
        if (user < 0)
        {
            return Math.Max(from, sign);
        }

        var end = EndOfUser(text, user);
        if (end < 0)
        {
            return sign;
        }

        AddSecret(text[..end], user, ref findings);
        return Math.Max(sign, end);
    }

    /// <summary>Whether a URL starts between <paramref name="from"/> and this <c>@</c>.</summary>
    public static bool MayEndAt(ReadOnlySpan<char> text, int from, int sign) => StartOfUser(text, from, sign) >= 0;

    /// <summary>Whether this <c>@</c> belongs to a URL, and so not to an e-mail address.</summary>
    public static bool EndsAt(ReadOnlySpan<char> text, int sign)
    {
        var from = Math.Max(0, sign - LongestBeforeAddress);
        var scheme = text[from..sign].LastIndexOf(Scheme);
        return scheme >= 0 && EndOfUser(text, from + scheme + Scheme.Length) == sign;
    }

    static int StartOfUser(ReadOnlySpan<char> text, int from, int sign)
    {
        var earliest = Math.Max(from, sign - Longest);
        var scheme = earliest < sign ? text[earliest..sign].LastIndexOf(Scheme) : -1;
        return scheme < 0 ? -1 : earliest + scheme + Scheme.Length;
    }

    // The secret is the password of "ada:password", but the user of "token", "token:" and "token:x-oauth-basic".
    static void AddSecret(ReadOnlySpan<char> upToSign, int user, ref Findings findings)
    {
        var colon = upToSign.Next(':', user);
        var password = upToSign[Math.Min(colon + 1, upToSign.Length)..];
        if ((password.IsEmpty || Dummies.Contains(password)) && Randomness.IsToken(upToSign[user..colon]))
        {
            findings.Add(ScrubRule.UrlPassword, user, colon);
        }
        else
        {
            findings.Add(ScrubRule.UrlPassword, colon + 1, upToSign.Length);
        }
    }

    /// <returns>The index of the <c>@</c>, or -1 when the URL has no user.</returns>
    static int EndOfUser(ReadOnlySpan<char> text, int start)
    {
        var near = text.UpTo(start + Longest)[start..];
        var upToNextUrl = near[..near.Next(Scheme, 0)];
        var sign = SignIn(upToNextUrl[..upToNextUrl.Next(Ends, 0)]);
        return sign < 0 ? -1 : start + sign;
    }

    // Here and below, a URL is without its scheme.
    static int SignIn(ReadOnlySpan<char> url)
    {
        var authority = url[..url.Next(AuthorityEnds, 0)];
        var colon = authority.IndexOf(':');
        var sign = authority.LastIndexOf('@');

        // "ada@host/path" and "host/path" have no password that could hide the true end.
        if (colon < 0)
        {
            return sign;
        }

        if (sign < 0)
        {
            return SignAfterSlashInPassword(url, colon, authority.Length);
        }

        // In "ada:secret@example.com/path" and "ada@host:80/path", a dot or a port shows that the host follows.
        var isBeforeHost = authority[sign..].ContainsAny('.', ':');
        return isBeforeHost ? sign : SignAfterSignInPassword(url, sign);
    }

    // "ada:sec/ret@host" starts as "host:80/path" does.
    static int SignAfterSlashInPassword(ReadOnlySpan<char> url, int colon, int slash)
    {
        var port = url[(colon + 1)..slash];
        var isIPv6 = url[0] == '[';
        var isDrive = port.IsEmpty && colon <= 1;
        if (isIPv6 || isDrive)
        {
            return -1;
        }

        // Digits are no port in "ada:12/ab@host", but they are in "host:80/@ada" and "host:80?to=ada@example.com".
        var mayBePort = port.Length is > 0 and <= LongestPort && !port.ContainsAnyExcept(Characters.Digit);
        var next = url[slash..].IndexOfAny('@', '/', '=');
        var runsUpToSign = next > 1 && url[slash + next] == '@';
        return mayBePort && !runsUpToSign ? -1 : url.IndexOf('@');
    }

    // In "ada:se@cr/et@host?to=a@b", what seems the host "cr" is more of the password. The query is not.
    static int SignAfterSignInPassword(ReadOnlySpan<char> url, int firstSign)
    {
        var query = url.Next(QueryStarts, 0);
        var beforeQuery = query > firstSign ? url[..query] : url;
        return beforeQuery.LastIndexOf('@');
    }
}
