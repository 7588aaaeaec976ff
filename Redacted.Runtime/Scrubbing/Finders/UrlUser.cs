using System.Buffers;

namespace Redacted.Scrubbing.Finders;

/// <summary>The <c>user:password@</c> of a URL, also when the password was not percent-encoded.</summary>
static class UrlUser
{
    const int Longest = 4096;
    const int LongestBeforeAddress = 256;

    static readonly SearchValues<char> Ends = SearchValues.Create(" \t\r\n\"");

    /// <returns>The index of the <c>@</c>, or -1 when the URL has no user. <paramref name="password"/> is that index too when it has no password.</returns>
    public static int Read(ReadOnlySpan<char> text, int start, out int password)
    {
        var url = text[start..Math.Min(text.Length, start + Longest)];
        url = url.IndexOf("://") is >= 0 and var next ? url[..next] : url;
        url = url.IndexOfAny(Ends) is >= 0 and var end ? url[..end] : url;
        var authority = url.IndexOfAny('/', '?', '#') is >= 0 and var path ? path : url.Length;
        var (colon, at) = (url[..authority].IndexOf(':'), url[..authority].LastIndexOf('@'));

        // After the colon comes a port, or else a password with a slash in it.
        if (
            at < 0
            && colon >= 0
            && url[0] != '['
            && url[(colon + 1)..authority] is var port
            && (
                port.IsEmpty
                    ? colon > 1
                    : port.Length > 5 || port.ContainsAnyExcept(Characters.Digit) || IsNoQuery(url[authority..])
            )
        )
        {
            at = url.IndexOf('@');
        }

        // What seems a host without a dot or a port may be more of the password.
        if (at > colon && colon >= 0 && at < authority && !url[at..authority].ContainsAny('.', ':'))
        {
            at = url[..(url.IndexOfAny('?', ',', ';') is var query && query > at ? query : url.Length)]
                .LastIndexOf('@');
        }

        password = start + (colon >= 0 && colon < at ? colon + 1 : at);
        return at < 0 ? -1 : start + at;
    }

    /// <summary>Whether this <c>@</c> belongs to a URL, and so not to an e-mail address.</summary>
    public static bool EndsAt(ReadOnlySpan<char> text, int at) =>
        Math.Max(0, at - LongestBeforeAddress) is var from
        && text[from..at].LastIndexOf("://") is >= 0 and var scheme
        && Read(text, from + scheme + 3, out _) == at;

    static bool IsNoQuery(ReadOnlySpan<char> rest) =>
        rest.IndexOfAny('@', '/', '=') is > 1 and var first && rest[first] == '@';
}
