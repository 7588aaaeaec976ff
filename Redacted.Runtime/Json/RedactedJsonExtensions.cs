using Redacted;
using Redacted.CompilerServices;
using Redacted.Json;

namespace System.Text.Json;

/// <summary>Chooses what System.Text.Json does with secrets. Each method changes only the options it is called on, and returns them.</summary>
public static class RedactedJsonExtensions
{
    /// <summary>Writes the plain value of each <see cref="Secret{T}"/>, for its intended recipient.</summary>
    public static JsonSerializerOptions RevealSecrets(this JsonSerializerOptions options) => Use(options, new SecretJsonMode(true, null));

    /// <summary>Writes each <see cref="Secret{T}"/> as an encrypted string, and reads only such strings.</summary>
    /// <param name="options">The options to change.</param>
    /// <param name="protect">Encrypts, such as <c>IDataProtector.Protect</c>.</param>
    /// <param name="unprotect">Decrypts, such as <c>IDataProtector.Unprotect</c>.</param>
    public static JsonSerializerOptions ProtectSecrets(this JsonSerializerOptions options, Func<byte[], byte[]> protect, Func<byte[], byte[]> unprotect)
    {
        ArgumentNullException.ThrowIfNull(protect);
        ArgumentNullException.ThrowIfNull(unprotect);
        return Use(options, new SecretJsonMode(true, new SecretProtection(protect, unprotect)));
    }

    static JsonSerializerOptions Use(JsonSerializerOptions options, SecretJsonMode mode)
    {
        ArgumentNullException.ThrowIfNull(options);
        foreach (var earlier in options.Converters.OfType<SecretJsonConverterFactory>().ToList())
        {
            options.Converters.Remove(earlier);
        }

        options.Converters.Add(new SecretJsonConverterFactory(mode));
        return options;
    }
}
