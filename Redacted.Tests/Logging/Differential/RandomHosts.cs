using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using AssemblyToProcess;
using Destructurama;
using Microsoft.Extensions.Logging;
using NLog;
using NLog.Extensions.Logging;
using NLog.Layouts;
using NLog.Targets;
using OpenTelemetry.Logs;
using Serilog;
using Serilog.Formatting.Display;

namespace Redacted.Tests.Logging.Differential;

/// <summary>Real hosts with seeded settings. Each writes a call, with us or without.</summary>
sealed class RandomHosts(int seed, bool redacts)
{
    public static readonly Dictionary<string, Func<RandomHosts, Call, string>> All = new()
    {
        ["Console"] = (hosts, call) => hosts.Console(call),
        ["Console with a formatter of its own"] = (hosts, call) => hosts.OwnFormatter(call),
        ["OpenTelemetry"] = (hosts, call) => hosts.OpenTelemetry(call),
        ["Serilog"] = (hosts, call) => hosts.Serilog(call),
        ["Serilog behind logging.Redact()"] = (hosts, call) => hosts.SerilogBehindLogging(call),
        ["NLog"] = (hosts, call) => hosts.NLog(call),
        ["NLog behind logging.Redact()"] = (hosts, call) => hosts.NLogBehindLogging(call),
        ["System.Text.Json"] = (hosts, call) => hosts.Json(call),
    };

    readonly Random random = new(seed);

    bool Chance(int oneIn) => random.Next(oneIn) == 0;

    T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    string Console(Call call) =>
        Host.Console(OneOf("simple", "json"), logger => Host.Write(logger, call), redacts: redacts);

    // As ASP.NET Core's and HttpClient's states do, it leaves values out, and prints others in a way of its own.
    string OwnFormatter(Call call)
    {
        var names = call.Template.Split('{', '}').Where((_, i) => i % 2 == 1).Select(hole => hole.TrimStart('@', '$'));
        var pairs = names.Zip(call.Arguments, KeyValuePair.Create).ToList();
        var lines = pairs.Select(pair => $"{pair.Key}: {(Chance(3) ? "*" : pair.Value ?? "-")}").ToList();
        object state = Chance(2) ? pairs : pairs.ToDictionary();
        return Host.Console(
            OneOf("simple", "json"),
            logger =>
                logger.Log(Microsoft.Extensions.Logging.LogLevel.Error, 0, state, null, (_, _) =>
                    string.Join('\n', lines)
                ),
            redacts: redacts
        );
    }

    string OpenTelemetry(Call call)
    {
        var records = new List<LogRecord>();
        Through(
            logging =>
                logging.AddOpenTelemetry(telemetry =>
                    telemetry.AddInMemoryExporter(records).IncludeFormattedMessage = true
                ),
            call
        );
        var record = records.Single();
        return $"{record.FormattedMessage} {string.Join(' ', record.Attributes)} {record.Exception}";
    }

    string Serilog(Call call)
    {
        var sink = NewSink();
        var configuration = new LoggerConfiguration().Enrich.FromLogContext();
        var isOursFirst = Chance(2);
        var placement = random.Next(3);
        if (redacts && isOursFirst)
        {
            configuration.Destructure.Redacted();
        }

        AddSettings(configuration);
        if (Chance(4))
        {
            configuration.Destructure.ToMaximumStringLength(random.Next(5, 30));
        }

        void Add(Serilog.Configuration.LoggerSinkConfiguration to) =>
            _ = redacts ? to.Redacted(sinks => sinks.Sink(sink)) : to.Sink(sink);
        if (placement == 0)
        {
            Add(configuration.WriteTo);
        }
        else if (placement == 1)
        {
            configuration.WriteTo.Conditional(_ => true, Add);
        }
        else
        {
            configuration.WriteTo.Logger(inner => Add(inner.WriteTo));
        }

        using var logger = configuration.CreateLogger();
        Host.Write(logger, call);
        return sink.ToString();
    }

    string SerilogBehindLogging(Call call)
    {
        var sink = NewSink();
        using var logger = AddSettings(new LoggerConfiguration()).WriteTo.Sink(sink).CreateLogger();
        Through(logging => logging.AddSerilog(logger), call);
        return sink.ToString();
    }

    TextSink NewSink() =>
        new(new MessageTemplateTextFormatter(OneOf("{Message:lj}", "{Message}") + " {Properties:j} {Exception}", null));

    LoggerConfiguration AddSettings(LoggerConfiguration configuration) =>
        random.Next(8) switch
        {
            0 => configuration.Destructure.ToMaximumDepth(random.Next(1, 4)),
            1 => configuration.Destructure.ToMaximumCollectionCount(2),
            2 => configuration
                .Destructure.ByTransforming<Patient>(patient => new { patient.Id })
                .Destructure.ByTransforming<Inpatient>(patient => new { patient.Id })
                .Destructure.ByTransforming<User>(user => new { user.Name, user.Password }),
            3 => configuration.Destructure.UsingAttributes(),
            4 => configuration.Destructure.AsScalar<Pay>().Destructure.AsScalar<Titled>(),
            _ => configuration,
        };

    string NLog(Call call)
    {
        using var factory = NewFactory(out var target);
        if (redacts)
        {
            factory.Setup().Redact();
        }

        Host.Write(factory, call);
        return string.Join('\n', target.Logs);
    }

    string NLogBehindLogging(Call call)
    {
        using var factory = NewFactory(out var target);
        Through(logging => logging.AddProvider(new NLogLoggerProvider(new(), factory)), call);
        return string.Join('\n', target.Logs);
    }

    LogFactory NewFactory(out MemoryTarget target)
    {
        var json = Host.NLogJson();
        json.MaxRecursionLimit = random.Next(4);
        var memory = new MemoryTarget { Layout = Chance(2) ? json : Layout.FromString(Host.NLogText) };
        var factory = new LogFactory { ThrowExceptions = true };
        factory
            .Setup()
            .SetupSerialization(serialization =>
                _ = random.Next(4) switch
                {
                    0 => serialization.RegisterValueFormatterWithStringQuotes(),
                    1 => serialization
                        .RegisterObjectTransformation<Patient>(patient => new { patient.Id })
                        .RegisterObjectTransformation<Inpatient>(patient => new { patient.Id }),
                    _ => serialization,
                }
            );
        target = memory;
        return factory.Setup().LoadConfiguration(rules => rules.ForLogger().WriteTo(memory)).LogFactory;
    }

    void Through(Action<ILoggingBuilder> configure, Call call)
    {
        using var factory = LoggerFactory.Create(logging => configure(redacts ? logging.Redact() : logging));
        Host.Write(factory.CreateLogger("test"), call);
    }

    string Json(Call call)
    {
        var options = new JsonSerializerOptions
        {
            PropertyNamingPolicy = OneOf(null, JsonNamingPolicy.SnakeCaseLower),
            DictionaryKeyPolicy = OneOf(null, JsonNamingPolicy.CamelCase),
            DefaultIgnoreCondition = OneOf(
                default,
                JsonIgnoreCondition.WhenWritingNull,
                JsonIgnoreCondition.WhenWritingDefault
            ),
            ReferenceHandler = OneOf(null, ReferenceHandler.Preserve, ReferenceHandler.IgnoreCycles),
            NumberHandling = OneOf(default, JsonNumberHandling.WriteAsString),
            Encoder = OneOf(null, JavaScriptEncoder.UnsafeRelaxedJsonEscaping),
            WriteIndented = Chance(2),
            IncludeFields = Chance(2),
            IgnoreReadOnlyProperties = Chance(4),
        };
        if (Chance(2))
        {
            options.Converters.Add(new JsonStringEnumConverter());
        }

        options = redacts ? options.Redact(new() { MaxDepth = 20 }) : options;
        var values = call.Arguments.Where(value =>
            value is not string text || !text.StartsWith("hunter", StringComparison.Ordinal)
        );
        return string.Join(
            '\n',
            values.Select(value => JsonSerializer.Serialize(value, value?.GetType() ?? typeof(object), options))
        );
    }
}
