using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Redacted.Logging;

namespace Redacted.Json;

/// <summary>
/// Hands whole values to the walk. A modifier of contracts would be lost without a sign when someone sets
/// another resolver or makes a context from the options, and a converter is not.
/// </summary>
sealed class RedactingConverterFactory(Redactor redactor, JsonContracts? within = null) : JsonConverterFactory
{
    readonly ConditionalWeakTable<JsonSerializerOptions, JsonContracts> contracts = [];

    public override bool CanConvert(Type typeToConvert) => within?.IsLeaf(typeToConvert) != true;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        new Converter(
            typeToConvert,
            redactor,
            within ?? contracts.GetValue(options, outer => new JsonContracts(outer, redactor))
        );

    // A converter of object serves for any type, so that Native AOT need not make one for each.
    sealed class Converter(Type declared, Redactor redactor, JsonContracts contracts) : JsonConverter<object>
    {
        public override bool CanConvert(Type typeToConvert) => true;

        public override object? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize(ref reader, contracts.Plain.GetTypeInfo(declared));

        public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options)
        {
            if (new JsonWalk(redactor, contracts, declared).Visit(value) is { } node)
            {
                node.WriteTo(writer);
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }
}
