using System.Diagnostics;
using OpenTelemetry;

namespace Redacted.Tracing;

/// <summary>
/// Stands first in the pipeline. A processor after it may add tags when a span ends, so it has each of those followed
/// by another pass. Processors can be added to a provider at any time, and always at the end of a list.
/// </summary>
sealed class FirstProcessor(SpanRedactor redactor) : RedactingProcessor(redactor)
{
    // What follows the last link of each list that has been seen. None is known while the provider has no list.
    volatile Func<object?>[] ends = [];

    public override void OnEnd(Activity data)
    {
        if (ParentProvider is { } provider && MayHaveGrown())
        {
            // A second call of Redact() has a processor of its own in the same pipeline.
            lock (provider)
            {
                ends = Internals.ProcessorOf(provider) is CompositeProcessor<Activity> all
                    ? [.. Guard(all).Select(end => end.WatchFollowing())]
                    : [];
            }
        }

        base.OnEnd(data);
    }

    static bool MayEnrich(BaseProcessor<Activity> processor) =>
        processor is not (RedactingProcessor or BaseExportProcessor<Activity> or Followed)
        && processor.GetType() != typeof(CompositeProcessor<Activity>);

    bool MayHaveGrown()
    {
        var known = ends;
        foreach (var end in known)
        {
            if (end() is not null)
            {
                return true;
            }
        }

        return known.Length == 0;
    }

    /// <returns>The last link of this list, and of each list inside it.</returns>
    List<Internals.Link> Guard(CompositeProcessor<Activity> composite)
    {
        var last = new List<Internals.Link>();
        for (Internals.Link? at = Internals.FirstOf(composite); at is { } link; )
        {
            var processor = link.Processor;
            if (((processor as Followed)?.Enricher ?? processor) is CompositeProcessor<Activity> inner)
            {
                last.AddRange(Guard(inner));
            }

            if (MayEnrich(processor))
            {
                link.Replace(new Followed(processor, new RedactingProcessor(Redactor)));
            }

            at = link.Following;
            if (at is null)
            {
                last.Add(link);
            }
        }

        return last;
    }

    sealed class Followed(BaseProcessor<Activity> enricher, RedactingProcessor pass)
        : CompositeProcessor<Activity>([enricher, pass])
    {
        public BaseProcessor<Activity> Enricher { get; } = enricher;
    }
}
