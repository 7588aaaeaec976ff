using System.Diagnostics;
using OpenTelemetry;

namespace Redacted.Tracing;

/// <summary>Redacts a span that has ended, for the processors after it.</summary>
class RedactingProcessor(SpanRedactor redactor) : BaseProcessor<Activity>
{
    protected SpanRedactor Redactor => redactor;

    public override void OnEnd(Activity data)
    {
        try
        {
            redactor.Redact(data);
        }
        catch (Exception)
        {
            // Exporters pass over a span that is not recorded.
            data.ActivityTraceFlags &= ~ActivityTraceFlags.Recorded;
            data.IsAllDataRequested = false;
        }
    }
}
