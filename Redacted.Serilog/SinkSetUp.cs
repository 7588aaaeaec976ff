using Redacted.Policies;
using Serilog;
using Serilog.Configuration;
using Serilog.Core;

namespace Redacted.Logging;

/// <summary>Adds a <see cref="RedactingSink"/> to a logger.</summary>
static class SinkSetUp
{
    const string ProvidersSink = "Serilog.Extensions.Logging.LoggerProviderCollectionSink";

    // This form of Wrap is the one that every supported Serilog has. It passes disposal on to the inner sink, and lets
    // its exceptions through.
    public static LoggerConfiguration Write(
        LoggerSinkConfiguration writeTo,
        Action<LoggerSinkConfiguration> configure,
        RedactionOptions? options
    ) => Add(wrap => LoggerSinkConfiguration.Wrap(writeTo, wrap, configure), options);

    public static LoggerConfiguration Audit(
        LoggerAuditSinkConfiguration auditTo,
        Func<AuditSinks> create,
        RedactionOptions? options
    ) => Add(wrap => auditTo.Sink(Wrap(wrap, create())), options);

    /// <summary>
    /// With <c>writeToProviders</c>, the host adds a sink for the other providers before the user's configuration runs,
    /// so the user cannot put it inside <c>Redacted(…)</c>.
    /// </summary>
    public static void CoverProviders(RedactingPolicy nearest, Policy? own)
    {
        var sinks = nearest.Settings.Sinks;
        for (var i = 0; i < sinks.Count; i++)
        {
            if (sinks[i].GetType().FullName == ProvidersSink)
            {
                sinks[i] = Wrap(
                    inner => new RedactingSink(inner, _ => [nearest.IsExplicit ? nearest.Policy : own!]),
                    sinks[i]
                );
            }
        }
    }

    static ILogEventSink Wrap(Func<ILogEventSink, ILogEventSink> wrap, ILogEventSink inner)
    {
        var scratch = new LoggerConfiguration();
        LoggerSinkConfiguration.Wrap(scratch.WriteTo, wrap, sinks => sinks.Sink(inner));
        return new Internals(scratch).Sinks.Single();
    }

    static LoggerConfiguration Add(
        Func<Func<ILogEventSink, ILogEventSink>, LoggerConfiguration> add,
        RedactionOptions? options
    )
    {
        var own = options is null ? null : Policy.Of(options);
        RedactingPolicy? nearest = null;
        var configuration = add(inner => Cover(inner, sink => SinkOptions.Of(sink, own, nearest!)));

        // The policy sees types, and runs no hidden getter. Forgetting to add it must not lose that.
        var forCapture = own is null ? Policy.Of(null) : own with { Reveal = Sensitivity.Public };
        nearest = RedactingPolicy.Ensure(configuration, forCapture);
        CoverProviders(nearest, forCapture);
        return configuration;
    }

    // A sub-logger inside adds its properties after we have seen the event, so its own sinks get a second pass.
    static RedactingSink Cover(ILogEventSink inner, Func<ILogEventSink, Policy[]> findOptions)
    {
        var outer = new RedactingSink(inner, findOptions);
        foreach (var logger in Internals.Under([inner]).OfType<Logger>().Where(Internals.Enriches))
        {
            Internals.WrapSinkOf(logger, sink => new RedactingSink(sink, _ => outer.Options));
        }

        return outer;
    }
}
