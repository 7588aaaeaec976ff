using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Redacted.Secrets;

/// <summary>Compares and hashes values without giving them away.</summary>
static class SecretEquality
{
    // Not the fingerprint key: replacing that must not lose the entries of a dictionary.
    static readonly byte[] Key = RandomNumberGenerator.GetBytes(32);

    public static bool AreEqual<T>(T left, T right) =>
        TryGetContent(left, out var first) && TryGetContent(right, out var second)
            ? left!.GetType() == right!.GetType() && CryptographicOperations.FixedTimeEquals(first, second)
            : EqualityComparer<T>.Default.Equals(left, right);

    public static int HashOf<T>(T value) =>
        TryGetContent(value, out var content) ? Hash(content) : Hash(BitConverter.GetBytes(value?.GetHashCode() ?? 0));

    static int Hash(ReadOnlySpan<byte> content)
    {
        Span<byte> hash = stackalloc byte[HMACSHA256.HashSizeInBytes];
        HMACSHA256.HashData(Key, content, hash);
        return BitConverter.ToInt32(hash);
    }

    static bool TryGetContent<T>(T value, out ReadOnlySpan<byte> content)
    {
        content = value switch
        {
            string text => MemoryMarshal.AsBytes(text.AsSpan()),
            char[] text => MemoryMarshal.AsBytes(text.AsSpan()),
            byte[] bytes => bytes,
            Memory<byte> bytes => bytes.Span,
            ReadOnlyMemory<byte> bytes => bytes.Span,
            _ => default,
        };
        return value is string or char[] or byte[] or Memory<byte> or ReadOnlyMemory<byte>;
    }
}
