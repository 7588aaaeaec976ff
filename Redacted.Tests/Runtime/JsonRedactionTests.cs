using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using AssemblyToProcess;

namespace Redacted.Tests.Runtime;

public partial class JsonRedactionTests
{
    const string Expected = """{"id":1,"name":"ada","password":"***"}""";

    static readonly User Ada = new(1, "ada", "hunter2");

    static JsonSerializerOptions Web() =>
        new(JsonSerializerDefaults.Web)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            DictionaryKeyPolicy = JsonNamingPolicy.CamelCase,
        };

    [Test]
    public void It_holds_however_a_generated_context_is_joined_to_the_options()
    {
        var (first, last) = (Web(), Web().Redact());
        first.TypeInfoResolver = last.TypeInfoResolver = Context.Default;
        Assert.That(JsonSerializer.Serialize(Ada, first.Redact()), Is.EqualTo(Expected));
        Assert.That(JsonSerializer.Serialize(Ada, last), Is.EqualTo(Expected));
        Assert.That(JsonSerializer.Serialize(Ada, new Context(Web().Redact()).User), Is.EqualTo(Expected));
        Assert.That(
            JsonSerializer.Serialize(Ada, Context.Default.User),
            Does.Contain("hunter2"),
            "other options are untouched"
        );
    }

    [Test]
    public void A_value_with_nothing_to_hide_is_written_as_the_serializer_would()
    {
        var value = new Report(
            new Circle(2),
            DayOfWeek.Monday,
            null,
            [KeyValuePair.Create("a", 1)],
            new() { ["Big"] = [1.5, null] },
            7,
            new Label("x")
        );
        Assert.That(
            JsonSerializer.Serialize(value, Web().Redact()),
            Is.EqualTo(JsonSerializer.Serialize(value, Web()))
        );
        Assert.That(
            JsonSerializer.Serialize<Figure>(new Circle(2), Web().Redact()),
            Is.EqualTo("""{"$type":"circle","radius":2}""")
        );
    }

    [Test]
    public void Converters_and_loose_JSON_let_nothing_through()
    {
        var options = Web().RevealSecrets().Redact();
        options.Converters.Add(new Raw());
        var value = new
        {
            Boxed = new Box(Ada),
            Own = new Database("db", "hunter2"),
            Loose = JsonNode.Parse("""{"token":[1],"a":["pwd=hunter2"]}"""),
            Held = Secret.Of("hunter2"),
            entry = (Pin?)new Pin(1234, 1),
        };
        Assert.That(
            JsonSerializer.Serialize(value, options),
            Is.EqualTo(
                $$"""{"boxed":{{Expected}},"own":"***","loose":{"token":"***","a":["pwd=***"]},"held":"***","""
                    + """
                    "entry":{"digits":"***","tries":1}}
                    """
            )
        );
    }

    [JsonDerivedType(typeof(Circle), "circle")]
    abstract record Figure;

    sealed record Circle(int Radius) : Figure;

    record Named;

    sealed record Label(string OnlyInTheSubclass) : Named;

    sealed record Report(
        Figure Figure,
        [property: JsonConverter(typeof(JsonStringEnumConverter)), JsonPropertyName("on")] DayOfWeek Day,
        string Absent,
        List<KeyValuePair<string, int>> Pairs,
        Dictionary<string, double?[]> Map,
        [property: JsonNumberHandling(JsonNumberHandling.WriteAsString)] long Id,
        Named Declared
    )
    {
        [JsonIgnore]
        public string Ignored { get; } = "x";

        [JsonExtensionData]
        public Dictionary<string, object> More { get; } = new() { ["extra"] = true };
    }

    [JsonConverter(typeof(Unboxing))]
    sealed record Box(User Content);

    sealed class Unboxing : JsonConverter<Box>
    {
        public override Box Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, Box value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Content, options);
    }

    sealed class Raw : JsonConverter<Database>
    {
        public override Database Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, Database value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Pw);
    }

    [JsonSerializable(typeof(User))]
    sealed partial class Context : JsonSerializerContext;
}
