using System.Security.Cryptography;
using System.Text.Json;

namespace Redacted.Secrets;

/// <summary>
/// The envelope around what the user's two functions encrypt. Users store it, so it never changes: docs/internals/formats.md
/// describes it.
/// </summary>
sealed class SecretProtection(Func<byte[], byte[]> protect, Func<byte[], byte[]> unprotect)
{
    const string Scheme = "redacted:v";
    const string Prefix = Scheme + "1:";

    // A cipher without authentication turns a wrong key into wrong bytes, and this tells them from the right ones.
    const int CheckLength = 8;

    public static bool IsProtected(string? text) =>
        text?.Length > Scheme.Length
        && text.StartsWith(Scheme, StringComparison.Ordinal)
        && char.IsAsciiDigit(text[Scheme.Length]);

    public string Seal(ReadOnlySpan<byte> json)
    {
        byte[] plain = [.. Check(json), .. json];
        try
        {
            return Prefix + Encode(protect(plain));
        }
        catch (Exception exception)
        {
            throw new JsonException(
                $"The protect function failed on a secret ({exception.GetType().Name}). "
                    + "With a public key, the usual cause is a value longer than the key can hold."
            );
        }
    }

    public byte[] Open(string? text)
    {
        if (text?.StartsWith(Prefix, StringComparison.Ordinal) != true)
        {
            throw new JsonException(
                IsProtected(text)
                    ? "The protected secret has a newer format than this version of Redacted.Runtime reads. "
                        + "Update the package."
                    : "The value is not a protected secret. Write it with options that call ProtectSecrets()."
            );
        }

        var cause = "its check failed";
        try
        {
            var body = text[Prefix.Length..];
            var cipher = Convert.FromBase64String(
                body.Replace('-', '+').Replace('_', '/') + new string('=', -body.Length & 3)
            );
            if (
                Encode(cipher) == body
                && unprotect(cipher) is { Length: > CheckLength } plain
                && CryptographicOperations.FixedTimeEquals(
                    plain.AsSpan(0, CheckLength),
                    Check(plain.AsSpan(CheckLength))
                )
            )
            {
                return plain[CheckLength..];
            }
        }
        catch (Exception exception)
        {
            cause = exception.GetType().Name;
        }

        throw new JsonException(
            $"The protected secret cannot be opened ({cause}). The key is wrong, or the text was changed."
        );
    }

    static ReadOnlySpan<byte> Check(ReadOnlySpan<byte> json) => SHA256.HashData(json).AsSpan(0, CheckLength);

    static string Encode(byte[] cipher) =>
        Convert.ToBase64String(cipher).TrimEnd('=').Replace('+', '-').Replace('/', '_');
}
