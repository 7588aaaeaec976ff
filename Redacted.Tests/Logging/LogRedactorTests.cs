using System.Text;
using System.Text.Json;
using AssemblyToProcess;
using log4net.Appender;
using log4net.Config;
using log4net.Core;
using log4net.Layout;
using Sentry;
using Sentry.Extensibility;
using Sentry.Protocol.Envelopes;

namespace Redacted.Tests.Logging;

public class LogRedactorTests
{
    static readonly LogRedactor Redactor = new();

    static IEnumerable<string> Values => Routes.All.Where(route => route.Value is not null).Select(route => route.Name);

    [TestCaseSource(nameof(Values))]
    public void A_redacted_value_is_safe_to_print_and_to_serialize(string name)
    {
        var redacted = Redactor.RedactValue("X", Routes.All.Single(route => route.Name == name).Value());
        Assert.That(
            $"{redacted} {JsonSerializer.Serialize(redacted)} {Newtonsoft.Json.JsonConvert.SerializeObject(redacted)}",
            Does.Not.Match("hunter|Cvv")
        );
    }

    [Test]
    public void What_has_nothing_to_hide_comes_back_as_it_is()
    {
        var (text, failure, value) = ("all is well", new IOException("disk full"), new { Id = 1 });
        Assert.That(Redactor.RedactText(text), Is.SameAs(text));
        Assert.That(Redactor.RedactException(failure), Is.SameAs(failure));
        Assert.That(Redactor.RedactValue("X", value), Is.SameAs(value));
        Assert.That(
            Redactor.RedactText(null) ?? Redactor.RedactException(null) ?? Redactor.RedactValue(null, null),
            Is.Null
        );
    }

    [Test]
    public void Many_threads_can_share_it()
    {
        var redactor = new LogRedactor(new() { Names = { "Locker" } });
        var results = Enumerable
            .Range(0, 2000)
            .AsParallel()
            .Select(i =>
                $"{redactor.RedactValue("Locker", i)} {redactor.RedactValue(null, new User(1, "ada", $"{i}"))}"
            );
        Assert.That(results.Distinct(), Is.EqualTo(["*** User { Id = 1, Name = ada, Password = *** }"]));
    }

    [Test]
    public async Task Sentry_is_sent_no_secret()
    {
        var transport = new MemoryTransport();
        var options = new SentryOptions { Dsn = "https://key@sentry.invalid/1", Transport = transport };
        var redactor = new LogRedactor();
        options.SetBeforeSend(report =>
        {
            foreach (var thrown in report.SentryExceptions ?? [])
            {
                thrown.Value = redactor.RedactText(thrown.Value);
                foreach (var (name, value) in thrown.Mechanism?.Data.ToList() ?? [])
                {
                    thrown.Mechanism!.Data[name] = redactor.RedactValue(name, value)!;
                }
            }

            foreach (var (name, value) in report.Extra.ToList())
            {
                report.SetExtra(name, redactor.RedactValue(name, value));
            }

            report.Message = redactor.RedactText(report.Message?.Formatted ?? report.Message?.Message);
            return report;
        });
        options.SetBeforeBreadcrumb(crumb => new Breadcrumb(
            redactor.RedactText(crumb.Message)!,
            crumb.Type!,
            null,
            crumb.Category,
            crumb.Level
        ));

        var scope = new Scope(options);
        scope.AddBreadcrumb("sent token=hunter2");
        scope.SetExtra("user", new User(1, "ada", "hunter2"));
        var failure = new IOException("Host=db;Password=hunter2", new FormatException("pwd=hunter2"))
        {
            Data = { ["ApiKey"] = "hunter2" },
        };
        failure.SetSentryMechanism("AppDomain.UnhandledException", handled: false);
        using (var client = new SentryClient(options))
        {
            client.CaptureEvent(new SentryEvent(failure) { Message = "secret=hunter2" }, scope);
            await client.FlushAsync(TimeSpan.FromSeconds(30));
        }

        Assert.That(
            transport.Sent,
            Does.Contain("Host=db;Password=***")
                .And.Contain("\"ada\"")
                .And.Contain("sent token=***")
                .And.Not.Contain("hunter2")
        );
    }

    [Test]
    public void Log4net_writes_no_secret()
    {
        using var output = new StringWriter();
        var appender = new RedactingAppender();
        appender.AddAppender(
            new TextWriterAppender { Writer = output, Layout = new PatternLayout("%message %property{Token} ") }
        );
        var repository = log4net.LogManager.CreateRepository(Guid.NewGuid().ToString());
        BasicConfigurator.Configure(repository, appender);

        log4net.ThreadContext.Properties["Token"] = "hunter2";
        log4net.LogManager.GetLogger(repository.Name, "a").Error("pwd=hunter2", new IOException("secret=hunter2"));
        log4net.ThreadContext.Properties.Clear();
        Assert.That(output.ToString().Trim(), Is.EqualTo("pwd=*** *** System.IO.IOException: secret=***"));
    }

    sealed class RedactingAppender : ForwardingAppender
    {
        readonly LogRedactor redactor = new();

        protected override void Append(LoggingEvent[] loggingEvents) => Array.ForEach(loggingEvents, Append);

        protected override void Append(LoggingEvent loggingEvent)
        {
            var data = loggingEvent.GetLoggingEventData(FixFlags.Partial);
            data.Message = redactor.RedactText(data.Message);
            data.ExceptionString = redactor.RedactException(loggingEvent.ExceptionObject)?.ToString();
            data.Properties = [];
            foreach (var name in loggingEvent.GetProperties().GetKeys())
            {
                data.Properties[name] = redactor.RedactValue(name, loggingEvent.LookupProperty(name));
            }

            base.Append(new LoggingEvent(null, loggingEvent.Repository, data));
        }
    }

    sealed class MemoryTransport : ITransport
    {
        public string Sent { get; private set; } = "";

        public async Task SendEnvelopeAsync(Envelope envelope, CancellationToken cancellationToken = default)
        {
            using var bytes = new MemoryStream();
            await envelope.SerializeAsync(bytes, null, cancellationToken);
            Sent += Encoding.UTF8.GetString(bytes.ToArray());
        }
    }
}
