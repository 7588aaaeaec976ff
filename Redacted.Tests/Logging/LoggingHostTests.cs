using AssemblyToProcess;
using Microsoft.Extensions.Compliance.Classification;
using Microsoft.Extensions.Compliance.Redaction;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Redacted.Tests.Logging.Differential;
using Serilog;
using Serilog.Formatting.Display;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace Redacted.Tests.Logging;

/// <summary>Behind <c>logging.Redact()</c>, the provider still decides what is written.</summary>
public partial class LoggingHostTests
{
    static readonly DataClassification Personal = new("Test", "Personal");

    [Test]
    public void A_console_prints_a_marked_class_as_it_does_without_us([Values("simple", "json")] string formatter)
    {
        static void Write(ILogger logger) =>
            logger.LogInformation(
                "Handling {@Command}",
                new Pay
                {
                    Holder = "ada",
                    Note = "737",
                    Card = "hunter2",
                }
            );
        Assert.That(Host.Console(formatter, Write), Is.EqualTo(Host.Console(formatter, Write, redacts: false)));
    }

    [Test]
    public void Serilogs_transformations_apply_to_a_masked_copy()
    {
        var output = ThroughSerilog(
            serilog =>
                serilog
                    .Destructure.ByTransforming<Patient>(patient => new { patient.Id })
                    .Destructure.ByTransforming<Inpatient>(patient => new { patient.Id, patient.Code }),
            logger =>
                logger.LogInformation(
                    "{@A} {@B}",
                    new Patient(7, "flu", "hunter2"),
                    new[] { new Inpatient(8, "flu", 1234, "hunter2") }
                )
        );
        Assert.That(output, Is.EqualTo("""{"Id":7} [{"Id":8,"Code":"***"}]"""));
    }

    [Test]
    public void A_masked_copy_follows_private_fields_and_lazy_sequences() =>
        Assert.That(
            ThroughSerilog(
                serilog => serilog.Destructure.ByTransforming<Patient>(patient => patient.Id),
                logger => logger.LogInformation("{@X}", new Ward("hunter2", new Patient(7, "flu", "hunter2")))
            ),
            Is.EqualTo("""{"Token":"***","Head":7,"All":[7],"$type":"Ward"}""")
        );

    [Test]
    public void Serilog_by_itself_writes_an_object_as_an_object() =>
        Assert.That(
            ThroughSerilog(
                serilog => serilog,
                logger => logger.LogInformation("{@A} {@B}", new User(1, "ada", "hunter2"), new Pin(1234, 3))
            ),
            Is.EqualTo(
                """{"Id":1,"Name":"ada","Password":"***","$type":"User"} {"Digits":"***","Tries":3,"$type":"Pin"}"""
            )
        );

    [Test]
    public void A_fingerprint_is_made_once_behind_both_adapters()
    {
        var payment = new Payment("4000-0000-1234", "ada@example.com", "account", "123", 5);
        var output = ThroughSerilog(
            serilog => serilog.Destructure.Redacted().Destructure.ByTransforming<Patient>(patient => patient.Id),
            logger => logger.LogInformation("{@X}", payment)
        );
        Assert.That(output, Does.Contain("***1234").And.Contain(Secret.Of("account").ToFingerprint()));
    }

    [Test]
    public void A_formatter_in_front_of_ours_keeps_what_it_leaves_out()
    {
        var output = Host.Console("simple", logger =>
            new Shortening(logger).LogError("{Password} {Note}", "hunter2", "private")
        );
        Assert.That(output, Does.Contain("***").And.Not.Contain("hunter").And.Not.Contain("private"));
    }

    [Test]
    public void Microsofts_classified_tags_survive_beside_a_hidden_one()
    {
        var output = Host.Console(
            "json",
            logger => LoggedIn(logger, "ada", "hunter2"),
            first: logging =>
                logging
                    .EnableRedaction(options => options.ApplyDiscriminator = false)
                    .Services.AddRedaction(redaction => redaction.SetRedactor<NullRedactor>(Personal))
        );
        Assert.That(
            output,
            Does.Contain("login ada with ***").And.Contain("\"Who\":\"ada\"").And.Not.Contain("hunter")
        );
    }

    [Test]
    public void A_factory_registered_later_fails_the_set_up_even_without_a_host()
    {
        var services = new ServiceCollection().AddLogging(logging => logging.Redact());
        using var serilog = new LoggerConfiguration().CreateLogger();
        services.AddSerilog(serilog);
        using var bypassed = services.BuildServiceProvider();
        Assert.That(
            bypassed.GetRequiredService<ILogger<Call>>,
            Throws.InstanceOf<OptionsValidationException>().With.Message.Contains("Call Redact() after it")
        );

        using var repaired = services.AddLogging(logging => logging.Redact()).BuildServiceProvider();
        Assert.That(repaired.GetRequiredService<ILoggerFactory>().GetType().Name, Does.StartWith("Redacting"));
    }

    static IEnumerable<object> Scopes()
    {
        var entries = Enumerable.Range(0, 10_000).Select(i => KeyValuePair.Create($"k{i}", (object)i));
        yield return ("Password", "two hunter2");
        yield return KeyValuePair.Create("Password", (object)"two hunter2");
        yield return new Dictionary<string, string> { ["Password"] = "two hunter2" };
        yield return entries.Append(new("Password", "hunter2")).ToDictionary();
        yield return entries.Append(new("Password", "hunter2"));
    }

    [Test]
    public void Any_kind_of_scope_is_covered([Range(0, 4)] int kind)
    {
        void Write(ILogger logger)
        {
            using var scope = logger.BeginScope(Scopes().ElementAt(kind));
            logger.LogInformation("visible");
        }

        Assert.That(Host.Console("json", Write), Does.Contain("visible").And.Not.Contain("hunter"));
        Assert.That(
            ThroughSerilog(serilog => serilog, Write, " {Properties}"),
            Does.Contain("visible").And.Not.Contain("hunter")
        );
    }

    static string ThroughSerilog(
        Func<LoggerConfiguration, LoggerConfiguration> configure,
        Action<ILogger> write,
        string more = ""
    )
    {
        var sink = new TextSink(new MessageTemplateTextFormatter("{Message:j}" + more, null));
        using var serilog = configure(new LoggerConfiguration()).WriteTo.Sink(sink).CreateLogger();
        using var services = new ServiceCollection()
            .AddSerilog(serilog)
            .AddLogging(logging => logging.Redact())
            .BuildServiceProvider();
        write(services.GetRequiredService<ILogger<Call>>());
        return sink.ToString();
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "login {Who} with {Password}")]
    static partial void LoggedIn(ILogger logger, [Personal] string who, string password);

    sealed class PersonalAttribute() : DataClassificationAttribute(Personal);

    sealed class Ward(string given, Patient head)
    {
        readonly Patient first = head;

        public string Token => given;

        public Patient Head => first;

        public IEnumerable<Patient> All { get; } = Enumerable.Repeat(head, 1);
    }

    sealed class Shortening(ILogger inner) : ILogger
    {
        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable BeginScope<TState>(TState state) => null;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> formatter
        ) => inner.Log(logLevel, eventId, state, exception, (given, _) => formatter(given, null)[..6]);
    }
}
