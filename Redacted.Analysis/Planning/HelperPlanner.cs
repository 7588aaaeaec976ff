using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Plans the masks for a secret that a helper logs. They must be there for this caller, and must not be for the others.
/// There are three ways, tried in turn: the caller passes the mask, the caller gets a masking copy of the helper, or
/// the helper itself masks because all its callers pass secrets.
/// </summary>
sealed class HelperPlanner(Propagation flow, LogPlanner logs, Exclusivity exclusivity)
{
    readonly HashSet<MethodDefinition> inProgress = [];
    readonly Dictionary<(MethodDefinition, string), MethodPlan> copies = [];

    /// <returns>Null when none of the three ways will do.</returns>
    public List<Edit>? Plan(Value call, SecretsInScope secrets, MaskPlacement placement)
    {
        var entries = flow
            .Calls.EnteredBy(call)
            .Where(entry => HitsIn(entry.Summary).Any(logs.IsMaskable) && secrets.Held(entry.Taint).Any())
            .ToList();
        if (MaskAtCaller(call, entries, placement) is { } atCaller)
        {
            return atCaller;
        }

        // Another assembly cannot be changed, and a helper that calls itself would be copied without end.
        var helpers = entries.Select(entry => entry.Summary.Method).Distinct().ToList();
        if (helpers.Exists(helper => helper.Module != flow.Universe.Module || inProgress.Contains(helper)))
        {
            return null;
        }

        var summaries = entries.Select(entry => entry.Summary).Distinct().ToList();
        var passed = new SecretsInScope(
            flow,
            [.. entries.SelectMany(entry => secrets.Held(entry.Taint), (entry, taint) => (entry.Summary, taint))]
        );
        var hits = summaries
            .SelectMany(HitsIn)
            .Where(hit => logs.IsMaskable(hit) && logs.Matters(hit, passed))
            .ToList();
        if (hits.Count == 0)
        {
            // The helper masks these secrets by itself, or a user has vouched for it.
            return [];
        }

        inProgress.UnionWith(helpers);
        var edits = CanCopy(call, helpers[0], hits)
            ? MaskInCopy(call, helpers[0], hits, passed)
            : MaskInHelper(summaries, hits, passed);
        inProgress.ExceptWith(helpers);
        return edits;
    }

    static IEnumerable<SinkHit> HitsIn(Summary summary) => summary.Exits.Select(exit => exit.Hit).OfType<SinkHit>();

    /// <summary>When the helper does nothing with the argument but log it, it can be given the mask.</summary>
    List<Edit>? MaskAtCaller(Value call, List<Entry> entries, MaskPlacement placement)
    {
        var onlyLogs =
            flow.Dispatch.HasOneTarget(call)
            && entries.TrueForAll(entry =>
                entry.Taint.Path is null && exclusivity.IsOnlyPrinted(ParameterOf(entry.Summary), staysNonNull: false)
            );
        return onlyLogs ? Edit.AllOrNone(entries.Select(entry => entry.Use).Distinct().Select(placement.Mask)) : null;
    }

    Value ParameterOf(Summary summary) => flow.Index.GraphOf(summary.Method).Argument(summary.Argument);

    bool CanCopy(Value call, MethodDefinition helper, List<SinkHit> hits)
    {
        var isPlainCall =
            flow.Dispatch.HasOneTarget(call) && call.Instruction!.Previous?.OpCode.Code != Code.Constrained;
        var isPlainMethod = !helper.IsConstructor && !helper.IsSetter && !helper.DeclaringType.IsInterface;

        // The code of a lambda or an async method lies in other methods, which a copy would share with the original.
        return isPlainCall && isPlainMethod && hits.TrueForAll(hit => hit.Call.Graph.Method == helper);
    }

    /// <summary>
    /// This caller gets a copy of the helper, which masks its secrets as well as those that the helper reads by itself.
    /// </summary>
    List<Edit>? MaskInCopy(Value call, MethodDefinition helper, List<SinkHit> hits, SecretsInScope passed)
    {
        if (!copies.TryGetValue((helper, passed.Key), out var copy))
        {
            var calls = hits.ConvertAll(hit => hit.Call);
            if (logs.PlanEach(hits.Concat(logs.OwnHitsAt(calls)), passed) is not { } forCaller)
            {
                return null;
            }

            var forEveryone = logs.OwnEditsOf(helper, except: calls);
            logs.AddToPlan(forCaller.Where(edit => edit.Method != helper));
            copy = new MethodPlan(helper, [.. forEveryone.Concat(forCaller).Where(edit => edit.Method == helper)]);
            copies[(helper, passed.Key)] = copy;
        }

        return [new CallCopy(call.Graph.Method, call.Instruction!, copy)];
    }

    /// <summary>When every caller passes a secret, the helper itself can mask.</summary>
    List<Edit>? MaskInHelper(List<Summary> summaries, List<SinkHit> hits, SecretsInScope passed)
    {
        var outer = DepthFirst.PostOrder(summaries, summary =>
            summary.Callers.Select(caller => caller.Taint.Context).OfType<Summary>()
        );
        var ownHits = logs.OwnHitsAt(hits.ConvertAll(hit => hit.Call));
        return outer.TrueForAll(IsEnteredByEveryCall) ? logs.PlanEach(hits.Concat(ownHits), passed) : null;
    }

    bool IsEnteredByEveryCall(Summary summary) =>
        flow
            .Dispatch.CallsOf(summary.Method)
            .All(call => flow.Calls.EnteredBy(call).Any(entry => AreOfSamePlace(entry.Summary, summary)));

    static bool AreOfSamePlace(Summary one, Summary other) =>
        one.Method == other.Method && one.Argument == other.Argument && one.Path == other.Path;
}
