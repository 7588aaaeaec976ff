using System.Buffers;
using System.Text.Unicode;

namespace Redacted.Scrubbing.Keys;

/// <summary>
/// Tells a credential after <c>Bearer</c> or <c>Basic</c> from the prose that also follows those words.
/// </summary>
static class HttpCredentials
{
    const string Bearer = "bearer";
    const int LongestBasic = 1024;
    const int ShortestBearer = 6;
    const int LongerThanWords = 20;

    // "a:b" is the shortest user and password.
    const int FewestBasicBytes = 3;

    // A short word can decode to a colon among other bytes by chance. A long one does not, so it may be in a code page.
    const int FewestBytesInAnyEncoding = 12;

    // Base64 comes in groups of four characters.
    const int Group = 4;

    static readonly SearchValues<char> Token = SearchValues.Create(Characters.LettersAndDigits + "-._~+/|%");
    static readonly SearchValues<byte> Controls = SearchValues.Create([
        .. Enumerable.Range(0, ' ').Select(code => (byte)code),
    ]);
    static readonly SearchValues<char> Padding = SearchValues.Create("=");
    static readonly SearchValues<char> Prose = SearchValues.Create("abcdefghijklmnopqrstuvwxyz-/");

    public static readonly string[] Schemes = [Bearer, "basic"];

    /// <returns>Where to go on searching.</returns>
    public static int Read(ReadOnlySpan<char> text, int at, string name, ref Findings findings)
    {
        var isBearer = name == Bearer;
        var scheme = at + name.Length;
        var start = text.Skip(Characters.Blanks, scheme);
        if (start == scheme || !text.StartsWord(at))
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
        var isCredential = isBearer ? !isParameter && IsBearerToken(token) : IsUserAndPassword(token);
        if (isCredential)
        {
            findings.Add(isBearer ? ScrubRule.Bearer : ScrubRule.Basic, start, end);
        }

        return start;
    }

    // "Bearer Authentication" and "BEARER TOKENS" are prose.
    static bool IsBearerToken(ReadOnlySpan<char> token)
    {
        if (token.Length < ShortestBearer)
        {
            return false;
        }

        var isWord = !token[1..].ContainsAnyExcept(Prose) || !token.ContainsAnyExcept(Characters.Capital);
        return !isWord || token.Length >= LongerThanWords;
    }

    static bool IsUserAndPassword(ReadOnlySpan<char> token)
    {
        var sample = token.UpTo(LongestBasic);
        var paddedLength = (sample.Length + Group - 1) / Group * Group;
        Span<char> padded = stackalloc char[paddedLength];
        padded.Fill('=');
        sample.CopyTo(padded);

        Span<byte> buffer = stackalloc byte[LongestBasic];
        var isBase64 = Convert.TryFromBase64Chars(padded, buffer, out var length);
        var plain = buffer[..length];
        return isBase64
            && length >= FewestBasicBytes
            && plain.Contains((byte)':')
            && !plain.ContainsAny(Controls)
            && (length >= FewestBytesInAnyEncoding || Utf8.IsValid(plain));
    }
}
