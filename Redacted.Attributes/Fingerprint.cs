using System.Security.Cryptography;

namespace Redacted;

/// <summary>The keyed hash behind <c>Hash = true</c>: the first 16 hex digits of an HMAC-SHA256.</summary>
public static class Fingerprint
{
    const int KeyLength = 32;
    const int DigitCount = 16;

    static volatile byte[] currentKey = RandomKey();

    /// <summary>Replaces the random key of this process, so that fingerprints match across runs and machines.</summary>
    /// <param name="key">At least 32 secret bytes. They are copied.</param>
    /// <exception cref="ArgumentException">The key is missing or too short.</exception>
    public static void SetKey(byte[] key)
    {
        _ = key ?? throw new ArgumentNullException(nameof(key));
        if (key.Length < KeyLength)
        {
            throw new ArgumentException(
                $"A fingerprint key needs at least {KeyLength} bytes, and this one has {key.Length}.",
                nameof(key)
            );
        }

        currentKey = (byte[])key.Clone();
    }

    internal static string Of(byte[] content)
    {
#if NET
        var hash = HMACSHA256.HashData(currentKey, content);
#else
        using var hmac = new HMACSHA256(currentKey);
        var hash = hmac.ComputeHash(content);
#endif
        var digits = new char[DigitCount];
        for (var i = 0; i < DigitCount; i++)
        {
            digits[i] = "0123456789abcdef"[i % 2 == 0 ? hash[i / 2] >> 4 : hash[i / 2] & 15];
        }

        return new string(digits);
    }

    static byte[] RandomKey()
    {
        var key = new byte[KeyLength];
        using var random = RandomNumberGenerator.Create();
        random.GetBytes(key);
        return key;
    }
}
