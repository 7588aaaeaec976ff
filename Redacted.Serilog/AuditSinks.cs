using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using Serilog;
using Serilog.Configuration;
using Serilog.Core;
using Serilog.Debugging;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>
/// The sinks inside <c>AuditTo.Redacted</c>. If one of them fails to write an event, the log call throws.
/// </summary>
sealed class AuditSinks : ILogEventSink, IDisposable, IAsyncDisposable
{
    [ThreadStatic]
    static bool isWriting;

    // Serilog lets only a logger have audit sinks. This one has nothing else.
    readonly Logger logger;

    AuditSinks(Action<LoggerAuditSinkConfiguration> configure)
    {
        var configuration = new LoggerConfiguration().MinimumLevel.Verbose();
        configure(configuration.AuditTo);
        logger = configuration.CreateLogger();
    }

    public static AuditSinks Of(Action<LoggerAuditSinkConfiguration> configure) => new(configure);

    /// <summary>An ordinary sink may report a failure to a listener, where an audit sink would throw.</summary>
    public static AuditSinks OfOrdinary(Action<LoggerSinkConfiguration> configure) =>
        new(auditTo =>
        {
            var ordinary = new LoggerConfiguration();
            configure(ordinary.WriteTo);
            foreach (var sink in new Internals(ordinary).Sinks)
            {
                ListenTo(sink);
                auditTo.Sink(sink);
            }
        });

    public void Emit(LogEvent logEvent)
    {
        var wasWriting = isWriting;
        isWriting = true;
        try
        {
            ((ILogEventSink)logger).Emit(logEvent);
        }
        catch (AggregateException failures) when (failures.InnerExceptions is [var only])
        {
            // The caller's logger wraps a sink's exception, as this one has done.
            ExceptionDispatchInfo.Throw(only);
        }
        finally
        {
            isWriting = wasWriting;
        }
    }

    public void Dispose() => logger.Dispose();

    public ValueTask DisposeAsync() => logger.DisposeAsync();

    // Serilog has had listeners since 4.1, which is later than the version that we ask for.
    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2075",
        Justification = "Only settings that need reflection come here."
    )]
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "As for IL2075.")]
    static void ListenTo(ILogEventSink sink)
    {
        if (sink.GetType().GetInterface("ISetLoggingFailureListener")?.GetMethod("SetFailureListener") is { } set)
        {
            var listener = Proxy.Of(set.GetParameters()[0].ParameterType, (_, failure) =>
                OnLoggingFailed(failure[0]!, failure[2])
            );
            set.Invoke(sink, [listener]);
        }
    }

    static object? OnLoggingFailed(object sender, object? message)
    {
        if (isWriting)
        {
            throw new LoggingFailedException($"{sender.GetType().Name} did not write the event: {message}");
        }

        // On a sink's own thread, an exception would reach no caller.
        SelfLog.WriteLine("{0} did not write an event: {1}", sender.GetType().Name, message);
        return null;
    }
}
