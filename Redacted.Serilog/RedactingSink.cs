using Redacted.Policies;
using Serilog.Core;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>
/// Hands its sinks a redacted copy of each event. An enricher would not do: Serilog writes the event even when one
/// fails.
/// </summary>
sealed class RedactingSink(ILogEventSink inner, Func<ILogEventSink, Policy[]> findOptions) : ILogEventSink
{
    EventRedactor[]? redactors;

    public Policy[] Options => field ??= findOptions(this);

    public void Emit(LogEvent logEvent)
    {
        redactors ??= Array.ConvertAll(Options, policy => new EventRedactor(policy));
        foreach (var redactor in redactors)
        {
            logEvent = redactor.Redact(logEvent);
        }

        inner.Emit(logEvent);
    }
}
