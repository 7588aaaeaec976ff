using System.Dynamic;
using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using AssemblyToProcess;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Logs;
using Serilog;
using Serilog.Formatting.Display;

namespace Redacted.Tests.Logging;

/// <summary>What takes an object's place shows no more than the object would, and has its shape.</summary>
public class ViewTests
{
    static readonly LogRedactor Redactor = new();

    interface INamed
    {
        string Name { get; }
    }

    [Test]
    public void A_serializer_is_shown_what_it_would_write_of_the_object() =>
        Assert.That(
            JsonSerializer.Serialize(Redactor.RedactValue("X", new Booking())),
            Is.EqualTo(
                """{"Password":"***","Guest":{"Name":"ada"},"Host":{"Name":"ada"},"Others":[{"Name":"ada"}],"""
                    + """
                    "ByRoom":{"a":{"Name":"ada"}},"Any":{"Diagnosis":"flu","Name":"ada"},"room_no":7}
                    """
            )
        );

    [Test]
    public void A_list_keeps_the_declared_type_of_its_items() =>
        Assert.That(
            JsonSerializer.Serialize(Redactor.RedactValue("X", new List<INamed> { new Patient(), new Locked() })),
            Is.EqualTo("""[{"Name":"ada"},{"Name":"bob"}]""")
        );

    [Test]
    public void A_type_that_has_a_converter_shows_no_members() =>
        Assert.That(JsonSerializer.Serialize(Redactor.RedactValue("X", new Converted())), Is.EqualTo("{}"));

    [Test]
    public void What_a_types_own_code_keeps_from_a_serializer_stays_out()
    {
        object[] values = [new Conditional(), new SelfWriting(), new Prepared(), new PreparedByAttribute()];
        Assert.That(
            values.Select(value => JsonSerializer.Serialize(Redactor.RedactValue("X", value))),
            Is.EqualTo(["""{"NoteSpecified":false,"Pin":"***"}""", "{}", "{}", "{}"])
        );
    }

    [Test]
    public void Serilog_is_not_given_the_text_of_a_token_that_it_would_list()
    {
        var token = Newtonsoft.Json.Linq.JObject.Parse("""{"note":"internal","password":"hunter2"}""");
        var call = new Call("{X} {Y}", token, new object[] { token }) { Scope = ("Z", token) };
        Assert.That(
            Host.All["Redact() before Serilog"](call, null),
            Does.Contain("\"X\":\"***\"").And.Not.Match("internal|hunter2")
        );
    }

    [Test]
    public void A_clean_record_with_a_query_keeps_its_type() =>
        Assert.That(
            Host.All["Redact() before Serilog"](
                new Call("{@X}", new Basket(Enumerable.Range(1, 2).Select(n => -n))),
                null
            ),
            Does.Contain("""{"Items":[-1,-2],"$type":"Basket"}""")
        );

    [Test]
    public void Newtonsoft_is_shown_only_the_members_that_opt_in() =>
        Assert.That(
            Newtonsoft.Json.JsonConvert.SerializeObject(Redactor.RedactValue("X", new Contract())),
            Is.EqualTo("""{"Password":"***"}""")
        );

    [Test]
    public void A_host_that_goes_by_run_time_types_keeps_them(
        [Values("Redact() before Serilog", "NLog JSON")] string host
    ) =>
        Assert.That(
            Host.All[host](new Call("{@X}", new Booking()), null),
            Does.Contain("\"Guest\":{\"Diagnosis\":\"flu\"").And.Contain("\"Room\":7")
        );

    [Test]
    public void An_expando_object_stays_an_object()
    {
        IDictionary<string, object> expando = new ExpandoObject();
        expando["User"] = "ada";
        expando["Password"] = "hunter2";
        var route = new Microsoft.AspNetCore.Routing.RouteValueDictionary(expando);

        const string Expected = """{"User":"ada","Password":"***"}""";
        using var all = Assert.EnterMultipleScope();
        foreach (var value in (object[])[expando, route])
        {
            Assert.That(JsonSerializer.Serialize(Redactor.RedactValue("X", value)), Is.EqualTo(Expected));
            Assert.That(Host.All["NLog JSON"](new Call("{@X}", value), null), Does.Contain($"\"X\":{Expected}"));
        }
    }

    [Test]
    public void A_formattable_string_is_written_as_the_host_writes_it()
    {
        FormattableString text = $"hello {"ada"}";
        var formatter = new MessageTemplateTextFormatter("{Message:j}", null);
        var plain = new TextSink(formatter);
        using var serilog = new LoggerConfiguration().WriteTo.Sink(plain).CreateLogger();
        serilog.Information("{@X}", text);

        using var all = Assert.EnterMultipleScope();
        Assert.That($"{Host.Serilog(formatter, logger => logger.Information("{@X}", text))}", Is.EqualTo($"{plain}"));
        Assert.That(
            JsonSerializer.Serialize(text, new JsonSerializerOptions().Redact()),
            Is.EqualTo(JsonSerializer.Serialize(text))
        );
        Assert.That(
            JsonSerializer.Serialize(Redactor.RedactValue("X", text)),
            Is.EqualTo(JsonSerializer.Serialize(text))
        );
    }

    [Test]
    public void A_formattable_string_with_a_secret_is_masked([Values("{X} {N}", "{@X} {N}")] string template)
    {
        FormattableString text = $"visible pwd={"hunter2"}";
        var outputs = Host.All.Values.Select(write => write(new Call(template, text, 1), null));
        Assert.That(outputs, Has.All.Contain("visible").And.None.Contain("hunter"));
    }

    [Test]
    public void OpenTelemetry_is_given_an_array_for_an_array([Values("{X} {N}", "{@X} {N}")] string template)
    {
        var records = new List<LogRecord>();
        using (
            var factory = LoggerFactory.Create(logging =>
                logging.AddOpenTelemetry(telemetry => telemetry.AddInMemoryExporter(records)).Redact()
            )
        )
        {
            Host.Write(factory.CreateLogger("a"), new Call(template, new[] { new Pin(1234, 3) }, 1));
        }

        var value = records.Single().Attributes[0].Value;
        Assert.That(value, Is.InstanceOf<Array>());
        Assert.That(string.Join(',', (object[])value), Is.EqualTo("Pin { Digits = ***, Tries = 3 }"));
    }

    class Person : INamed
    {
        public string Name { get; } = "ada";
    }

    sealed class Patient : Person
    {
        public string Diagnosis { get; } = "flu";
    }

    sealed class Locked : INamed
    {
        public string Name { get; } = "bob";

        public int Password { get; } = 1234;
    }

    // No copy can hold a mask in the number, so the object becomes a dictionary.
    sealed class Booking
    {
        public int Password { get; } = 1234;

        public INamed Guest { get; } = new Patient();

        public Person Host { get; } = new Patient();

        public IEnumerable<INamed> Others { get; } = new List<Patient> { new() };

        public Dictionary<string, INamed> ByRoom { get; } = new() { ["a"] = new Visitor() };

        public object Any { get; } = new Patient();

        [JsonConverter(typeof(Withholding<string>))]
        public string Note { get; } = "private";

        [JsonPropertyName("room_no")]
        public int Room { get; } = 7;
    }

    sealed class Visitor : Person
    {
        public int Token { get; } = 1234;
    }

    [JsonConverter(typeof(Withholding<Converted>))]
    sealed class Converted
    {
        public int Password { get; } = 1234;

        public string Note { get; } = "private";
    }

    [System.Runtime.Serialization.DataContract]
    sealed class Contract
    {
        [System.Runtime.Serialization.DataMember]
        public int Password { get; set; } = 1234;

        public string Note { get; } = "private";
    }

    sealed class Withholding<T> : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue("-");
    }

    sealed record Basket(IEnumerable<int> Items);

    class Card
    {
        public int Pin { get; } = 1234;

        public string Note { get; set; } = "internal";
    }

    sealed class Conditional : Card
    {
        public string Remark { get; } = "internal";

        public bool NoteSpecified { get; set; }

        public bool ShouldSerializeRemark() => NoteSpecified;
    }

    [Serializable]
    sealed class SelfWriting : Card, ISerializable
    {
        public void GetObjectData(SerializationInfo info, StreamingContext context) => info.AddValue("Pin", Pin);
    }

    sealed class Prepared : Card, IJsonOnSerializing
    {
        public void OnSerializing() => Note = null;
    }

    sealed class PreparedByAttribute : Card
    {
        [OnSerializing]
        internal void Prepare(StreamingContext context) => Note = null;
    }
}
