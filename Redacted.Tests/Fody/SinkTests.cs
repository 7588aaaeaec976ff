namespace Redacted.Tests.Fody;

/// <summary>Each row for a logging library is run against the real package, which writes what it was given to a list.</summary>
public class SinkTests
{
    const string Members = """
        static void Show(object value) => Seen.Lines.Add($"{value}".Replace("\"", ""));
        static Serilog.ILogger Enriched(Func<Serilog.LoggerConfiguration, Serilog.LoggerConfiguration> add) =>
            add(new Serilog.LoggerConfiguration()).WriteTo.Sink(new PropertySink()).CreateLogger();
        class PropertySink : Serilog.Core.ILogEventSink { public void Emit(Serilog.Events.LogEvent e) => Show(e.Properties["P"]); }
        class Enricher : Serilog.Core.ILogEventEnricher
        {
            public void Enrich(Serilog.Events.LogEvent e, Serilog.Core.ILogEventPropertyFactory make) => e.AddOrUpdateProperty(make.CreateProperty("P", u.Pin));
        }
        static void Metrics(Action<System.Diagnostics.Metrics.Meter> record)
        {
            using var meter = new System.Diagnostics.Metrics.Meter("m");
            using var listener = new System.Diagnostics.Metrics.MeterListener();
            listener.InstrumentPublished = (instrument, _) => { if (instrument.Meter == meter) listener.EnableMeasurementEvents(instrument); };
            listener.SetMeasurementEventCallback<int>((_, _, tags, _) => Show(string.Join(" ", tags.ToArray().Select(tag => tag.Value))));
            listener.Start();
            record(meter);
        }
        static void Traced(Action<OpenTelemetry.Trace.TelemetrySpan> change)
        {
            var name = Guid.NewGuid().ToString();
            using var listener = new ActivityListener
            {
                ShouldListenTo = source => source.Name == name,
                Sample = (ref ActivityCreationOptions<ActivityContext> _) => ActivitySamplingResult.AllDataAndRecorded,
                ActivityStopped = span => Show(span.TagObjects.Concat(span.Events.SelectMany(e => e.Tags)).Single().Value),
            };
            ActivitySource.AddActivityListener(listener);
            using var span = OpenTelemetry.Trace.TracerProvider.Default.GetTracer(name).StartSpan("s");
            change(span);
        }
        static Action<ILogger, string, Exception> FromGetter => LoggerMessage.Define<string>(0, 0, "{X}");
        static readonly Lazy<Action<ILogger, string, Exception>> Later = new(() => LoggerMessage.Define<string>(0, 0, "{X}"));
        class Channel : Microsoft.ApplicationInsights.Channel.ITelemetryChannel
        {
            public bool? DeveloperMode { get; set; }
            public string EndpointAddress { get; set; }
            public void Send(Microsoft.ApplicationInsights.Channel.ITelemetry item) =>
                Show(item is Microsoft.ApplicationInsights.DataContracts.TraceTelemetry trace ? trace.Message : ((Microsoft.ApplicationInsights.DataContracts.EventTelemetry)item).Properties["p"]);
            public void Flush() { }
            public void Dispose() { }
        }
        static Microsoft.ApplicationInsights.TelemetryClient Insights => new(new("key", new Channel()));
        class AkkaLog() : Akka.Event.LoggingAdapterBase(Akka.Event.DefaultLogMessageFormatter.Instance)
        {
            public override bool IsDebugEnabled => true;
            public override bool IsErrorEnabled => true;
            public override bool IsInfoEnabled => true;
            public override bool IsWarningEnabled => true;
            protected override void NotifyLog(Akka.Event.LogLevel level, object message, Exception cause) => Show(message);
        }
        class HangfireLog : Hangfire.Logging.ILog
        {
            public bool Log(Hangfire.Logging.LogLevel level, Func<string> message, Exception error) { if (message is not null) Show(message()); return true; }
        }
        class CastleLog() : Castle.Core.Logging.LevelFilteredLogger(Castle.Core.Logging.LoggerLevel.Trace)
        {
            public override Castle.Core.Logging.ILogger CreateChildLogger(string name) => this;
            protected override void Log(Castle.Core.Logging.LoggerLevel level, string name, string message, Exception error) => Show(message);
        }
        static Splat.IFullLogger SplatLog => new Splat.WrappingFullLogger(new Splat.ActionLogger((text, _) => Show(text), null, null, null));
        """;

    static readonly (string Statements, string Logged)[] Cases =
    [
        ("""Enriched(c => c.Enrich.WithProperty("P", u.Pin)).Error("x");""", "***"),
        (
            """Enriched(c => c.Enrich.With(new Serilog.Core.Enrichers.PropertyEnricher("P", u.Pin))).Error("x");""",
            "***"
        ),
        ("""Enriched(c => c.Enrich.With(new Enricher())).Error("x");""", "***"),
        ("""Show(NLog.ILoggerExtensions.ForInfoEvent(nlog).Property("P", u.Pin).LogEvent.Properties["P"]);""", "***"),
        ("""Show(NLog.ILoggerExtensions.ForInfoEvent(nlog).Property("P", u.Code).LogEvent.Properties["P"]);""", "***"),
        (
            """using (NLog.MappedDiagnosticsLogicalContext.SetScoped("P", u.Pin)) Show(NLog.MappedDiagnosticsLogicalContext.Get("P"));""",
            "***"
        ),
        ("""log4net.ThreadContext.Properties["P"] = u.Pin; Show(log4net.ThreadContext.Properties["P"]);""", "***"),
        (
            """log4net.LogicalThreadContext.Properties["P"] = u.Pin; Show(log4net.LogicalThreadContext.Properties["P"]);""",
            "***"
        ),
        ("""log4net.MDC.Set("Q", u.Pin); Show(log4net.MDC.Get("Q"));""", "***"),
        ("log4net.Util.LogExtensions.InfoExt(log4, u.Pin);", "***"),
        ("""log4net.Util.LogExtensions.InfoExt(log4, () => $"{u.Name} {u.Pin}");""", "ada ***"),
        ("""Traced(span => span.SetAttribute("p", u.Pin));""", "***"),
        (
            """Traced(span => { var all = new OpenTelemetry.Trace.SpanAttributes(); all.Add("p", u.Pin); span.AddEvent("e", all); });""",
            "***"
        ),
        (
            """var a = new Activity("a"); a.AddLink(new(default, new() { ["p"] = u.Pin })); Show(a.Links.Single().Tags.Single().Value);""",
            "***"
        ),
        ("""Metrics(m => m.CreateCounter<int>("c").Add(1, new("n", u.Name), new("p", u.Pin)));""", "ada ***"),
        (
            """Metrics(m => m.CreateHistogram<int>("h").Record(1, new TagList { { "n", u.Name }, { "p", u.Pin } }));""",
            "ada ***"
        ),
        ("FromGetter(log, u.Pin, null); Later.Value(log, u.Pin, null);", "*** | ***"),
        ("""Insights.TrackTrace($"{u.Name} {u.Pin}");""", "ada ***"),
        ("""Insights.TrackEvent("e", new Dictionary<string, string> { ["p"] = u.Pin });""", "***"),
        ("""Akka.Event.LoggingExtensions.Info(new AkkaLog(), "{0} {1}", u.Name, u.Pin);""", "ada ***"),
        ("""Hangfire.Logging.LogExtensions.InfoFormat(new HangfireLog(), "{0} {1}", u.Name, u.Pin);""", "ada ***"),
        ("""Castle.Core.Logging.ILogger to = new CastleLog(); to.Info(u.Pin); to.Info(() => u.Pin);""", "*** | ***"),
        ("""SplatLog.Info("{0} {1}", u.Name, u.Pin);""", "ada ***"),
    ];

    [Test]
    public void Each_sink_gets_the_mask([Values] bool release) =>
        LoggingProgram.Check(Cases, Members, program =>
            program with
            {
                Source = "using static NLog.ILoggerExtensions; " + program.Source,
                Release = release,
                Using =
                [
                    .. program.Using,
                    typeof(OpenTelemetry.Trace.TelemetrySpan),
                    typeof(Microsoft.ApplicationInsights.TelemetryClient),
                    typeof(Akka.Event.ILoggingAdapter),
                    typeof(Hangfire.Logging.ILog),
                    typeof(Castle.Core.Logging.ILogger),
                    typeof(Splat.IFullLogger),
                ],
            }
        );

    [Test]
    public void A_log_method_that_takes_an_object_apart_gets_a_masked_copy([Values] bool release) =>
        LoggingProgram.Check(
            [
                ("Audit.Json(ada); Seen.Send(ada.Pw);", """{"Name":"ada","Pw":"***"}"""),
                ("Audit.Typed(ada);", """{"Name":"ada","Pw":"***"}"""),
                ("Audit.Generic(new[] { ada });", """[{"Name":"ada","Pw":"***"}]"""),
                ("Audit.Many(1, ada);", """[1,{"Name":"ada","Pw":"***"}]"""),
                ("object any = ada; Audit.Dump(any);", "ada ***"),
                ("Audit.Text(new Locked());", "locked"),
            ],
            """
            record Login(string Name, [Redacted] string Pw);
            class Locked : IDisposable { [Redacted] public string Pw = "hunter2"; public void Dispose() { } public override string ToString() => "locked"; }
            static Login ada = new("ada", "hunter2");
            static class Audit
            {
                public static void Json(object value) => Seen.Lines.Add(JsonSerializer.Serialize(value));
                public static void Typed(Login value) => Json(value);
                public static void Generic<T>(T value) => Seen.Lines.Add(JsonSerializer.Serialize(value));
                public static void Many(params object[] values) => Json(values);
                public static void Dump(object value) => Seen.Lines.Add(string.Join(" ", value.GetType().GetProperties().Select(property => property.GetValue(value))));
                public static void Text(object value) => Seen.Lines.Add($"{value}");
            }
            """,
            program => program with { Release = release, Config = "<Redacted><LogMethod Type='*.Audit'/></Redacted>" }
        );
}
