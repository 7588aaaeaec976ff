using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Redacted.Policies;

namespace Redacted.Json;

/// <summary>
/// Hands each root value to a <see cref="RedactingSerializer"/>. A modifier of contracts alone would be lost without a
/// sign when someone sets another resolver or makes a context from the options, and a converter is not.
/// </summary>
sealed class RedactingConverterFactory(Policy policy) : JsonConverterFactory
{
    readonly ConditionalWeakTable<JsonSerializerOptions, RedactingSerializer> serializers = [];

    public static bool IsIn(JsonSerializerOptions options) =>
        options.Converters.Any(converter => converter is RedactingConverterFactory);

    public override bool CanConvert(Type typeToConvert) => true;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        new Converter(typeToConvert, serializers.GetValue(options, Create));

    RedactingSerializer Create(JsonSerializerOptions options) =>
        new(new Lazy<JsonSerializerOptions>(() => WithoutUs(options)), policy);

    static JsonSerializerOptions WithoutUs(JsonSerializerOptions options)
    {
        var plain = new JsonSerializerOptions(options);
        foreach (var ours in options.Converters.OfType<RedactingConverterFactory>())
        {
            plain.Converters.Remove(ours);
        }

        plain.MakeReadOnly();
        return plain;
    }

    // A converter of object serves for any type, so that Native AOT need not make one for each.
    sealed class Converter(Type declared, RedactingSerializer serializer) : JsonConverter<object>
    {
        public override bool CanConvert(Type typeToConvert) => true;

        public override object? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize(ref reader, serializer.Plain.GetTypeInfo(declared));

        public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
            serializer.Write(writer, value, declared);
    }
}
