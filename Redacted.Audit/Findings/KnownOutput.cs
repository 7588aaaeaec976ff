using Redacted.Analysis.Planning;

namespace Redacted.Audit.Findings;

/// <summary>A logger, tracer or error reporter that the audit knows.</summary>
/// <param name="Name">What the page calls it.</param>
/// <param name="UsedBy">The starts of the names of the calls which show that a program uses it.</param>
/// <param name="Fix">What to add.</param>
/// <param name="CoveredBy">Any one of these covers it. With none, only lines around <c>LogRedactor</c> can.</param>
sealed record KnownOutput(string Name, string[] UsedBy, string Fix, params Adapter[] CoveredBy)
{
    public static readonly KnownOutput WebLogger = new(
        "ILogger",
        ["Microsoft.AspNetCore.Builder.WebApplication::Create"],
        "Add the package Redacted.AspNetCore, and call builder.Redact();",
        Adapters.AspNetCore,
        Adapters.Logger
    );

    public static readonly KnownOutput Serilog = new(
        "Serilog",
        ["Serilog."],
        "Add the package Redacted.Serilog, and write .Destructure.Redacted().WriteTo.Redacted(sinks => sinks.Console())",
        Adapters.SerilogSinks,
        Adapters.SerilogAudit
    )
    {
        WrittenBy =
        [
            "Serilog.ILogger::",
            "Serilog.SerilogApplicationBuilderExtensions::",
            "Serilog.Context.",
            .. from type in new[] { "Serilog.Log", "Serilog.Core.Logger" }
            from method in "Verbose Debug Information Warning Error Fatal Write ForContext".Split(' ')
            select $"{type}::{method}",
        ],
    };

    /// <summary>Of two rows with one name, the first that the program uses counts.</summary>
    public static readonly KnownOutput[] All =
    [
        WebLogger,
        new(
            "ILogger",
            [
                "Microsoft.Extensions.Logging.",
                "Microsoft.Extensions.Hosting.Host::",
                "Microsoft.AspNetCore.WebHost::",
                "ZLogger.",
            ],
            "Add the package Redacted.Extensions.Logging, and call logging.Redact();",
            Adapters.Logger
        ),
        Serilog,
        new("NLog", ["NLog."], "Add the package Redacted.NLog, and call LogManager.Setup().Redact();", Adapters.NLog)
        {
            WrittenBy = ["NLog.Logger::", "NLog.ILogger"],
        },
        new(
            "OpenTelemetry traces",
            [
                "OpenTelemetry.Trace.",
                "OpenTelemetry.OpenTelemetryBuilder::WithTracing",
                "OpenTelemetry.OpenTelemetryBuilderSdkExtensions::WithTracing",
                "OpenTelemetry.Sdk::CreateTracer",
            ],
            "Add the package Redacted.OpenTelemetry, and call tracing.Redact();",
            Adapters.Traces
        ),
        Other("log4net", "an appender that wraps yours", "log4net."),
        Other(
            "Sentry",
            "SetBeforeSend",
            "Sentry.",
            "Microsoft.AspNetCore.Hosting.Sentry",
            "Microsoft.Extensions.Logging.Sentry"
        ),
        Other(
            "Application Insights",
            "an ITelemetryInitializer",
            "Microsoft.ApplicationInsights.",
            "Microsoft.Extensions.DependencyInjection.ApplicationInsights"
        ),
        Other("Bugsnag", "its hook for reports", "Bugsnag."),
        Other("Datadog", "the code that tags its spans", "Datadog.Trace."),
        Other("Elastic APM", "its filters", "Elastic.Apm."),
        Other("ELMAH", "its hook for errors", "Elmah"),
        Other("Exceptionless", "its hook for events", "Exceptionless."),
        Other("New Relic", "the code that calls its API", "NewRelic."),
        Other("Raygun", "its hook for messages", "Mindscape.Raygun4Net"),
        Other("Rollbar", "its hook for payloads", "Rollbar."),
    ];

    /// <summary>
    /// For a logger that can stand behind <c>ILogger</c>, the calls that go straight to it. A program with none is
    /// covered by the adapter for <c>ILogger</c>.
    /// </summary>
    public string[]? WrittenBy { get; init; }

    static KnownOutput Other(string name, string hook, params string[] usedBy) =>
        new(
            name,
            usedBy,
            $"Add the package Redacted.Runtime, and pass texts and values through new LogRedactor() in {hook}"
        );
}
