using Redacted.Analysis.Configuration;
using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Flow;

/// <summary>A taint has reached an operand that an analysis watches.</summary>
sealed record Hit(Use Sink, Taint Taint);

/// <summary>The way from a method that has a secret to a sink.</summary>
/// <param name="Call">The call in that method: the sink itself, or a helper that leads there.</param>
/// <param name="Sink">The operand of the sink.</param>
/// <param name="Taint">What arrives there.</param>
sealed record Route(Value Call, Use Sink, Taint Taint)
{
    /// <summary>
    /// Whether the secret went into a helper inside some object, so that the caller's line does not show it.
    /// </summary>
    public bool IsInsideObject { get; init; }

    /// <summary>Whether the fault lies at the sink itself, and not in a helper on the way.</summary>
    public bool IsUnmaskable { get; init; }
}

/// <summary>Secrets that go through a summary alike in all this need only one route between them.</summary>
sealed record Passage(Summary Summary, Treatment Treatment, bool IsInsideObject, bool IsUnsure);

/// <summary>
/// Joins the hits within summaries to the callers that have a real secret. A summary does not repeat the hits of those
/// below it, so a chain of helpers takes time in proportion to its length.
/// </summary>
sealed class Routes
{
    readonly ILookup<Summary?, Hit> hits;
    readonly ILookup<Summary?, Entry> entries;

    /// <param name="hits">The hits.</param>
    /// <param name="isExempt">Whether a user has vouched for a method, so that no route leads through it.</param>
    public Routes(IEnumerable<Hit> hits, Func<MethodDefinition, bool> isExempt)
    {
        bool Enters(Entry entry) => BringsContent(entry) && !isExempt(entry.Call.Graph.Method);

        this.hits = hits.ToLookup(hit => hit.Taint.Context as Summary);
        var leading = DepthFirst.PostOrder(this.hits.Select(group => group.Key).OfType<Summary>(), summary =>
            summary.Callers.Where(Enters).Select(entry => entry.Taint.Context).OfType<Summary>()
        );
        entries = leading
            .SelectMany(summary => summary.Callers)
            .Where(Enters)
            .ToLookup(entry => entry.Taint.Context as Summary);
    }

    public IEnumerable<Entry> Entries => entries.SelectMany(group => group);

    /// <summary>The hits within a summary. Null stands for those that hold for every caller.</summary>
    public IEnumerable<Hit> HitsIn(Summary? summary) => hits[summary];

    /// <summary>The calls within a summary that lead to a hit. Null stands for those that hold for every caller.</summary>
    public IEnumerable<Entry> EntriesIn(Summary? summary) => entries[summary];

    /// <summary>One route or more to each hit, the direct ones first.</summary>
    /// <param name="counts">Whether a secret counts in the method where it sets out.</param>
    public IEnumerable<Route> ToEachHit(Func<Value, Taint, bool> counts)
    {
        var visited = new HashSet<Passage>();
        var direct = hits[null]
            .Where(hit => counts(hit.Sink.User, hit.Taint))
            .Select(hit => new Route(hit.Sink.User, hit.Sink, hit.Taint));
        var outermost = entries[null]
            .Where(entry => counts(entry.Call, entry.Taint))
            .OrderByDescending(entry => entry.Taint.Strength);
        return direct.Concat(
            outermost.SelectMany(entry => Below(entry.Call, entry.Taint.Through(entry.Call), entry.Summary, visited))
        );
    }

    /// <summary>The routes through a summary, the shortest first.</summary>
    /// <param name="start">The call at which the secret sets out.</param>
    /// <param name="passed">What goes into the summary.</param>
    /// <param name="summary">The summary.</param>
    /// <param name="visited">What earlier calls have been through, and this one is to leave out.</param>
    public IEnumerable<Route> Below(Value start, Taint passed, Summary summary, HashSet<Passage> visited)
    {
        var pending = new Queue<(Summary Summary, Taint Taint, bool IsInsideObject)>();
        pending.Enqueue((summary, passed, passed.Path is not null));
        while (pending.Count > 0)
        {
            var (next, taint, isInsideObject) = pending.Dequeue();
            var isUnsure = taint.IsDoubtful || taint.IsSetting || taint.Source!.HasWarning;
            if (!visited.Add(new Passage(next, taint.Source!.Treatment, isInsideObject, isUnsure)))
            {
                continue;
            }

            foreach (var hit in hits[next])
            {
                yield return new Route(start, hit.Sink, taint.Followed(hit.Taint)) { IsInsideObject = isInsideObject };
            }

            foreach (var entry in entries[next])
            {
                pending.Enqueue(
                    (entry.Summary, taint.Followed(entry.Taint), isInsideObject || entry.Taint.Path is not null)
                );
            }
        }
    }

    // A constructor is also followed for what a secret only chose, and for an object that gets its secret later.
    static bool BringsContent(Entry entry) =>
        entry.Taint.HasContent && (entry.Summary.Input.Slot is Slot.Result || entry.Call.MayFollow(entry.Taint.Since));
}
