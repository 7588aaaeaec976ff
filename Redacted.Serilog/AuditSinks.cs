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
sealed class AuditSinks : ILogEventSink, ILoggingFailureListener, IDisposable, IAsyncDisposable
{
    [ThreadStatic]
    static bool isWriting;

    // Serilog lets only a logger have audit sinks. This one has nothing else.
    readonly Logger logger;

    AuditSinks(Action<AuditSinks, LoggerAuditSinkConfiguration> configure)
    {
        var configuration = new LoggerConfiguration().MinimumLevel.Verbose();
        configure(this, configuration.AuditTo);
        logger = configuration.CreateLogger();
    }

    public static AuditSinks Of(Action<LoggerAuditSinkConfiguration> configure) =>
        new((_, auditTo) => configure(auditTo));

    /// <summary>An ordinary sink may report a failure to a listener, where an audit sink would throw.</summary>
    public static AuditSinks OfOrdinary(Action<LoggerSinkConfiguration> configure) =>
        new(
            (listener, auditTo) =>
            {
                var ordinary = new LoggerConfiguration();
                configure(ordinary.WriteTo);
                foreach (var sink in new Settings(ordinary).Sinks)
                {
                    (sink as ISetLoggingFailureListener)?.SetFailureListener(listener);
                    auditTo.Sink(sink);
                }
            }
        );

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

    public void OnLoggingFailed(
        object sender,
        LoggingFailureKind kind,
        string message,
        IReadOnlyCollection<LogEvent>? events,
        Exception? exception
    )
    {
        if (isWriting)
        {
            throw new LoggingFailedException($"{sender.GetType().Name} did not write the event: {message}");
        }

        // On a sink's own thread, an exception would reach no caller.
        SelfLog.FailureListener.OnLoggingFailed(sender, kind, message, events, exception);
    }

    public void Dispose() => logger.Dispose();

    public ValueTask DisposeAsync() => logger.DisposeAsync();
}
