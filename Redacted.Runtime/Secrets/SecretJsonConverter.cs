using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Redacted.Secrets;

sealed class SecretJsonConverter<T>(SecretJsonMode mode) : JsonConverter<Secret<T>>
{
    JsonTypeInfo<T>? contract;

    public override Secret<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var ofValue = Contract(options);
        var text = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
        if (text == Secret.DefaultMask && !mode.Reveals)
        {
            throw new JsonException(SecretFaults.MaskRead);
        }

        if (mode.Protection is null && SecretProtection.IsProtected(text))
        {
            throw new JsonException(
                "The value is a protected secret. Read it with options that call ProtectSecrets()."
            );
        }

        var json = mode.Protection?.Open(text);
        try
        {
            if (json is not null)
            {
                return Secret.Of(JsonSerializer.Deserialize(json, ofValue)!);
            }

            return Secret.Of(
                reader.TokenType == JsonTokenType.PropertyName
                    ? ((JsonConverter<T>)ofValue.Converter).ReadAsPropertyName(ref reader, typeof(T), options)
                    : JsonSerializer.Deserialize(ref reader, ofValue)!
            );
        }
        catch (Exception exception)
        {
            throw new JsonException(SecretFaults.NotConverted(typeof(T), exception));
        }
    }

    public override Secret<T> ReadAsPropertyName(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    ) => Read(ref reader, typeToConvert, options);

    public override void Write(Utf8JsonWriter writer, Secret<T> value, JsonSerializerOptions options)
    {
        if (TextOf(value, options) is { } text)
        {
            writer.WriteStringValue(text);
        }
        else
        {
            JsonSerializer.Serialize(writer, value.Reveal("RevealSecrets"), Contract(options));
        }
    }

    public override void WriteAsPropertyName(Utf8JsonWriter writer, Secret<T> value, JsonSerializerOptions options)
    {
        if (TextOf(value, options) is { } text)
        {
            writer.WritePropertyName(text);
        }
        else
        {
            ((JsonConverter<T>)Contract(options).Converter).WriteAsPropertyName(
                writer,
                value.Reveal("RevealSecrets")!,
                options
            );
        }
    }

    /// <returns>Null when the value itself is to be written.</returns>
    string? TextOf(Secret<T> secret, JsonSerializerOptions options)
    {
        if (mode.Protection is null)
        {
            return mode.Reveals ? null : secret.ToString();
        }

        // Never indented and barely escaped, because a public key has little room.
        var json = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(
            json,
            new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );
        JsonSerializer.Serialize(writer, secret.Reveal("ProtectSecrets"), Contract(options));
        return mode.Protection.Seal(json.WrittenSpan);
    }

    JsonTypeInfo<T> Contract(JsonSerializerOptions options)
    {
        var known = contract;
        if (known?.Options != options)
        {
            known = FindContract(options);
            contract = known;
        }

        return known;
    }

    // A source-generated context does not look inside a type that has a converter, so it may not know T.
    static JsonTypeInfo<T> FindContract(JsonSerializerOptions options)
    {
        if (options.TryGetTypeInfo(typeof(T), out var listed))
        {
            return (JsonTypeInfo<T>)listed;
        }

        var converter = BuiltInConverters.For(typeof(T))
            ?? throw new NotSupportedException(
                $"The JsonSerializerContext does not know the type inside a Secret<{typeof(T).Name}>. "
                    + $"Add [JsonSerializable(typeof({typeof(T).Name}))] to it."
            );
        return JsonMetadataServices.CreateValueInfo<T>(options, converter);
    }
}
