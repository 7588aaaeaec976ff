using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json;
using AssemblyToProcess;
using Microsoft.EntityFrameworkCore;
using NLog;
using NLog.Targets;
using Redacted.CompilerServices;
using Serilog;

namespace Redacted.Tests.Logging;

/// <summary>An object that is more than plain data is never copied, so its code runs on the object itself or not at all.</summary>
public class LiveObjectTests
{
    static readonly User Marked = new(1, "ada", "hunter2");

    [Test]
    public void Every_getter_runs_on_the_original()
    {
        var guarded = new Guarded();

        var outputs = EveryHost.TakeApart(guarded);
        outputs["woven"] = SerializeAsWovenCodeDoes(guarded);

        Assert.That(outputs.Showing("hunter"), Is.Empty);
        Assert.That(guarded.Callers(), Is.Not.Empty.And.All.SameAs(guarded));
    }

    [Test]
    public void What_is_queued_keeps_its_original_alive([Values] bool isException)
    {
        var memory = new MemoryTarget { Layout = "${event-properties:X:format=@} ${exception:format=@}" };
        var kept = new List<LogEventInfo>();
        using var factory = new LogFactory();
        factory
            .Setup()
            .Redact()
            .LoadConfiguration(rules => rules.ForLogger().WriteToMethodCall((logEvent, _) => kept.Add(logEvent)));

        var original = LogOwner(factory, isException);
        GC.Collect();
        GC.WaitForPendingFinalizers();

        Assert.That(original.IsAlive);
        Assert.That(memory.Layout.Render(kept.Single()), Does.Contain("\"State\":\"open\"").And.Not.Contain("hunter"));
    }

    [Test]
    public void An_exceptions_body_is_left_for_the_caller([Values("disk full", "pwd=hunter2")] string message)
    {
        var failure = new Unread(message);

        var outputs = EveryHost.Write(new Call("-") { Exception = failure });

        Assert.That(outputs.Values, Is.All.Contains(nameof(Unread)).And.None.Contains("hunter"));
        Assert.That(failure.Body, Is.EqualTo("visible token=hunter2"));
    }

    [Test]
    public void An_exceptions_body_is_judged_when_a_layout_reads_it() =>
        Assert.That(
            Host.NLog("${exception:format=type,@}", factory =>
                factory.GetLogger("a").Error(new Unread("disk full"), "-")
            ),
            Does.StartWith(typeof(Unread).FullName).And.Contain("\"Body\":\"visible token=***\"")
        );

    [Test]
    public void A_transformation_for_another_type_reads_no_sequence()
    {
        using var queue = new BlockingCollection<string> { "a" };
        queue.CompleteAdding();

        Host.NLog("${message}", factory =>
            factory
                .Setup()
                .SetupSerialization(serialization =>
                    serialization.RegisterObjectTransformation<Version>(version => version.Major)
                )
                .GetLogger("a")
                .Info("{X}", new { Items = queue.GetConsumingEnumerable() })
        );

        Assert.That(queue, Has.Count.EqualTo(1));
    }

    [Test]
    public void A_rule_for_a_type_that_cannot_be_copied_still_keeps_its_members_back()
    {
        var sink = new TextSink(new Serilog.Formatting.Display.MessageTemplateTextFormatter("{Message:j}", null));
        LoggerConfiguration Configure() =>
            new LoggerConfiguration()
                .Destructure.ByTransforming<Guarded>(guarded => new { guarded.Owner })
                .Destructure.ByTransforming<Database>(database => new { database.Host, Size = database.Pw.Length })
                .WriteTo.Sink(sink);
        var call = new Call("{@A} {@B}|", new Guarded(), new Database("db", "hunter2"));
        using var direct = Configure().Destructure.Redacted().CreateLogger();
        using var factory = Microsoft.Extensions.Logging.LoggerFactory.Create(logging =>
            Microsoft
                .Extensions.Logging.RedactedLoggingBuilderExtensions.Redact(logging)
                .AddSerilog(Configure().CreateLogger(), dispose: true)
        );

        Host.Write(direct, call);
        Host.Write(factory.CreateLogger("a"), call);

        const string Expected =
            """{"Owner":{"Id":1,"Name":"ada","Password":"***","$type":"User"}} {"Host":"db","Size":"***"}|""";
        Assert.That(sink.ToString(), Is.EqualTo(Expected + Expected));
    }

    [Test]
    public void A_lazy_loading_proxy_keeps_its_entitys_plan()
    {
        using var shop = new Shop();
        var customer = shop.CreateProxy<Guest>(each => (each.Nick, each.Answer) = ("visible", "hunter2"));

        var outputs = EveryHost.TakeApart(customer);

        Assert.That(customer.GetType(), Is.Not.EqualTo(typeof(Guest)));
        Assert.That(outputs.Showing("hunter"), Is.Empty);
        Assert.That(outputs.Where(output => !output.Value.Contains("visible")), Is.Empty);
    }

    [Test]
    public void A_chain_that_holds_each_link_twice_is_judged_once()
    {
        var failure = Chain(40, "pwd=hunter2", keepsInData: true);

        var redacted = new LogRedactor().RedactException(failure);

        Assert.That(redacted.Data["Cause"], Is.SameAs(redacted.InnerException));
        Assert.That(redacted.GetBaseException().Message, Is.EqualTo("pwd=***"));
    }

    [Test]
    public void An_exceptions_member_is_replaced_by_the_users_function()
    {
        var redactor = new LogRedactor(new() { ReplaceByName = (_, value) => $"[{value.ToString().Length}]" });

        Assert.That(((Denied)redactor.RedactException(new Denied())).Password, Is.EqualTo("[7]"));
    }

    [Test]
    public void A_records_text_has_its_fields_where_the_compiler_puts_them()
    {
        var value = new Mixed(1) { Items = [] };

        Assert.That(
            Host.Console("simple", logger => Host.Write(logger, new Call("{X}", value))),
            Does.Contain($"{value}")
        );
    }

    [Test]
    public void A_long_chain_keeps_its_root_cause()
    {
        var clean = Chain(200, "disk full", keepsInData: false);
        var redactor = new LogRedactor();

        Assert.That(redactor.RedactException(clean), Is.SameAs(clean));
        Assert.That(
            redactor.RedactException(Chain(200, "pwd=hunter2", keepsInData: false)).GetBaseException().Message,
            Is.EqualTo("pwd=***")
        );
    }

    [Test]
    public void Exceptions_that_hold_each_other_lose_their_secret()
    {
        var (first, second) = (new IOException("visible"), new IOException("pwd=hunter2"));
        (first.Data["Other"], second.Data["Other"]) = (second, first);

        var redacted = (AggregateException)new LogRedactor().RedactException(new AggregateException(first, second));

        Assert.That(
            redacted.InnerExceptions.Select(inner => $"{inner} {inner.Data["Other"]}"),
            Has.None.Contains("hunter")
        );
    }

    [Test]
    public void A_text_that_the_weaver_has_left_is_never_printed(
        [Values("{X} {N}", "{@X} {N}", "{$X} {N}")] string template
    )
    {
        object[] values =
        [
            new DerivedLogin(),
            new List<HashedLogin> { new() },
            new { Login = new HashedLogin() },
            new Holder(),
        ];

        // Serilog calls ToString() for these placeholders before any code of ours runs.
        var outputs = values
            .SelectMany(value => EveryHost.Write(new Call(template, value, 1)))
            .Where(output => template[1] == '@' || !output.Key.StartsWith("Serilog", StringComparison.Ordinal))
            .Where(output => output.Key != "NLog behind ILogger" || template[1] == '@');

        Assert.That(outputs.Where(output => output.Value.Contains("hunter")), Is.Empty);
        Assert.That($"{new LogRedactor().RedactValue("X", values[0])}", Is.EqualTo("<login>"));
        Assert.That(
            JsonSerializer.Serialize(new LogRedactor().RedactValue("X", values[0])),
            Is.EqualTo("""{"Name":"ada","Hash":"***"}""")
        );
    }

    [Test]
    public void A_log_method_is_given_the_value_a_copy_or_the_mask()
    {
        var clean = new { Items = new List<string> { "a" } };

        Assert.That(MaskedCopy.ForLog(clean), Is.SameAs(clean));
        Assert.That(
            MaskedCopy.ForLog(new List<User> { Marked }),
            Is.EqualTo(new List<User> { Marked with { Password = "***" } })
        );
        Assert.That(MaskedCopy.ForLog(new Pin(1234, 3)), Is.EqualTo(new Pin(0, 3)));
        Assert.That(MaskedCopy.ForLog(new Guarded()), Is.EqualTo("***"));
    }

    static string SerializeAsWovenCodeDoes(object value)
    {
        var copy = MaskedCopy.Of(value, isKnownToHide: true, "System.Text.Json");
        return (string)MaskedCopy.Finish(JsonSerializer.Serialize(copy.Value), copy);
    }

    static Exception Chain(int links, string cause, bool keepsInData)
    {
        Exception failure = new IOException(cause);
        for (var i = 0; i < links; i++)
        {
            failure = new InvalidOperationException("failed", failure)
            {
                Data = { ["Cause"] = keepsInData ? failure : null },
            };
        }

        return failure;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    static WeakReference LogOwner(LogFactory factory, bool isException)
    {
        object owner = isException ? new OwningException() : new Owning();
        factory.GetLogger("a").Error(owner as Exception, "{X}", isException ? 1 : owner);
        return new WeakReference(owner);
    }

    sealed class Guarded
    {
        readonly List<object> callers = [];

        public User Owner { get; } = Marked;

        public int Total
        {
            get
            {
                lock (callers)
                {
                    callers.Add(this);
                    return callers.Count;
                }
            }
        }

        public List<object> Callers() => callers;

        public override string ToString() => $"{Total}";
    }

    sealed class Owning
    {
        readonly string[] resource = ["open"];

        ~Owning() => resource[0] = "freed";

        public User Owner { get; } = Marked;

        public string State => resource[0];
    }

    sealed class OwningException() : Exception("pwd=hunter2")
    {
        readonly string[] resource = ["open"];

        ~OwningException() => resource[0] = "freed";

        public string State => resource[0];
    }

    sealed class Unread(string message) : Exception(message)
    {
        readonly Queue<string> body = new(["visible token=hunter2"]);

        public string Body => body.TryDequeue(out var text) ? text : "";
    }

    sealed class Denied : Exception
    {
        public string Password { get; } = "hunter2";
    }

    sealed record Mixed(int Id)
    {
        public int First = 2;

        public List<string> Items { get; init; }

        public int Twice => Id * 2;

        public int Last = 3;
    }

    sealed class DerivedLogin : HashedLogin;

    sealed class Holder
    {
        public HashedLogin Login { get; } = new();

        public override string ToString() => $"as {Login}";
    }

    sealed class Shop : DbContext
    {
        protected override void OnConfiguring(DbContextOptionsBuilder options) =>
            options.UseSqlite("Data Source=:memory:").UseLazyLoadingProxies();

        protected override void OnModelCreating(ModelBuilder model) => model.Entity<Guest>();
    }
}
