namespace Redacted.Tests.Logging;

/// <summary>
/// The routes of the matrix in a published program, where reflection sees only some members or none, and on the .NET 8
/// runtime.
/// </summary>
[Explicit("Publishes a program, which for Native AOT needs a C compiler and zlib.")]
[Category("Toolchain")]
public class TrimmedMatrixTests
{
    const string Program = """
        using System;
        using System.Collections.Generic;
        using System.Diagnostics;
        using System.IO;
        using System.Linq;
        using System.Text.Json;
        using System.Text.Json.Serialization;
        using Microsoft.Extensions.Logging;
        using NLog;
        using NLog.Layouts;
        using NLog.Targets;
        using OpenTelemetry;
        using OpenTelemetry.Trace;
        using Redacted;
        using Serilog;
        using Serilog.Configuration;
        using Serilog.Core;
        using Serilog.Events;
        using Serilog.Formatting.Display;

        const string Token = "ghp_" + "hunter7890123456789012345678901234567890";
        var user = new User("visible", "hunter2");
        var routes = new (string Name, object Value)[]
        {
            ("marked record", user),
            ("marked class", new Account { Owner = "visible", Key = "hunter2" }),
            ("anonymous type", new { Password = "two hunter2", Name = "visible" }),
            ("anonymous type with a record", new { Inner = user }),
            ("unmarked record", new Login("two hunter2", "visible")),
            ("pattern in a record", new Login(null, "visible pwd=hunter2")),
            ("tuple", ("visible", Token)),
            ("list", new List<User> { user }),
            ("dictionary", new Dictionary<string, string> { ["Cookie"] = "two hunter2", ["A"] = "visible" }),
            ("pair", new[] { KeyValuePair.Create("Cookie", "two hunter2"), KeyValuePair.Create("A", "visible") }),
            ("secret", new Holder("visible", "hunter2")),
            ("URI", new Uri("https://app:hunter2@visible.example.com/")),
        };
        var failure = new IOException("pwd=hunter2", new Refused("hunter2")) { Data = { ["Token"] = "hunter2" } };
        var hosts = new Dictionary<string, Func<string, object, string>>
        {
            ["ILogger"] = (template, value) =>
            {
                var output = new Output();
                using var factory = LoggerFactory.Create(logging => logging.Redact().AddProvider(output));
                factory.CreateLogger("a").LogError(failure, template, [value]);
                return output.ToString();
            },
            ["Serilog"] = (template, value) => WithSerilog(template, value, (to, add) => add(to)),
            ["Serilog nested"] = (template, value) =>
                WithSerilog(template, value, (to, add) => to.Conditional(_ => true, add)),
            ["Span"] = (_, value) => WithSpan(value),
            ["NLog text"] = (template, value) =>
                WithNLog(template, value, "${message} ${all-event-properties} ${scopenested} ${exception:format=@}"),
            ["NLog JSON"] = (template, value) =>
                WithNLog(template, value, new JsonLayout { IncludeEventProperties = true, MaxRecursionLimit = 5 }),
        };
        foreach (var (host, write) in hosts)
        foreach (var (name, value) in routes)
        foreach (var template in new[] { "{X}", "{@X}" })
        {
            Console.WriteLine($"{host}, {template}, {name}: {write(template, value).ReplaceLineEndings(" ")}");
        }

        var json = new Context(new JsonSerializerOptions().Redact());
        var everything = new Everything(user, new("two hunter2", "visible"), new("visible", "hunter2"), 987654321);
        Console.WriteLine($"JSON: {JsonSerializer.Serialize(everything, json.Everything)}");

        string WithSerilog(
            string template,
            object value,
            Action<LoggerSinkConfiguration, Action<LoggerSinkConfiguration>> nest
        )
        {
            var output = new Output();
            var configuration = new LoggerConfiguration();
            nest(configuration.WriteTo, to => to.Redacted(sinks => sinks.Sink(output)));
            using var logger = configuration.CreateLogger();
            logger.Error(failure, template, [value]);
            return output.ToString();
        }

        string WithSpan(object value)
        {
            using var source = new ActivitySource("a");
            var exporter = new Exporter();
            using var provider = Sdk.CreateTracerProviderBuilder()
                .AddSource("a")
                .AddProcessor(new Enricher())
                .AddProcessor(new SimpleActivityExportProcessor(exporter))
                .Redact()
                .Build();
            var tags = new ActivityTagsCollection { ["x"] = value, ["token"] = "hunter2" };
            source
                .StartActivity("visible pwd=hunter2", ActivityKind.Server, null, tags, [new(default, tags)])
                .AddEvent(new("pwd=hunter2", tags: tags))
                .Stop();
            return exporter.Text;
        }

        string WithNLog(string template, object value, Layout layout)
        {
            var target = new MemoryTarget { Layout = layout };
            using var factory = new LogFactory { ThrowExceptions = true };
            factory.Setup().Redact().LoadConfiguration(rules => rules.ForLogger().WriteTo(target));
            using var scope = ScopeContext.PushNestedState("pwd=hunter2");
            factory.GetLogger("a").Error(failure, template, new[] { value });
            return target.Logs.Single();
        }

        record User(string Name, [Redacted] string Pw);
        record Login(string Password, string Name);
        record Holder(string Name, Secret<string> Held);
        record Everything(User User, Login Login, Holder Holder, [Redacted] int Number);

        class Account
        {
            public string Owner { get; set; }
            [Redacted] public string Key { get; set; }
            public override string ToString() => $"{Owner}:{Key}";
        }

        class Refused(string given) : Exception("refused")
        {
            public string Password => given;
        }

        class Enricher : BaseProcessor<Activity>
        {
            public override void OnEnd(Activity span) => span.SetTag("late", "pwd=hunter2");
        }

        class Exporter : BaseExporter<Activity>
        {
            public string Text = "";

            public override ExportResult Export(in Batch<Activity> batch)
            {
                foreach (var span in batch)
                {
                    var tags = span.TagObjects.Concat(span.Events.Single().Tags).Concat(span.Links.Single().Tags);
                    Text = $"{span.OperationName} {span.Events.Single().Name} {string.Join(' ', tags)}";
                }

                return ExportResult.Success;
            }
        }

        [JsonSerializable(typeof(Everything))]
        partial class Context : JsonSerializerContext;

        class Output : StringWriter, ILoggerProvider, Microsoft.Extensions.Logging.ILogger, ILogEventSink
        {
            public Microsoft.Extensions.Logging.ILogger CreateLogger(string name) => this;
            public IDisposable BeginScope<T>(T state) => null;
            public bool IsEnabled(Microsoft.Extensions.Logging.LogLevel level) => true;

            public void Log<T>(
                Microsoft.Extensions.Logging.LogLevel level,
                EventId id,
                T state,
                Exception exception,
                Func<T, Exception, string> format
            )
            {
                var first = ((IEnumerable<KeyValuePair<string, object>>)state).First();
                Write($"{format(state, exception)} {first} {exception}");
            }

            public void Emit(LogEvent logEvent) =>
                new MessageTemplateTextFormatter("{Message:lj} {Exception}").Format(logEvent, this);
        }
        """;

    [TestCase("<TargetFramework>net8.0</TargetFramework><SelfContained>true</SelfContained>")]
    [TestCase("<PublishTrimmed>true</PublishTrimmed>")]
    [TestCase("<PublishAot>true</PublishAot><CppCompilerAndLinker>gcc</CppCompilerAndLinker>")]
    public void The_secret_is_absent_and_the_rest_is_present(string publishing)
    {
        string[] adapters =
        [
            "Redacted.Extensions.Logging",
            "Redacted.Serilog",
            "Redacted.NLog",
            "Redacted.OpenTelemetry",
        ];
        var folder = new UserFolder().Project(
            "App",
            UserFolder.Weaver
                + string.Concat(adapters.Select(UserFolder.Package))
                + "<PackageReference Include='Serilog' Version='4.3.0' />"
                + "<PackageReference Include='NLog' Version='6.1.1' />",
            Program,
            publishing + "<InvariantGlobalization>true</InvariantGlobalization>"
        );
        folder.Dotnet("publish", "App", "--use-current-runtime", "-o", "out").Succeeded();
        var lines = Command.Run(folder.Root, Path.Combine(folder.Root, "out/App")).Succeeded().Split('\n');
        Assert.That(lines, Has.Length.GreaterThan(100).And.All.Contains("visible"));
        Assert.That(lines, Has.None.Match("hunter|987654321"));
    }
}
