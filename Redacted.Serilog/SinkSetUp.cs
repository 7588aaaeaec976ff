using Redacted.Policies;
using Serilog;
using Serilog.Configuration;
using Serilog.Core;

namespace Redacted.Logging;

/// <summary>Adds a <see cref="RedactingSink"/> to a logger.</summary>
static class SinkSetUp
{
    public static LoggerConfiguration Write(
        LoggerSinkConfiguration writeTo,
        Action<LoggerSinkConfiguration> configure,
        RedactionOptions? options
    ) => Add(wrap => writeTo.Sink(LoggerSinkConfiguration.Wrap(wrap, configure)), options);

    // Serilog's Wrap passes disposal on to the inner sink, and lets its exceptions through.
    public static LoggerConfiguration Audit(
        LoggerAuditSinkConfiguration auditTo,
        Func<AuditSinks> create,
        RedactionOptions? options
    ) => Add(wrap => auditTo.Sink(LoggerSinkConfiguration.Wrap(wrap, inner => inner.Sink(create()))), options);

    static LoggerConfiguration Add(
        Func<Func<ILogEventSink, ILogEventSink>, LoggerConfiguration> add,
        RedactionOptions? options
    )
    {
        var own = options is null ? null : Policy.Of(options);
        RedactingPolicy? nearest = null;
        var configuration = add(inner => new RedactingSink(inner, sink => SinkOptions.Of(sink, own, nearest!)));

        // The policy sees types, and runs no hidden getter. Forgetting to add it must not lose that.
        var forCapture = own is null ? Policy.Of(null) : own with { Reveal = Sensitivity.Public };
        nearest = RedactingPolicy.Ensure(configuration, forCapture);
        return configuration;
    }
}
