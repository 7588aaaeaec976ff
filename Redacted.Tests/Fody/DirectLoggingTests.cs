using Microsoft.Extensions.Logging;

namespace Redacted.Tests.Fody;

/// <summary>With <c>LogCalls="Warn"</c>, every flow to a log gets the warning that the console always gets.</summary>
public class DirectLoggingTests
{
    [TestCase("log.LogInformation(\"{Pw}\", db.Pw);")]
    [TestCase("log.LogInformation($\"pw {db.Pw} {1}\");")]
    [TestCase("var p = db.Pw; var q = \"pw \" + p; log.LogError(q);")]
    [TestCase("log.LogInformation(\"{Pin}\", db.Pin);")]
    [TestCase("log.LogInformation(\"{C}\", db.Connection);")]
    [TestCase("log.LogInformation(\"{X}\", new { db.Pw });")]
    [TestCase("log.BeginScope(new Dictionary<string, object> { [\"p\"] = db.Pw });")]
    [TestCase("var (_, p, _) = db; log.LogInformation(\"{P}\", p);")]
    [TestCase("Generated(log, db.Pw);")]
    [TestCase("LoggerMessage.Define<string>(0, 0, \"{P}\")(log, db.Pw, null);")]
    [TestCase("Serilog.Log.Information(\"{P}\", db.Pw);")]
    [TestCase("NLog.LogManager.GetLogger(\"x\").Info(\"{P}\", db.Pw);")]
    [TestCase("Console.WriteLine(\"{0}{1}{2}{3}\", 1, 2, 3, db.Pw);")]
    [TestCase("Console.Error.WriteLine(db?.Pw ?? \"none\");")]
    [TestCase("System.Diagnostics.Debug.WriteLine(db.Pw);")]
    [TestCase("System.Diagnostics.Trace.TraceError(db.Pw);")]
    [TestCase("throw new InvalidOperationException($\"bad {db.Pw}\");")]
    [TestCase("var p = db.Pw; await Task.Yield(); log.LogInformation(p);")]
    [TestCase("Action a = () => log.LogInformation(db.Pw); a();")]
    [TestCase("var p = db.Pw; Func<Task> a = async () => { await Task.Yield(); log.LogInformation(p); }; await a();")]
    [TestCase("Action<Db> a = d => Console.Write(d.Pw);")]
    public void A_hidden_value_that_reaches_a_logger_gets_a_warning_at_that_line(string statement)
    {
        foreach (var variant in Expect.Both(Method(statement)))
        {
            Assert.That(
                variant.Weave().Messages.Select(message => (message.Id, message.IsError, message.Line)),
                Is.EqualTo(new[] { ("RED011", false, (int?)8) })
            );
        }
    }

    [TestCase("log.LogInformation(t)", new[] { "RED011" })]
    [TestCase("Console.Write(t)", new string[0])]
    public void A_doubtful_flow_gets_a_warning_only_for_a_log(string call, string[] expected)
    {
        var program = new Snippet(
            $$"""
            using Microsoft.Extensions.Logging;
            record Db([Redacted] string Pw);
            class Client { public Action<string> Trace; }
            class C {
                Client Make(ILogger log) => new() { Trace = t => {{call}} };
                void M(Client client, Db db) => client.Trace(db.Pw);
            }
            """
        )
        {
            Config = "<Redacted LogCalls='Warn'/>",
            Using = [typeof(ILogger)],
        };
        Assert.That(program.Weave().Messages.Select(message => message.Id), Is.EqualTo(expected));
    }

    [TestCase("""Log(new Dictionary<string, object> { ["a"] = u });""")]
    [TestCase("var all = new List<object>(); all.Add(u); Log(all);")]
    [TestCase("Log(new object[] { 1, u });")]
    [TestCase("List<object> all = [1, u]; Log(all);")]
    [TestCase("Log(new Envelope(1, u));")]
    [TestCase("Log(new Envelope(1, null) { Body = u });")]
    [TestCase("Stamp(u);")]
    [TestCase("kept = u; Log(kept);")]
    [TestCase("Log(Current());")]
    [TestCase("foreach (var item in new object[] { u }) Log(item);")]
    [TestCase("foreach (var item in new List<object> { u }) Log(item);")]
    [TestCase("Action<object> log = item => Log(item); log(u);")]
    public void The_JSON_of_a_marked_object_that_is_held_as_any_object_gets_one(string statements) =>
        Expect.Reports(LoggingJson(statements), "RED011", "User.Pin");

    [TestCase("""Log(new Dictionary<string, object> { ["a"] = u.Name });""")]
    [TestCase("Log(new Envelope(u.GetHashCode(), 1));")]
    [TestCase("Log(new Summary(u));")]
    [TestCase("var all = new List<object> { 1 }; all.Remove(u); Log(all);")]
    [TestCase("Stamp(u.Name); kept = u;")]
    public void The_JSON_of_an_object_that_was_only_near_one_gets_none(string statements) =>
        Assert.That(Expect.Both(LoggingJson(statements)).SelectMany(variant => variant.Weave().Messages), Is.Empty);

    [Test]
    public void A_generated_methods_parameter_that_its_name_hides_gets_one() =>
        Expect.Reports(
            LoggingProgram.Of([], "[LoggerMessage] static void Login(ILogger to, string password) { }") with
            {
                Config = "<Redacted LogCalls='Warn' CommonNames='Hide'/>",
            },
            "RED011",
            "parameter 'password'"
        );

    [Test]
    public void The_warning_shows_the_flow() =>
        Assert.That(
            Method("var header = \"k \" + db.Pw; log.LogInformation(header);").Weave().Messages.Single().Text,
            Does.Contain(": Pw → local 'header' → LogInformation. ")
        );

    [Test]
    public void A_marked_Secret_masks_itself_and_gets_no_warning() =>
        Assert.That(
            new Snippet("record R([Redacted] Secret<string> K) { void Log() => Console.WriteLine(K); }")
            {
                Using = [typeof(Secret)],
            }
                .Weave()
                .Messages,
            Is.Empty
        );

    [TestCase("log.LogInformation(\"{Db}\", db);")]
    [TestCase("log.LogInformation($\"{db}\");")]
    [TestCase("var (h, _, _) = db; log.LogInformation(\"{H}\", h);")]
    [TestCase("log.LogInformation(\"{Ok}\", Verify(db.Pw));")]
    [TestCase("Verify(db.Pw); log.LogInformation(\"{H}\", db.Host);")]
    [TestCase("Verify($\"{db.Pw}{1}\"); log.LogInformation($\"{db.Host}{1}\");")]
    [TestCase("var p = db.Pw; Verify(p); p = db.Host; log.LogInformation(p);")]
    [TestCase("var p = db.Pw; await Task.Yield(); Verify(p); p = db.Host; await Task.Yield(); log.LogInformation(p);")]
    [TestCase("if (db.Pw == \"\") log.LogInformation(\"empty\");")]
    [TestCase("log.LogInformation(\"{L}\", db.Pw.Length);")]
    [TestCase("log.LogInformation(\"{D}\", new Db(db.Host, db.Pw, 1));")]
    [TestCase("var p = db.Pw; var h = db.Host; Action a = () => { Verify(p); log.LogInformation(h); }; a();")]
    [TestCase("new System.IO.StringWriter().Write(db.Pw);")]
    public void A_flow_that_cannot_be_shown_gets_none(string statement) =>
        Assert.That(Expect.Both(Method(statement)).SelectMany(variant => variant.Weave().Messages), Is.Empty);

    [Test]
    public void An_opt_out_on_the_method_silences_its_lambdas_too() =>
        Assert.That(
            Method(
                    "await Task.Yield(); Action a = () => Console.Write(db.Pw); a(); Console.Write(db.Pw);",
                    "[Unredacted]"
                )
                .Weave()
                .Messages,
            Is.Empty
        );

    [Test]
    public void A_member_of_a_referenced_assembly_counts() =>
        Expect.Reports(
            InheritanceTests.With(
                "public record Db([Redacted] string Pw);",
                "class C { void M(Db db) => Console.Write(db.Pw); }"
            ),
            "RED011",
            "Db.Pw",
            "Console.Write"
        );

    [Test]
    public void A_marked_parameter_handed_to_an_exception_counts() =>
        Expect.Reports(
            "class E([Redacted] string pw) : Exception($\"bad {pw}\") { public string Pw { get; } = pw; }",
            "RED011",
            "E.pw"
        );

    static Snippet LoggingJson(string statements) =>
        LoggingProgram.Of(
            [statements],
            """
            record Envelope(int Id, object Body);
            class Summary(User user) { public object Name { get; } = user.Name; }
            static object kept;
            static object Current() => u;
            static void Stamp<T>(T body) => Log(new { At = 1, body });
            static void Log<T>(T value) => log.LogError("{J}", JsonSerializer.Serialize(value));
            """
        ) with
        {
            Config = "<Redacted LogCalls='Warn'/>",
        };

    static Snippet Method(string statement, string attribute = "") =>
        new(
            $$"""
            using Microsoft.Extensions.Logging;
            record Db(string Host, [Redacted] string Pw, [Redacted] int Pin) { public string Connection => Host + Pw; }
            class C {
                static string Verify(string pw) => pw.Length > 3 ? "ok" : "no";
                [LoggerMessage] static void Generated(ILogger log, string value) { }
                {{attribute}} {{(statement.Contains("await") ? "async Task" : "void")}} M(ILogger log, Db db)
                {
                    {{statement}}
                }
            }
            """
        )
        {
            Config = "<Redacted LogCalls='Warn'/>",
            Using = [typeof(ILogger), typeof(global::Serilog.Log), typeof(global::NLog.Logger)],
        };
}
