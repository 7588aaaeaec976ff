using System.Buffers;
using System.Text.Unicode;

namespace Redacted.Scrubbing.Finders;

/// <summary>Tells a credential after <c>Bearer</c> or <c>Basic</c> from the prose that also follows those words.</summary>
static class HttpCredentials
{
    const int LongestBasic = 1024;

    static readonly SearchValues<char> Token = SearchValues.Create(Characters.LettersAndDigits + "-._~+/|%");
    static readonly SearchValues<byte> Controls = SearchValues.Create([
        .. Enumerable.Range(0, 32).Select(code => (byte)code),
    ]);
    static readonly SearchValues<char> Padding = SearchValues.Create("=");
    static readonly SearchValues<char> Prose = SearchValues.Create("abcdefghijklmnopqrstuvwxyz-/");

    /// <returns>Where to go on searching.</returns>
    public static int Read(ReadOnlySpan<char> text, int at, ref Findings findings)
    {
        var isBearer = (text[at + 1] | 0x20) == 'e';
        var scheme = at + (isBearer ? "Bearer" : "Basic").Length;
        var start = text.Skip(Characters.Blanks, scheme);
        if (start == scheme)
        {
            return scheme;
        }

        var token = text[start..text.Skip(Token, start)].TrimEnd('.');
        var end = text.Skip(Padding, start + token.Length);

        // A challenge: Bearer error="invalid_token"
        var isParameter =
            end == start + token.Length + 1
            && !token.ContainsAny(Characters.Digit)
            && !token.ContainsAny(Characters.Capital);
        if (isBearer ? !isParameter && IsBearerToken(token) : IsUserAndPassword(token))
        {
            findings.Add(isBearer ? ScrubRule.Bearer : ScrubRule.Basic, start, end);
        }

        return start;
    }

    static bool IsBearerToken(ReadOnlySpan<char> token) =>
        token.Length >= 20
        || (token.Length >= 6 && token[1..].ContainsAnyExcept(Prose) && token.ContainsAnyExcept(Characters.Capital));

    static bool IsUserAndPassword(ReadOnlySpan<char> token)
    {
        Span<char> padded = stackalloc char[LongestBasic + 4];
        Span<byte> plain = stackalloc byte[LongestBasic];
        token = token[..Math.Min(token.Length, LongestBasic)];
        token.CopyTo(padded);
        padded.Slice(token.Length, 3).Fill('=');
        return Convert.TryFromBase64Chars(padded[..((token.Length + 3) & ~3)], plain, out var length)
            && length >= 3
            && plain[..length].Contains((byte)':')
            && !plain[..length].ContainsAny(Controls)
            && (length >= 12 || Utf8.IsValid(plain[..length]));
    }
}
