using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Redacted.Walking;

namespace Redacted.Views;

/// <summary>Stands for an object that is only printed. A serializer writes its text too.</summary>
[JsonConverter(typeof(AsJsonString))]
[TypeConverter(typeof(AsString))]
sealed class TextView(Branch node) : IFormattable, IView
{
    public override string ToString() => node.Walk.InContext(() => node.Text);

    public string ToString(string? format, IFormatProvider? formatProvider) =>
        node.Walk.InContext(() => node.Format(format, formatProvider));

    /// <summary>Newtonsoft.Json writes a type as a string if it has a converter of its own.</summary>
    internal sealed class AsString : TypeConverter;

    internal sealed class AsJsonString : JsonConverter<TextView>
    {
        public override TextView Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("A view is only written.");

        public override void Write(Utf8JsonWriter writer, TextView value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
