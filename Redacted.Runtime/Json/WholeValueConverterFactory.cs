using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Redacted.Policies;
using Redacted.Shapes;
using Redacted.Walking;

namespace Redacted.Json;

/// <summary>Writes a mask or a placeholder for the types whose members the contracts cannot mask one by one.</summary>
sealed class WholeValueConverterFactory(Policy policy, JsonSerializerOptions plain) : JsonConverterFactory
{
    /// <summary>
    /// Whether the serializer would write a type with hidden members through a converter, or as a collection. Either
    /// could give those members under any name.
    /// </summary>
    public static bool WritesUnseen(JsonTypeInfoKind kind, Shape shape) =>
        !shape.Plan.IsEmpty
        && kind != JsonTypeInfoKind.Object
        && (kind == JsonTypeInfoKind.None || shape.Kind == Kind.Object);

    public override bool CanConvert(Type typeToConvert) => TextFor(typeToConvert) is not null;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        new Converter(TextFor(typeToConvert)!);

    Func<object, string>? TextFor(Type type)
    {
        var shape = Shape.Of(type);
        if (shape.Kind == Kind.Secret)
        {
            return secret => Walk.TextOf(policy, secret);
        }

        var isAsyncSequence = type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IAsyncEnumerable<>);
        var contract = PlainContract(type);
        if (isAsyncSequence || (shape.Kind == Kind.Untouchable && contract?.Kind != JsonTypeInfoKind.None))
        {
            return value => value.GetType().ToString();
        }

        // One such member, as an exception's TargetSite, would otherwise end the output.
        if (contract?.Converter.GetType().Name == "UnsupportedTypeConverter`1")
        {
            return _ => Placeholder.Threw(new NotSupportedException());
        }

        var mask = shape.Plan.WholeType?.Mask ?? policy.Mask;
        return contract is not null && WritesUnseen(contract.Kind, shape) ? _ => mask : null;
    }

    // The serializer asks about members that it then ignores, and whose types it could not write.
    JsonTypeInfo? PlainContract(Type type)
    {
        try
        {
            return plain.TypeInfoResolver?.GetTypeInfo(type, plain);
        }
        catch (Exception exception) when (exception is InvalidOperationException or NotSupportedException)
        {
            return null;
        }
    }

    sealed class Converter(Func<object, string> textOf) : JsonConverter<object>
    {
        public override bool CanConvert(Type typeToConvert) => true;

        public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("These options only write.");

        public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
            writer.WriteStringValue(textOf(value));

        public override void WriteAsPropertyName(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
            writer.WritePropertyName(textOf(value));
    }
}
