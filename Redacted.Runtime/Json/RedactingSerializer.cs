using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Redacted.Policies;
using Redacted.Walking;

namespace Redacted.Json;

/// <summary>
/// Lets the serializer write a value, and takes away from that. <see cref="MaskingContracts"/> keeps hidden members
/// from being read. <see cref="JsonEditor"/> then applies names, patterns and limits to the text, whichever converter
/// wrote it.
/// </summary>
sealed class RedactingSerializer
{
    readonly Lazy<JsonSerializerOptions> plain;
    readonly Lazy<JsonSerializerOptions> masking;
    readonly Policy policy;
    bool hasOpaqueConverters;

    public RedactingSerializer(Lazy<JsonSerializerOptions> plain, Policy policy)
    {
        this.plain = plain;
        this.policy = policy;
        masking = new(CreateMaskingOptions);
    }

    /// <summary>The user's options as they would be without us.</summary>
    public JsonSerializerOptions Plain => plain.Value;

    public void Write(Utf8JsonWriter writer, object value, Type declared)
    {
        if (PiecewiseText.HoldsSecret(policy, value))
        {
            writer.WriteStringValue(policy.Mask);
            return;
        }

        var output = new BoundedBuffer(policy.Limits);
        var failure = Serialize(output, writer.Options, value, declared);

        // A converter of the user's can read a marked member of some object inside, and write it under any name.
        var hidden = hasOpaqueConverters ? HiddenContent.Of(policy, [value]) : null;
        var json = new JsonEditor(policy, output.Written, writer.Options, hidden).Edit(failure);
        if (writer.Options.Indented && writer.CurrentDepth > 0)
        {
            using var document = JsonDocument.Parse(json, new JsonDocumentOptions { MaxDepth = int.MaxValue });
            document.WriteTo(writer);
        }
        else
        {
            writer.WriteRawValue(json.Span, skipInputValidation: true);
        }
    }

    /// <returns>Null, or the placeholder for what follows where the serializer stopped.</returns>
    string? Serialize(BoundedBuffer output, JsonWriterOptions format, object value, Type declared)
    {
        using var writer = new Utf8JsonWriter(output, format);
        using var run = SerializerRun.Begin();
        try
        {
            JsonSerializer.Serialize(writer, value, masking.Value.GetTypeInfo(declared));
            return null;
        }
        catch (Exception exception)
        {
            return output.IsFull ? Placeholder.TooMany : Placeholder.Threw(exception);
        }
    }

    JsonSerializerOptions CreateMaskingOptions()
    {
        var contracts = new MaskingContracts(policy, Plain, () => hasOpaqueConverters = true);
        var options = new JsonSerializerOptions(Plain)
        {
            TypeInfoResolver = JsonTypeInfoResolver
                .Combine(new Twin.Resolver(), Plain.TypeInfoResolver)
                .WithAddedModifier(contracts.Modify),
        };
        options.Converters.Insert(0, new WholeValueConverterFactory(policy, Plain));
        options.MakeReadOnly();
        return options;
    }
}
