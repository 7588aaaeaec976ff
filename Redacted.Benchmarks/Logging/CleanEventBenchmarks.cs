using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using NLog;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using ILogger = Microsoft.Extensions.Logging.ILogger;
using LogLevel = Microsoft.Extensions.Logging.LogLevel;

namespace Redacted.Benchmarks.Logging;

/// <summary>An event with nothing to hide, formatted as JSON into memory, with everything on and without us.</summary>
public class CleanEventBenchmarks
{
    const string Template = "Order {OrderId} for {Customer} shipped in {Elapsed} ms";

    static readonly Action<ILogger, int, Exception?> Trace = LoggerMessage.Define<int>(
        LogLevel.Trace,
        1,
        "Order {OrderId}"
    );

    (Action Event, Action Disabled) plain;
    (Action Event, Action Disabled) redacted;

    [Params("ILogger", "Serilog", "NLog")]
    public string Host { get; set; } = "";

    [GlobalSetup]
    public void Create() => (plain, redacted) = (Create(redacts: false), Create(redacts: true));

    [Benchmark(Baseline = true)]
    public void Without() => plain.Event();

    [Benchmark]
    public void With() => redacted.Event();

    [Benchmark]
    public void DisabledLevel() => redacted.Disabled();

    (Action, Action) Create(bool redacts)
    {
        switch (Host)
        {
            case "Serilog":
                var sink = new Formatting(null);
                var serilog = (
                    redacts
                        ? new LoggerConfiguration().Destructure.Redacted().WriteTo.Redacted(sinks => sinks.Sink(sink))
                        : new LoggerConfiguration().WriteTo.Sink(sink)
                ).CreateLogger();
                return (
                    () => serilog.Information(Template, 1042, "Ada Lovelace", 12.5),
                    () => serilog.Verbose("Order {OrderId}", 1042)
                );
            case "NLog":
                var layout = new NLog.Layouts.JsonLayout
                {
                    IncludeEventProperties = true,
                    Attributes = { new("time", "${longdate}"), new("level", "${level}"), new("message", "${message}") },
                };
                var setup = new LogFactory()
                    .Setup()
                    .LoadConfiguration(rules =>
                        rules.ForLogger(NLog.LogLevel.Info).WriteTo(new NLog.Targets.DebugTarget { Layout = layout })
                    );
                var nlog = (redacts ? setup.Redact() : setup).GetLogger("Orders");
                return (
                    () => nlog.Info(Template, 1042, "Ada Lovelace", 12.5),
                    () => nlog.Trace("Order {OrderId}", 1042)
                );
            default:
                var logger = new ServiceCollection()
                    .AddLogging(logging =>
                        (redacts ? logging.Redact() : logging)
                            .AddJsonConsole()
                            .ClearProviders()
                            .Services.AddSingleton<ILoggerProvider>(services => new Formatting(
                                services
                                    .GetServices<ConsoleFormatter>()
                                    .Single(formatter => formatter.Name == ConsoleFormatterNames.Json)
                            ))
                    )
                    .BuildServiceProvider()
                    .GetRequiredService<ILogger<CleanEventBenchmarks>>();
                return (
                    () => logger.LogInformation(Template, 1042, "Ada Lovelace", 12.5),
                    () => Trace(logger, 1042, null)
                );
        }
    }

    sealed class Formatting(ConsoleFormatter? console) : ILoggerProvider, ILogger, ILogEventSink
    {
        readonly Serilog.Formatting.Compact.CompactJsonFormatter compact = new();
        readonly StringWriter output = new();

        public void Emit(LogEvent logEvent)
        {
            output.GetStringBuilder().Clear();
            compact.Format(logEvent, output);
        }

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            output.GetStringBuilder().Clear();
            console!.Write(
                new LogEntry<TState>(logLevel, "Orders", eventId, state, exception, formatter),
                null,
                output
            );
        }

        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void Dispose() => output.Dispose();
    }
}
