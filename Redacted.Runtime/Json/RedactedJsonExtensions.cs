using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization.Metadata;
using Redacted;
using Redacted.CompilerServices;
using Redacted.Json;
using Redacted.Policies;
using Redacted.Secrets;

namespace System.Text.Json;

/// <summary>
/// Chooses what System.Text.Json does with secrets. Each method changes only the options it is called on, and returns
/// them.
/// </summary>
public static class RedactedJsonExtensions
{
    /// <summary>
    /// Makes these options write JSON for logs: marked members, secrets, sensitive names and patterns are hidden.
    /// </summary>
    /// <param name="options">The options to change. Do not give them to an API, which needs the real values.</param>
    /// <param name="redaction">What to hide beyond the marks, and what to reveal.</param>
    public static JsonSerializerOptions Redact(this JsonSerializerOptions options, RedactionOptions? redaction = null)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Converters.Insert(0, new RedactingConverterFactory(Policy.Of(redaction)));
        var resolver = options.TypeInfoResolver ?? DefaultResolver();
        options.TypeInfoResolver = resolver is null ? null : new OuterResolver(resolver);
        return options;
    }

    /// <summary>Writes the plain value of each <see cref="Secret{T}"/>, for its intended recipient.</summary>
    public static JsonSerializerOptions RevealSecrets(this JsonSerializerOptions options) =>
        Use(options, new SecretJsonMode(true, null));

    /// <summary>Writes each <see cref="Secret{T}"/> as an encrypted string, and reads only such strings.</summary>
    /// <param name="options">The options to change.</param>
    /// <param name="protect">Encrypts, such as <c>IDataProtector.Protect</c>.</param>
    /// <param name="unprotect">Decrypts, such as <c>IDataProtector.Unprotect</c>.</param>
    public static JsonSerializerOptions ProtectSecrets(
        this JsonSerializerOptions options,
        Func<byte[], byte[]> protect,
        Func<byte[], byte[]> unprotect
    )
    {
        ArgumentNullException.ThrowIfNull(protect);
        ArgumentNullException.ThrowIfNull(unprotect);
        return Use(options, new SecretJsonMode(true, new SecretProtection(protect, unprotect)));
    }

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2026",
        Justification = "Only where the serializer would use reflection anyway."
    )]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "As for IL2026.")]
    static DefaultJsonTypeInfoResolver? DefaultResolver() =>
        JsonSerializer.IsReflectionEnabledByDefault ? new DefaultJsonTypeInfoResolver() : null;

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
