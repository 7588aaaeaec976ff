using System.Diagnostics;

namespace Redacted.Tracing;

/// <summary>
/// Stands first in the pipeline. A processor after it may add tags when a span ends, so it has each of those followed
/// by another pass. The pipeline is complete only once the first span starts.
/// </summary>
sealed class FirstProcessor(SpanRedactor redactor) : RedactingProcessor(redactor)
{
    volatile bool hasGuardedOthers;

    public override void OnStart(Activity data)
    {
        if (hasGuardedOthers || ParentProvider is null)
        {
            return;
        }

        // A second call of Redact() has a processor of its own in the same pipeline.
        lock (ParentProvider)
        {
            if (!hasGuardedOthers)
            {
                Pipeline.AddAfterEnrichers(ParentProvider, () => new RedactingProcessor(Redactor));
                hasGuardedOthers = true;
            }
        }
    }
}
