using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using NLog;
using NLog.Extensions.Logging;
using NLog.Layouts;
using OpenTelemetry;
using OpenTelemetry.Logs;
using Serilog;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace Redacted.Tests.Logging;

/// <summary>One call to a logger, in any host's terms.</summary>
sealed record Call(string Template, params object[] Arguments)
{
    public Exception Exception { get; init; }

    public (string Name, object Value)? Scope { get; init; }
}

/// <summary>Real loggers, set up as the docs say. Each takes a call, and gives all that it wrote.</summary>
static class Host
{
    public const string NLogText =
        "${message} ${message:raw=true} ${all-event-properties:includeScopeProperties=true} "
        + "${scopenested} ${exception} ${exception:format=type,message,data,stacktrace:maxInnerExceptionLevel=5}";

    public static readonly Dictionary<string, Func<Call, RedactionOptions, string>> All = new()
    {
        ["Console"] = (call, options) => Console(ConsoleFormatterNames.Simple, logger => Write(logger, call), options),
        ["JSON console"] = (call, options) =>
            Console(ConsoleFormatterNames.Json, logger => Write(logger, call), options),
        ["OpenTelemetry"] = OpenTelemetry,
        ["Serilog text"] = (call, options) =>
            Serilog(
                    new MessageTemplateTextFormatter("{Message:lj} {Properties:j} {Exception}", null),
                    logger => Write(logger, call),
                    options
                )
                .ToString(),
        ["Serilog JSON"] = (call, options) =>
            Serilog(new CompactJsonFormatter(), logger => Write(logger, call), options).ToString(),
        ["Serilog from appsettings"] = SerilogFromSettings,
        ["Serilog behind ILogger"] = (call, options) =>
            Serilog(new CompactJsonFormatter(), logger => Through(logging => logging.AddSerilog(logger), call), options)
                .ToString(),
        ["Redact() before Serilog"] = PlainSerilog,
        ["NLog text"] = (call, options) => NLog(NLogText, factory => Write(factory, call), options),
        ["NLog JSON"] = (call, options) => NLog(NLogJson(), factory => Write(factory, call), options),
        ["NLog behind ILogger"] = (call, options) =>
            NLog(
                NLogJson(),
                factory => Through(logging => logging.AddProvider(new NLogLoggerProvider(new(), factory)), call),
                options
            ),
    };

    public static IEnumerable<string> Names => All.Keys;

    public static JsonLayout NLogJson() =>
        new()
        {
            IncludeEventProperties = true,
            IncludeScopeProperties = true,
            MaxRecursionLimit = 10,
            Attributes =
            {
                new("message", "${message}"),
                new("scopes", "${scopenested}"),
                new("exception", "${exception}"),
            },
        };

    public static string Console(
        string formatter,
        Action<ILogger> write,
        RedactionOptions options = null,
        Action<ILoggingBuilder> first = null,
        bool redacts = true
    )
    {
        using var output = new ConsoleOutput(formatter, logging =>
        {
            first?.Invoke(logging);
            if (redacts)
            {
                logging.Redact(options);
            }
        });
        write(output.Logger);
        return output.Take();
    }

    public static TextSink Serilog(
        Serilog.Formatting.ITextFormatter formatter,
        Action<Serilog.ILogger> write,
        RedactionOptions options = null
    )
    {
        var sink = new TextSink(formatter);
        using var logger = new LoggerConfiguration()
            .Destructure.Redacted(options)
            .WriteTo.Redacted(sinks => sinks.Sink(sink), options)
            .Enrich.FromLogContext()
            .CreateLogger();
        write(logger);
        return sink;
    }

    public static string NLog(Layout layout, Action<LogFactory> write, RedactionOptions options = null)
    {
        var target = new NLog.Targets.MemoryTarget { Layout = layout };
        using var factory = new LogFactory { ThrowExceptions = true };
        write(factory.Setup().Redact(options).LoadConfiguration(rules => rules.ForLogger().WriteTo(target)).LogFactory);
        return string.Join('\n', target.Logs);
    }

#pragma warning disable CA2254 // The templates are the test's data.
    public static void Write(ILogger logger, Call call)
    {
        using var pairs = call.Scope is ({ } name, var value)
            ? logger.BeginScope(new Dictionary<string, object> { [name] = value })
            : null;
        using var text = call.Scope is null
            ? null
            : logger.BeginScope($"in {{{call.Scope.Value.Name}}}", call.Scope.Value.Value);
        logger.LogError(call.Exception, call.Template, call.Arguments);
    }
#pragma warning restore CA2254

    public static void Write(Serilog.ILogger logger, Call call)
    {
        using var scope = call.Scope is ({ } name, var value)
            ? global::Serilog.Context.LogContext.PushProperty(name, value, destructureObjects: true)
            : null;
        logger.Error(call.Exception, call.Template, call.Arguments);
    }

    public static void Write(LogFactory factory, Call call)
    {
        using var scope = call.Scope is ({ } name, var value) ? ScopeContext.PushProperty(name, value) : null;
        factory.GetLogger("test").Error(call.Exception, call.Template, call.Arguments);
    }

    static void Through(Action<ILoggingBuilder> configure, Call call)
    {
        using var factory = LoggerFactory.Create(configure);
        Write(factory.CreateLogger("test"), call);
    }

    static string PlainSerilog(Call call, RedactionOptions options)
    {
        var sink = new TextSink(new CompactJsonFormatter());
        Through(
            logging =>
                logging
                    .Redact(options)
                    .AddSerilog(
                        new LoggerConfiguration().Destructure.ToMaximumDepth(40).WriteTo.Sink(sink).CreateLogger(),
                        dispose: true
                    ),
            call
        );
        return sink.ToString();
    }

    static string SerilogFromSettings(Call call, RedactionOptions options)
    {
        var path = Path.Combine(Scratch.NewFolder(), "log.json");
        var given = new
        {
            options = new
            {
                Reveal = $"{options?.Reveal ?? default}",
                Names = options?.Names ?? [],
                ExcludedNames = options?.ExcludedNames ?? [],
                NameAction = $"{options?.NameAction ?? default}",
                NamePatterns = options?.NamePatterns ?? [],
            },
        };
        var file = new
        {
            Name = "File",
            Args = new
            {
                path,
                formatter = "Serilog.Formatting.Compact.CompactJsonFormatter, Serilog.Formatting.Compact",
            },
        };
        var json = JsonSerializer.Serialize(
            new
            {
                Serilog = new
                {
                    Using = (string[])["Redacted.Serilog", "Serilog.Sinks.File"],
                    Enrich = (string[])["FromLogContext"],
                    Destructure = new[] { new { Name = "Redacted", Args = given } },
                    WriteTo = new[] { new { Name = "Redacted", Args = new { configure = new[] { file } } } },
                },
            }
        );
        using (
            var logger = new LoggerConfiguration()
                .ReadFrom.Configuration(
                    new ConfigurationBuilder().AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json))).Build()
                )
                .CreateLogger()
        )
        {
            Write(logger, call);
        }

        return File.ReadAllText(path);
    }

    static string OpenTelemetry(Call call, RedactionOptions options)
    {
        var records = new List<LogRecord>();
        Through(
            logging =>
                logging
                    .AddOpenTelemetry(telemetry =>
                        (telemetry.IncludeScopes, telemetry.IncludeFormattedMessage, _) = (
                            true,
                            true,
                            telemetry.AddInMemoryExporter(records)
                        )
                    )
                    .Redact(options),
            call
        );
        var (record, values) = (records.Single(), new List<object>());
        record.ForEachScope((scope, _) => values.Add(scope.Scope), 0);

        // As a curious exporter would: by reflection, and as text.
        values.AddRange(record.Attributes.Select(pair => pair.Value));
        return $"{record.Body} {record.FormattedMessage} {JsonSerializer.Serialize(values, Curious)} "
            + $"{string.Join(' ', values)} {string.Join(' ', record.Attributes)} "
            + $"{record.Exception?.GetType()} {record.Exception}"
            + JsonSerializer.Serialize(record.Exception?.Data, Curious);
    }

    static readonly JsonSerializerOptions Curious = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        IncludeFields = true,
    };

    /// <summary>A logger, and what one of the console's formatters has written for it.</summary>
    public sealed class ConsoleOutput : IDisposable
    {
        readonly StringWriter output = new();
        readonly ServiceProvider services;

        public ConsoleOutput(string formatter, Action<ILoggingBuilder> configure)
        {
            services = new ServiceCollection()
                .AddLogging(logging =>
                {
                    configure(logging);
                    logging
                        .AddSimpleConsole(console => console.IncludeScopes = true)
                        .AddJsonConsole(console => console.IncludeScopes = true)
                        .ClearProviders();
                    logging.Services.AddSingleton<ILoggerProvider>(services => new FormatterProvider(
                        services.GetServices<ConsoleFormatter>().Single(each => each.Name == formatter),
                        output
                    ));
                })
                .BuildServiceProvider();
            Logger = services.GetRequiredService<ILogger<Call>>();
        }

        public ILogger Logger { get; }

        public string Take()
        {
            var text = output.ToString();
            output.GetStringBuilder().Clear();
            return text;
        }

        public void Dispose()
        {
            services.Dispose();
            output.Dispose();
        }
    }

    /// <summary>
    /// The console's own formatters, writing where tests that run side by side cannot mix their output.
    /// </summary>
    sealed class FormatterProvider(ConsoleFormatter formatter, TextWriter output)
        : ILoggerProvider,
            ILogger,
            ISupportExternalScope
    {
        IExternalScopeProvider scopes;

        public ILogger CreateLogger(string categoryName) => this;

        public void SetScopeProvider(IExternalScopeProvider scopeProvider) => scopes = scopeProvider;

        public IDisposable BeginScope<TState>(TState state) => scopes.Push(state);

        public bool IsEnabled(Microsoft.Extensions.Logging.LogLevel logLevel) => true;

        public void Log<TState>(
            Microsoft.Extensions.Logging.LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> format
        ) => formatter.Write(new LogEntry<TState>(logLevel, "test", eventId, state, exception, format), scopes, output);

        public void Dispose() { }
    }
}
