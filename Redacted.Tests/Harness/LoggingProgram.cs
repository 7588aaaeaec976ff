using Microsoft.Extensions.Logging;

namespace Redacted.Tests.Harness;

/// <summary>
/// The parts that programs for log call tests share: real loggers, with no adapter, that write to one list.
/// </summary>
static class LoggingProgram
{
    public static readonly Type[] Libraries =
    [
        typeof(ILogger),
        typeof(global::Serilog.Log),
        typeof(global::NLog.Logger),
        typeof(log4net.ILog),
        typeof(ZLogger.ZLoggerExtensions),
        typeof(Newtonsoft.Json.JsonConvert),
    ];

    public const string Source = """
        using System.Diagnostics; using System.Text.Json; using Microsoft.Extensions.Logging; using ZLogger;

        record User(string Name, [Redacted] string Pin, [Redacted(ShowLast = 4)] string Card, [Redacted] int Code);

        /// <summary>What was logged, and what the program did besides.</summary>
        static class Seen
        {
            public static readonly List<string> Lines = [], Results = [];
            public static void Send(object value) => Results.Add($"{value}");
        }

        class Logger(bool isEnabled = true) : ILogger
        {
            public bool IsEnabled(LogLevel level) => isEnabled;
            public IDisposable BeginScope<T>(T state)
            {
                Seen.Lines.Add(state is Dictionary<string, object> all ? string.Join(" ", all.Values) : $"{state}");
                return null;
            }
            public void Log<T>(LogLevel level, EventId id, T state, Exception error, Func<T, Exception, string> format)
            {
                if (isEnabled) Seen.Lines.Add(format(state, error));
            }
        }

        class SerilogSink : Serilog.Core.ILogEventSink
        {
            public void Emit(Serilog.Events.LogEvent e) => Seen.Lines.Add(e.RenderMessage().Replace("\"", ""));
        }

        class Appender : log4net.Appender.AppenderSkeleton
        {
            protected override void Append(log4net.Core.LoggingEvent e) => Seen.Lines.Add(e.RenderedMessage);
        }

        class Listener : TraceListener
        {
            public override void Write(string text) { }
            public override void WriteLine(string text) => Seen.Lines.Add(text);
        }

        partial class Program
        {
            static readonly User u = new("ada", "hunter2", "hunter2-1234", 987654);
            static readonly ILogger log = new Logger();
            static readonly Serilog.ILogger serilog =
                new Serilog.LoggerConfiguration().WriteTo.Sink(new SerilogSink()).CreateLogger();
            static readonly TraceSource trace = new("t", SourceLevels.All) { Listeners = { new Listener() } };
            static NLog.Logger nlog => field ??= NewNLog();
            static log4net.ILog log4 => field ??= NewLog4net();
            static bool Yes => Seen.Lines is not null;

            static NLog.Logger NewNLog()
            {
                var config = new NLog.Config.LoggingConfiguration(new NLog.LogFactory());
                config.AddRuleForAllLevels(new NLog.Targets.MethodCallTarget("t", (e, _) =>
                    Seen.Lines.Add(e.FormattedMessage.Replace("\"", ""))));
                config.LogFactory.Configuration = config;
                return config.LogFactory.GetLogger("t");
            }

            static log4net.ILog NewLog4net()
            {
                var repository = log4net.LogManager.CreateRepository(Guid.NewGuid().ToString());
                log4net.Config.BasicConfigurator.Configure(repository, new Appender());
                return log4net.LogManager.GetLogger(repository.Name, "t");
            }
        }

        """;

    /// <summary>Makes one program of many bodies, since each compilation takes a while.</summary>
    public static Snippet Of(IEnumerable<string> bodies, string members = "")
    {
        var methods = bodies.Select(
            (body, i) => $"static {(body.Contains("await ") ? "async Task" : "void")} Case{i}() {{ {body} }}\n"
        );
        return new Snippet($"{Source}partial class Program {{ {members}\n{string.Concat(methods)} }}")
        {
            Using = Libraries,
        };
    }

    /// <summary>Each body must log its text once woven, with no message, and give the results that it gives unwoven.</summary>
    public static void Check((string Statements, string Logged)[] cases, string members, Func<Snippet, Snippet> adjust)
    {
        var program = adjust(Of(cases.Select(entry => entry.Statements), members));
        var compiled = program.Compile();
        var plain = Run(compiled, cases.Length);
        var woven = Run(compiled.Weave(program.Config).Clean(), cases.Length);
        using var all = Assert.EnterMultipleScope();
        for (var i = 0; i < cases.Length; i++)
        {
            Assert.That(woven[i].Logged.Trim().Replace("|  ", "| "), Is.EqualTo(cases[i].Logged), cases[i].Statements);
            Assert.That(woven[i].Results, Is.EqualTo(plain[i].Results), cases[i].Statements);
        }
    }

    /// <returns>For each body, its log lines and its other results.</returns>
    public static List<(string Logged, string Results)> Run(Compiled program, int count)
    {
        const System.Reflection.BindingFlags Private =
            System.Reflection.BindingFlags.Static | System.Reflection.BindingFlags.NonPublic;
        var assembly = program.Load();
        var lines = (List<string>)assembly.GetType("Seen").GetField("Lines").GetValue(null);
        var results = (List<string>)assembly.GetType("Seen").GetField("Results").GetValue(null);
        var outcomes = new List<(string, string)>();
        for (var i = 0; i < count; i++)
        {
            lines.Clear();
            results.Clear();
            (assembly.GetType("Program").GetMethod($"Case{i}", Private).Invoke(null, null) as Task)?.Wait();
            outcomes.Add((string.Join(" | ", lines), string.Join(" | ", results)));
        }

        return outcomes;
    }
}
