using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using AssemblyToProcess;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NLog;
using OpenTelemetry.Logs;
using OpenTelemetry.Trace;
using Serilog;

namespace Redacted.Tests.Logging;

#pragma warning disable CA1305, CA1869 // The examples are written as users write them.

/// <summary>The examples in docs/hosts are these lines, and print what their pages say.</summary>
public class HostPagesTests
{
    static readonly string[] Pages = ["ilogger", "serilog", "nlog", "opentelemetry", "json", "other"];

    readonly User user = new(1, "ada", "hunter2");

    [TestCaseSource(nameof(Pages))]
    public void Each_example_is_compiled_by_a_test(string page)
    {
        static string Squeezed(string text) => Regex.Replace(text, @"\s+", "");

        var tests = Squeezed(
            Repository.Read("Redacted.Tests/Logging/HostPagesTests.cs")
                + Repository.Read("Redacted.Tests/Logging/LogRedactorTests.cs")
        );

        Assert.That(Blocks(page, "csharp"), Is.Not.Empty);
        Assert.That(Blocks(page, "csharp").Where(example => !tests.Contains(Squeezed(example))), Is.Empty);
    }

    [Test]
    public void ILogger_in_a_host()
    {
        var records = new List<LogRecord>();
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        builder.Logging.AddOpenTelemetry(logs => logs.AddInMemoryExporter(records).IncludeFormattedMessage = true);
        builder.Logging.Redact();
        using var host = builder.Build();
        var logger = host.Services.GetRequiredService<ILogger<User>>();

        logger.LogInformation("{User} sent {ApiKey}", user, "k-123");

        Assert.That(records[^1].FormattedMessage, Is.EqualTo(Printed("ilogger")));
    }

    [Test]
    public void Serilog_in_code()
    {
        var path = NewPath();
        {
            using var logger = new LoggerConfiguration()
                .Destructure.Redacted()
                .WriteTo.Redacted(sinks => sinks.File(path))
                .CreateLogger();

            logger.Information("{@User} sent {ApiKey}", user, "k-123");
        }

        Assert.That(File.ReadAllText(path).Trim(), Does.EndWith(Printed("serilog")));
    }

    [Test]
    public void Serilog_in_settings()
    {
        var path = NewPath();
        var json = Blocks("serilog", "json").Single().Replace("\"app.log\"", JsonSerializer.Serialize(path));
        var settings = new ConfigurationBuilder().AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json))).Build();
        using (var logger = new LoggerConfiguration().ReadFrom.Configuration(settings).CreateLogger())
        {
            logger.Information("{@User} sent {GiftVoucher}", user, "k-123");
        }

        Assert.That(File.ReadAllText(path).Trim(), Does.EndWith(Printed("serilog")));
    }

    [Test]
    public void Serilog_for_an_audit()
    {
        var path = NewPath();
        {
            using var logger = new LoggerConfiguration().AuditTo.Redacted(sinks => sinks.File(path)).CreateLogger();
            logger.Information("{@User} sent {ApiKey}", user, "k-123");
        }

        Assert.That(File.ReadAllText(path).Trim(), Does.EndWith(Printed("serilog")));
    }

    [Test]
    public void NLog_in_code()
    {
        // It stands for the static class, whose set-up would reach every other test.
        using var LogManager = new LogFactory();
        var target = new NLog.Targets.MemoryTarget { Layout = "${message}" };
        var logger = LogManager.Setup().LoadConfiguration(rules => rules.ForLogger().WriteTo(target)).GetLogger("a");
        LogManager.Setup().Redact();

        logger.Info("{@User} sent {ApiKey}", user, "k-123");

        Assert.That(target.Logs.Single(), Is.EqualTo(Printed("nlog")));
    }

    [Test]
    public void OpenTelemetry_in_a_host()
    {
        var spans = new List<Activity>();
        using var source = new ActivitySource(Guid.NewGuid().ToString());
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        builder
            .Services.AddOpenTelemetry()
            .WithTracing(tracing => tracing.AddSource(source.Name).AddInMemoryExporter(spans));
        builder.Services.AddOpenTelemetry().WithTracing(tracing => tracing.Redact());
        using var host = builder.Build();
        host.Services.GetRequiredService<TracerProvider>();

        using (var span = source.StartActivity("a"))
        {
            span.SetTag("user", user).SetTag("url.query", "page=2&api_key=k-123");
        }

        Assert.That(
            string.Join('\n', spans.Single().TagObjects.Select(tag => $"{tag.Key}={tag.Value}")),
            Is.EqualTo(Printed("opentelemetry"))
        );
    }

    [Test]
    public void Json_for_a_log()
    {
        var forLogs = new JsonSerializerOptions().Redact();

        var json = JsonSerializer.Serialize(user, forLogs);

        Assert.That(json, Is.EqualTo(Printed("json")));
    }

    [Test]
    public void Any_other_output()
    {
        var redactor = new LogRedactor();

        var text = redactor.RedactText("Host=db;Password=s3cret");

        Assert.That(text, Is.EqualTo(Printed("other")));
    }

    static string NewPath() => Path.Combine(Scratch.NewFolder(), "app.log");

    static string Printed(string page) => Blocks(page, "text").Single().Trim();

    static List<string> Blocks(string page, string language) =>
        [
            .. Regex
                .Matches(
                    Repository.Read($"docs/hosts/{page}.md").ReplaceLineEndings("\n"),
                    $"(?s)```{language}\n(.+?)```"
                )
                .Select(block => block.Groups[1].Value),
        ];
}
