using System.Globalization;
using System.Text;
using System.Text.Json;
using AssemblyToProcess;
using Microsoft.Extensions.Configuration;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Redacted.Tests.Logging;

public class AuditTests
{
    [Test]
    public void An_audit_file_is_redacted_and_closed([Values] bool fromSettings)
    {
        var path = Path.Combine(Scratch.NewFolder(), "audit.log");
        var configuration = fromSettings
            ? FromSettings(path)
            : new LoggerConfiguration().AuditTo.Redacted(
                sinks => sinks.File(path, formatProvider: CultureInfo.InvariantCulture),
                new() { Names = { "Locker" } }
            );
        using (var logger = configuration.CreateLogger())
        {
            logger.Information("{@User} {Locker} pwd=hunter2", new User(1, "ada", "hunter2"), "hunter2");
        }

        using var file = new StreamReader(File.Open(path, FileMode.Open, FileAccess.Read, FileShare.None));
        Assert.That(
            file.ReadLine(),
            Does.EndWith("""{"Id":1,"Name":"ada","Password":"***","$type":"User"} *** pwd=***""")
        );
    }

    [Test]
    public void A_failed_write_throws()
    {
        using var logger = new LoggerConfiguration()
            .AuditTo.Redacted(sinks => sinks.Sink(new Failing()))
            .CreateLogger();
        var thrown = Assert.Throws<AggregateException>(() => logger.Information("{Password}", "hunter2"));
        Assert.That(thrown.InnerException, Is.TypeOf<IOException>().With.Message.EqualTo("Could not write \"***\""));
    }

    [Test]
    public void A_getter_that_throws_fails_the_call_as_it_does_without_us([Values] bool redacts)
    {
        var sink = new TextSink(new Serilog.Formatting.Json.JsonFormatter());
        var auditTo = new LoggerConfiguration().AuditTo;
        using var logger = (redacts ? auditTo.Redacted(sinks => sinks.Sink(sink)) : auditTo.Sink(sink)).CreateLogger();
        Assert.That(
            () => logger.Information("{@X}", new { Inner = new[] { new Faulty() } }),
            Throws.TargetInvocationException.With.InnerException.TypeOf<FormatException>()
        );
        Assert.That(sink.Events, Is.Empty);
    }

    [Test]
    public void A_sink_that_is_wrapped_twice_masks_once()
    {
        var sink = new TextSink(new Serilog.Formatting.Json.JsonFormatter());
        using var logger = new LoggerConfiguration()
            .AuditTo.Redacted(outer => outer.Redacted(inner => inner.Sink(sink)))
            .CreateLogger();
        logger.Information("{@X}", new Payment("4000-0000-1234", "ada@example.com", "account", "123", 5));
        Assert.That(sink.ToString(), Does.Contain("***1234").And.Contain(Secret.Of("account").ToFingerprint()));
    }

    [Test]
    public void A_file_from_the_settings_that_cannot_be_opened_throws()
    {
        using var logger = FromSettings(path: Scratch.NewFolder()).CreateLogger();
        Assert.That(() => logger.Information("-"), Throws.InstanceOf<AggregateException>());
    }

    static LoggerConfiguration FromSettings(string path)
    {
        var json = $$"""
            {
              "Serilog": {
                "Using": ["Redacted.Serilog", "Serilog.Sinks.File"],
                "AuditTo": [{
                  "Name": "Redacted",
                  "Args": {
                    "configure": [{ "Name": "File", "Args": { "path": {{JsonSerializer.Serialize(path)}} } }],
                    "options": { "Names": ["Locker"] }
                  }
                }]
              }
            }
            """;
        var settings = new ConfigurationBuilder().AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json))).Build();
        return new LoggerConfiguration().ReadFrom.Configuration(settings);
    }

    sealed class Faulty
    {
        public string Broken => throw new FormatException(ToString());
    }

    sealed class Failing : ILogEventSink
    {
        public void Emit(LogEvent logEvent) => throw new IOException($"Could not write {logEvent.RenderMessage(null)}");
    }
}
