namespace Redacted.Analysis.Libraries;

enum SinkKind
{
    None,

    /// <summary>A log, whose arguments may be masked.</summary>
    Log,

    /// <summary>The console or an exception. Its text may be the program's result, and must not change.</summary>
    Output,
}

/// <summary>The methods of libraries whose arguments are written down somewhere.</summary>
static class LogMethods
{
    const SinkKind Log = SinkKind.Log;

    public static readonly Table<SinkKind> Sinks = new()
    {
        { "System: Console", "Write*", SinkKind.Output },
        { "System: ArgumentOutOfRangeException", "ThrowIf*", SinkKind.Output },
        { "Microsoft.Extensions.Logging: ILogger LoggerExtensions", "Log* BeginScope", Log },
        { "Serilog: ILogger Log", "Verbose Debug Information Warning Error Fatal Write ForContext BindProperty", Log },
        { "Serilog: LoggerExtensions", "ForContext", Log },
        { "Serilog: IDiagnosticContext", "Set", Log },
        { "Serilog.Extensions.Hosting: DiagnosticContext", "Set", Log },
        { "Serilog.Core: Logger", "Verbose Debug Information Warning Error Fatal Write ForContext BindProperty", Log },
        { "Serilog.Core: ILogEventPropertyFactory ILogEventPropertyValueFactory", "CreateProperty*", Log },
        { "Serilog.Core.Enrichers: PropertyEnricher", ".ctor", Log },
        { "Serilog.Configuration: LoggerEnrichmentConfiguration", "WithProperty", Log },
        { "Serilog.Context: LogContext", "PushProperty", Log },
        { "Serilog.Events: ScalarValue", ".ctor", Log },
        {
            "NLog: Logger ILogger ILoggerBase ILoggerExtensions",
            "Trace* Debug* Info* Warn* Error* Fatal* Log* Conditional* With* Push*",
            Log
        },
        { "NLog: LogEventBuilder LogEventInfo", "Message Log Propert* Create .ctor set_Message set_Parameters", Log },
        { "NLog: ScopeContext NestedDiagnosticsContext NestedDiagnosticsLogicalContext", "Push*", Log },
        { "NLog: MappedDiagnosticsContext MappedDiagnosticsLogicalContext GlobalDiagnosticsContext", "Set*", Log },
        { "log4net: ILog", "Debug* Info* Warn* Error* Fatal*", Log },
        { "log4net: MDC NDC", "Set Push*", Log },
        { "log4net.Core: LogImpl ILogger", "Debug* Info* Warn* Error* Fatal* Log", Log },
        { "log4net.Util: LogExtensions ILogExtensions", "*Ext", Log },
        {
            "log4net.Util: ContextPropertiesBase ThreadContextProperties LogicalThreadContextProperties GlobalContextProperties",
            "set_Item",
            Log
        },
        { "log4net.Util: ThreadContextStack LogicalThreadContextStack", "Push", Log },
        { "ZLogger: ZLoggerExtensions", "ZLog*", Log },
        { "Akka.Event: ILoggingAdapter LoggingExtensions", "Debug Info Warning Error Log", Log },
        { "Castle.Core.Logging: ILogger", "Trace* Debug* Info* Warn* Error* Fatal*", Log },
        { "Hangfire.Logging: ILog LogExtensions", "Log Trace* Debug* Info* Warn* Error* Fatal*", Log },
        {
            "Splat: ILogger IFullLogger IStaticFullLogger IAllocationFreeLogger IAllocationFreeErrorLogger",
            "Write Debug* Info* Warn* Error* Fatal*",
            Log
        },
        { "Microsoft.ApplicationInsights: TelemetryClient", "Track*", Log },
        {
            "Microsoft.ApplicationInsights.DataContracts: TraceTelemetry EventTelemetry",
            ".ctor set_Message set_Name",
            Log
        },
        { "System.Diagnostics: Debug Trace TraceSource", "Write* Print Trace* Assert Fail", Log },
        {
            "System.Diagnostics: Activity",
            "SetTag AddTag AddEvent AddLink SetStatus AddException set_DisplayName",
            Log
        },
        { "System.Diagnostics: ActivitySource", "StartActivity CreateActivity", Log },
        {
            "System.Diagnostics.Metrics: Counter`1 UpDownCounter`1 Histogram`1 Gauge`1 Measurement`1",
            "Add Record .ctor",
            Log
        },
        {
            "OpenTelemetry.Trace: TelemetrySpan Tracer",
            "SetAttribute AddEvent UpdateName StartSpan StartActiveSpan StartRootSpan",
            Log
        },
        { "OpenTelemetry.Trace: Status", "WithDescription", Log },
    };
}
