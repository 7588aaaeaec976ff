using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Redacted.Secrets;

namespace Redacted.CompilerServices;

/// <summary>
/// The converter of <see cref="Secret{T}"/>. It is public because source-generated contexts create it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SecretJsonConverterFactory : JsonConverterFactory
{
    readonly SecretJsonMode mode;

    /// <summary>Writes the mask, and reads the plain value.</summary>
    public SecretJsonConverterFactory() => mode = SecretJsonMode.Masked;

    internal SecretJsonConverterFactory(SecretJsonMode mode) => this.mode = mode;

    /// <inheritdoc />
    public override bool CanConvert(Type typeToConvert) =>
        ISecretOfType.IsSecret(typeToConvert) || typeToConvert == typeof(ISecret);

    /// <inheritdoc />
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        typeToConvert == typeof(ISecret)
            ? new AnySecretConverter()
            : ISecretOfType.Blank(typeToConvert).CreateConverter(mode);

    sealed class AnySecretConverter : JsonConverter<ISecret>
    {
        public override ISecret Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new JsonException("An ISecret does not say what type to read. Declare it as a Secret<T>.");

        public override void Write(Utf8JsonWriter writer, ISecret value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(
                writer,
                value,
                options.GetTypeInfo(
                    value is ISecretOfType
                        ? value.GetType()
                        : throw new JsonException("Only a Secret<T> can be written as an ISecret.")
                )
            );
    }
}
