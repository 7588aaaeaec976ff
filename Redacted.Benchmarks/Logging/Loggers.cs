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

/// <summary>Each host, formatting as JSON into memory.</summary>
static class Loggers
{
#pragma warning disable CA2254 // The templates are the benchmark's data.
    public static Action<string, object[]> Create(string host, bool redacts) =>
        host switch
        {
            "Serilog" => CreateSerilog(redacts).Information,
            "NLog" => CreateNLog(redacts).Info,
            _ => CreateLogger(redacts).LogInformation,
        };
#pragma warning restore CA2254

    static Serilog.Core.Logger CreateSerilog(bool redacts)
    {
        var sink = new Formatting(null);
        var configuration = redacts
            ? new LoggerConfiguration().Destructure.Redacted().WriteTo.Redacted(sinks => sinks.Sink(sink))
            : new LoggerConfiguration().WriteTo.Sink(sink);
        return configuration.CreateLogger();
    }

    static NLog.Logger CreateNLog(bool redacts)
    {
        var layout = new NLog.Layouts.JsonLayout
        {
            IncludeEventProperties = true,
            Attributes = { new("time", "${longdate}"), new("level", "${level}"), new("message", "${message}") },
        };
        var target = new NLog.Targets.DebugTarget { Layout = layout };
        var setup = new LogFactory().Setup().LoadConfiguration(rules => rules.ForLogger().WriteTo(target));
        return (redacts ? setup.Redact() : setup).GetLogger("Orders");
    }

    static ILogger CreateLogger(bool redacts)
    {
        var services = new ServiceCollection();
        services.AddLogging(logging => (redacts ? logging.Redact() : logging).AddJsonConsole().ClearProviders());
        services.AddSingleton<ILoggerProvider>(services => new Formatting(
            services.GetServices<ConsoleFormatter>().Single(formatter => formatter.Name == ConsoleFormatterNames.Json)
        ));
        return services.BuildServiceProvider().GetRequiredService<ILoggerFactory>().CreateLogger("Orders");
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
