namespace Redacted.Tests.Fody;

/// <summary>JSON is no secret when its options have <c>Redact()</c> on every path.</summary>
public class RedactingOptionsTests
{
    const string Members = """
        static readonly JsonSerializerOptions ForLogs = Make();
        static JsonSerializerOptions Make() => new JsonSerializerOptions().Redact();
        static void Replace(ref JsonSerializerOptions options) => options = new();

        class Injected { public JsonSerializerOptions O { get; } = Make(); }
        class Chained { public readonly JsonSerializerOptions O; public Chained() : this(1) { } Chained(int n) { O = Make(); } }
        class InTwoSteps { public readonly JsonSerializerOptions O; public InTwoSteps() { O = new(); O.Redact(); } }
        static class OnFirstUse { static JsonSerializerOptions o; public static JsonSerializerOptions O => o ??= Make(); }

        class Sometimes { public readonly JsonSerializerOptions O; public Sometimes(bool b) { if (b) O = Make(); } }
        class Forgetful { public readonly JsonSerializerOptions O; public Forgetful() { } Forgetful(int n) { O = Make(); } }
        static class Later { public static JsonSerializerOptions O { get; set; } static void Init() => O = Make(); }
        static class Swapped { public static JsonSerializerOptions O = Make(); }
        static class Early { public static readonly JsonSerializerOptions Copy = O, O = Make(); }
        static class Tested { static JsonSerializerOptions o; public static JsonSerializerOptions Get() { if (o == null) o = Make(); return o; } }
        static class Halfhearted { static JsonSerializerOptions o; public static JsonSerializerOptions Get() { if (o == null && !Yes) o = Make(); return o; } }
        static class Skipped { static JsonSerializerOptions o; public static JsonSerializerOptions Get() { if (!Yes && o == null) o = Make(); return o; } }
        class Peer { JsonSerializerOptions o; public JsonSerializerOptions Of(Peer other) { o = Make(); return other.o; } }
        struct Holder() { public readonly JsonSerializerOptions O = Make(); }

        class Plain : System.Text.Json.Serialization.JsonConverter<User>
        {
            public override User Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => null;
            public override void Write(Utf8JsonWriter writer, User user, JsonSerializerOptions options) =>
                writer.WriteStringValue(user.Pin);
        }
        """;

    static readonly string[] Redacting =
    [
        "var o = ForLogs;",
        "var o = Make();",
        "var o = Make(); await Task.Yield();",
        "var o = new JsonSerializerOptions(ForLogs);",
        "var o = new JsonSerializerOptions(); o.Redact();",
        "var o = new JsonSerializerOptions { WriteIndented = true }; o.Redact();",
        "var first = new JsonSerializerOptions(); first.Redact(); var o = new JsonSerializerOptions(first);",
        "var o = new Injected().O;",
        "var o = new Chained().O;",
        "var o = new InTwoSteps().O;",
        "var o = OnFirstUse.O;",
        "var o = Tested.Get();",
    ];

    static readonly string[] Doubtful =
    [
        "var o = new JsonSerializerOptions();",
        "var o = !Yes ? ForLogs : new JsonSerializerOptions();",
        "var o = new JsonSerializerOptions(); if (!Yes) o.Redact();",
        "var first = new JsonSerializerOptions(); var o = new JsonSerializerOptions(first); first.Redact();",
        "var o = new Sometimes(false).O;",
        "var o = new Forgetful().O;",
        "var o = Later.O;",
        "var o = Halfhearted.Get();",
        "var o = Skipped.Get();",
        "var o = new Peer().Of(new Peer());",
        "var o = Early.Copy;",
        "var o = default(Holder).O;",
        "var o = Make(); Replace(ref o);",
        "System.Threading.Interlocked.Exchange(ref Swapped.O, new()); var o = Swapped.O;",
    ];

    static readonly string[] Changed =
    [
        "var o = Make(); o.Converters.Clear();",
        "var o = Make(); o.Converters.Insert(0, new Plain());",
    ];

    [Test]
    public void Options_that_redact_by_themselves_raise_no_alarm([Values] bool release) =>
        Assert.That(Using(Redacting, "Console.Write(#);", release).Weave().Messages, Is.Empty);

    [TestCaseSource(nameof(Doubtful))]
    public void Options_that_may_not_redact_raise_one(string options) =>
        Expect.Reports(Using([options], "Console.Write(#);", release: false), "RED011", "Serialize → Write");

    [Test]
    public void JSON_that_is_only_logged_is_masked_whatever_became_of_its_options([Values] bool release)
    {
        string[] options = [.. Redacting, .. Doubtful, .. Changed];
        var woven = Using(options, """log.LogError("{J}", #);""", release).Weave().Clean();
        var outcomes = Task.Run(() => LoggingProgram.Run(woven, options.Length)).Result;
        using var all = Assert.EnterMultipleScope();
        foreach (var (statements, outcome) in options.Zip(outcomes))
        {
            Assert.That(outcome.Logged, Does.Contain("***").And.Not.Contain("hunter"), statements);
        }
    }

    static Snippet Using(string[] options, string call, bool release) =>
        LoggingProgram.Of(
            options.Select(statements => statements + call.Replace("#", "JsonSerializer.Serialize(u, o)")),
            Members
        ) with
        {
            Using = [.. LoggingProgram.Libraries, typeof(Secret)],
            Release = release,
        };
}
