using static Redacted.Tests.Audit.Audited;

namespace Redacted.Tests.Audit;

public class OutputTests
{
    const string Sink = "Sink((Serilog.Core.ILogEventSink)null)";

    [TestCase("LoggerFactory.Create(logging => { });", "ILogger: logging.Redact()")]
    [TestCase("LoggerFactory.Create(logging => logging.Redact());", "ILogger")]
    [TestCase("Microsoft.AspNetCore.Builder.WebApplication.CreateBuilder();", "ILogger: builder.Redact()")]
    [TestCase("Microsoft.AspNetCore.Builder.WebApplication.CreateBuilder().Logging.Redact();", "ILogger")]
    [TestCase($"new LoggerConfiguration().WriteTo.{Sink};", "Serilog: WriteTo.Redacted")]
    [TestCase($"new LoggerConfiguration().Destructure.Redacted().WriteTo.{Sink};", "Serilog: WriteTo.Redacted")]
    [TestCase($"new LoggerConfiguration().WriteTo.Redacted(sinks => sinks.{Sink});", "Serilog")]
    [TestCase($"new LoggerConfiguration().WriteTo.Redacted(_ => {{ }}).WriteTo.{Sink};", "Serilog: Sink in Setup")]
    [TestCase(
        $"LoggerFactory.Create(l => l.Redact()); new LoggerConfiguration().WriteTo.{Sink};",
        "ILogger",
        "Serilog"
    )]
    [TestCase("LoggerFactory.Create(l => l.Redact()); Log.Error(\"a\");", "ILogger", "Serilog: WriteTo.Redacted")]
    [TestCase("LogManager.GetLogger(\"a\").Info(\"a\");", "NLog: LogManager.Setup().Redact()")]
    [TestCase("LogManager.Setup().Redact();", "NLog")]
    [TestCase("OpenTelemetry.Sdk.CreateTracerProviderBuilder();", "OpenTelemetry traces: tracing.Redact()")]
    [TestCase("OpenTelemetry.Sdk.CreateTracerProviderBuilder().Redact();", "OpenTelemetry traces")]
    [TestCase("log4net.LogManager.GetLogger(\"a\");", "log4net: LogRedactor")]
    [TestCase("Sentry.SentrySdk.CaptureMessage(\"a\");", "Sentry: LogRedactor")]
    [TestCase("Sentry.SentrySdk.CaptureMessage(new LogRedactor().RedactText(\"a\"));", "Sentry")]
    [TestCase("Console.WriteLine();")]
    public void An_output_is_covered_or_gets_the_line_to_add(string statements, params string[] expected)
    {
        var outputs = Run(Setup(statements).Compile()).Outputs;
        Assert.That(
            outputs.Select(output => (output.Name, output.IsCovered)),
            Is.EqualTo(expected.Select(line => (line.Split(": ")[0], !line.Contains(": "))))
        );
        foreach (var (output, line) in outputs.Zip(expected).Where(pair => !pair.First.IsCovered))
        {
            Assert.That(output.Detail, Does.Contain(line.Split(": ")[1]));
        }
    }

    [Category("Slow")]
    [TestCase("""[{ "Name": "Redacted", "Args": { "configure": [{ "Name": "Console" }] } }]""", "covered by")]
    [TestCase("""{ "a": { "name": "Async", "args": { "configure": ["Redacted"] } }, } // late""", "covered by")]
    [TestCase("""[{ "Name": "Redacted" }, "File"]""", "File in the settings")]
    [TestCase("""[{ "Name": "Console" }]""", "Add the package Redacted.Serilog")]
    public void Serilogs_sinks_may_come_from_the_settings(string sinks, string verdict)
    {
        var snippet = Setup("new LoggerConfiguration().ReadFrom.Configuration(null, readerOptions: null);");
        Type[] settings =
        [
            typeof(global::Serilog.ConfigurationLoggerConfigurationExtensions),
            typeof(Microsoft.Extensions.Configuration.IConfiguration),
            typeof(Microsoft.Extensions.DependencyModel.DependencyContext),
        ];
        var program = (snippet with { Using = [.. snippet.Using, .. settings] }).Compile();
        var tool = new Cli.Tool()
            .With("App.dll", File.ReadAllBytes(program.Path))
            .With("appsettings.Production.json", $"\uFEFF{{ \"Serilog\": {{ \"WriteTo\": {sinks}\n}} }}");
        Assert.That(tool.Run("audit", ".").Output, Does.Contain(verdict));
    }

    static Snippet Setup(string statements) =>
        Code($"using Serilog; using NLog; using OpenTelemetry.Trace; class Setup {{ void Run() {{ {statements} }} }}");
}
