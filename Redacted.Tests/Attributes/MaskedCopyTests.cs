using System.Text.Json;
using System.Text.Json.Serialization;
using AssemblyToProcess;
using Redacted.CompilerServices;

namespace Redacted.Tests.Attributes;

/// <summary>What woven code does around a serializer, for an object that is not plain data and so is not copied.</summary>
public class MaskedCopyTests
{
    static readonly Database Database = new("db", "hunter2");
    static readonly JsonSerializerOptions Encoding = new() { Converters = { new Shouting() } };

    [Test]
    public void It_is_serialized_itself_and_masked_in_the_text()
    {
        Assert.That(MaskedCopy.Of(Database, isKnownToHide: true, "System.Text.Json").Value, Is.SameAs(Database));
        Assert.That(Serialize(Database, null), Is.EqualTo("""{"Host":"db","Pw":"***","Connection":"***"}"""));
    }

    [Test]
    public void A_converter_that_encodes_a_hidden_member_masks_the_whole_text() =>
        Assert.That(Serialize(new[] { Database }, Encoding), Is.EqualTo("***"));

    [TestCase("System.String", true)]
    [TestCase("System.Collections.Generic.List`1|System.String", true)]
    [TestCase("System.StringComparer|System.Str", false)]
    public void A_receiver_is_known_by_its_exact_type(string types, bool expected)
    {
        Assert.That(Masking.IsOneOf("a", types), Is.EqualTo(expected));
        Assert.That(Masking.IsOneOf(new List<int>(), types), Is.EqualTo(types.Contains("List")));
        Assert.That(Masking.IsOneOf(null, types), Is.False);
    }

    static object Serialize(object value, JsonSerializerOptions options)
    {
        var copy = MaskedCopy.Of(value, isKnownToHide: true, "System.Text.Json");
        return MaskedCopy.Finish(JsonSerializer.Serialize(copy.Value, options), copy);
    }

    sealed class Shouting : JsonConverter<Database>
    {
        public override Database Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, Database value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            writer.WriteString("loud", value.Pw.ToUpperInvariant());
            writer.WriteEndObject();
        }
    }
}
