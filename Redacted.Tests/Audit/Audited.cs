using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using Redacted.Audit;

namespace Redacted.Tests.Audit;

/// <summary>Audits assemblies that a test has compiled, in the test's own process.</summary>
static class Audited
{
    const string Usings = "using Microsoft.Extensions.Logging;\n";

    static readonly Type[] Libraries =
    [
        .. LoggingProgram.Libraries,
        typeof(WebApplication),
        typeof(Microsoft.Extensions.Hosting.IHostApplicationBuilder),
        typeof(LoggerFactory),
        typeof(global::Sentry.SentrySdk),
        typeof(global::OpenTelemetry.Sdk),
        typeof(global::OpenTelemetry.Trace.TracerProviderBuilder),
        typeof(LogRedactor),
        typeof(RedactedLoggingBuilderExtensions),
        typeof(global::Serilog.RedactedLoggerConfigurationExtensions),
        typeof(global::NLog.RedactedSetupBuilderExtensions),
        typeof(global::OpenTelemetry.Trace.RedactedTracerProviderBuilderExtensions),
    ];

    /// <summary>The source starts on line 2.</summary>
    public static Snippet Code(string source, string rules = "", params Compiled[] libraries) =>
        new(Usings + source)
        {
            Using = Libraries,
            Config = $"<Redacted>{rules}</Redacted>",
            Libraries = libraries,
        };

    public static ProgramFiles FilesOf(params Compiled[] assemblies) =>
        new(
            "App",
            [.. assemblies.Select(assembly => assembly.Path)],
            [.. assemblies.SelectMany(assembly => assembly.References)]
        );

    public static AuditResult Run(params Compiled[] assemblies)
    {
        var result = Auditor.Run([FilesOf(assemblies)]);
        Assert.That(result.Failures, Is.Empty);
        return result;
    }
}
