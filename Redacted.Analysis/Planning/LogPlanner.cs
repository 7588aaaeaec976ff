using Redacted.Analysis.Derivation;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Plans a mask for each secret that reaches a log call. Where a helper logs it, the mask must be there for this caller,
/// and must not be for the others. There are three ways, tried in turn:
/// <code>
/// Note(log, "***");            // The helper only logs its parameter, so the caller passes the mask.
/// &lt;Redacted0&gt;Send(log, pin);   // It also uses it, so this caller gets a copy of the helper that masks.
/// await SendAsync(log, pin);   // It cannot be copied, but every caller passes a secret, so it masks in place.
/// </code>
/// A helper that a delegate or another project calls has no callers to tell apart, and masks in place for them all.
/// </summary>
sealed class LogPlanner(SecretAnalysis analysis, LogRoutes routes, CallMasks masks)
{
    readonly SecretsInScope original = new(analysis.Solver);
    readonly ILookup<Value, Entry> entriesAt = routes.Maskable.Entries.ToLookup(entry => entry.Call);
    readonly Queue<(CodeVersion CodeVersion, Summary? Summary)> pending = [];
    readonly Dictionary<MethodDefinition, List<Copy>> copies = [];
    readonly HashSet<Passage> reported = [];
    Reachability<Summary>? cleanCallers;
    bool masksMoreInPlace;

    public List<Edit> Edits { get; } = [];

    /// <summary>One route for each secret that gets its mask, from the method that has it.</summary>
    public List<Route> Masked { get; } = [];

    public List<Route> Failures { get; } = [];

    Routes Routes => routes.Maskable;

    Dispatch Dispatch => analysis.Solver.Dispatch;

    /// <summary>
    /// A call's plan must serve all the secrets that its method masks in place. So when a round has found more of those,
    /// another follows.
    /// </summary>
    public void Plan()
    {
        do
        {
            masksMoreInPlace = false;
            Edits.Clear();
            Masked.Clear();
            Failures.Clear();
            copies.Clear();
            reported.Clear();
            var version = new CodeVersion(original, null);
            foreach (var summary in original.Summaries.Prepend(null))
            {
                pending.Enqueue((version, summary));
            }

            while (pending.Count > 0)
            {
                var (next, summary) = pending.Dequeue();
                PlanWithin(next, summary);
            }
        } while (masksMoreInPlace);
    }

    bool IsOurs(MethodDefinition method) => method.Module == analysis.Universe.Module;

    void PlanWithin(CodeVersion version, Summary? summary)
    {
        foreach (var hits in Routes.HitsIn(summary).GroupBy(hit => hit.Sink))
        {
            PlanSink(
                version,
                hits.Key,
                [.. hits.SelectMany(hit => version.Secrets.Held(hit.Taint, hit.Sink.User))],
                readsSecret: summary is null
            );
        }

        foreach (var call in Routes.EntriesIn(summary).Select(entry => entry.Call).Distinct())
        {
            PlanHelpers(version, call, readsSecret: summary is null);
        }
    }

    void PlanSink(CodeVersion version, Use sink, List<HeldSecret> secrets, bool readsSecret)
    {
        if (secrets.Count == 0)
        {
            return;
        }

        var found = secrets.Select(secret => new Route(secret.Start, sink, secret.Taint) { IsUnmaskable = true });
        if (IsOurs(sink.User.Graph.Method) && masks.AtSink(sink, version.Secrets) is { } edits)
        {
            Add(version, edits);
            Masked.AddRange(readsSecret ? found : []);
        }
        else
        {
            Failures.AddRange(found);
        }
    }

    void PlanHelpers(CodeVersion version, Value call, bool readsSecret)
    {
        var passes = (
            from entry in entriesAt[call]
            from secret in version.Secrets.Held(entry.Taint, call)
            select new Pass(
                entry,
                secret with
                {
                    Taint = secret.Start == call ? secret.Taint.Through(call) : secret.Taint,
                }
            )
        ).ToList();
        var open = IsOurs(call.Graph.Method) ? MaskAtCaller(version, passes) : passes;
        var failed = open.GroupBy(pass => pass.Entry.Summary.Method)
            .SelectMany(helper => MaskInHelper(version, call, helper.Key, [.. helper]))
            .ToList();
        foreach (var pass in failed)
        {
            Failures.AddRange(Routes.Below(pass.Secret.Start, pass.Secret.Taint, pass.Entry.Summary, reported));
        }

        var succeeded = readsSecret
            ? passes.Except(failed).Where(pass => pass.Secret.Start == call && IsOurs(call.Graph.Method))
            : [];
        Masked.AddRange(
            succeeded.SelectMany(pass => Routes.Below(call, pass.Secret.Taint, pass.Entry.Summary, []).Take(1))
        );
    }

    /// <returns>What is left for the helpers to mask.</returns>
    List<Pass> MaskAtCaller(CodeVersion version, List<Pass> passes)
    {
        var open = passes.FindAll(pass => pass.Entry.Use is null);
        foreach (
            var argument in passes.Where(pass => pass.Entry.Use is not null).GroupBy(pass => pass.Entry.Use!.Value)
        )
        {
            var (edits, served) = masks.AtCaller(argument.Key, version.Secrets);
            Add(version, edits);
            open.AddRange(argument.Where(pass => !served.Contains(pass.Entry.Summary.Method)));
        }

        return open;
    }

    /// <returns>What cannot be masked.</returns>
    List<Pass> MaskInHelper(CodeVersion version, Value call, MethodDefinition helper, List<Pass> passes)
    {
        if (CanCopy(call, helper, passes))
        {
            Add(version, [new CallCopy(call.Graph.Method, call.Instruction!, CopyFor(helper, passes))]);
            return [];
        }

        // Where a delegate or another project makes the call, there is no caller to tell apart. Another project's code
        // cannot be changed, but it may lead back to ours.
        var hasNoCallerOfOurs = call.DelegateTarget is not null || !IsOurs(call.Graph.Method) || !IsOurs(helper);
        var failed = passes.FindAll(pass => !hasNoCallerOfOurs && HasCleanCaller(pass.Entry.Summary));
        foreach (var pass in passes.Except(failed).Where(pass => original.Pass(pass.Entry.Summary, pass.Secret)))
        {
            masksMoreInPlace = true;
            pending.Enqueue((new CodeVersion(original, null), pass.Entry.Summary));
        }

        return failed;
    }

    bool CanCopy(Value call, MethodDefinition helper, List<Pass> passes)
    {
        var isPlainCall =
            IsOurs(call.Graph.Method)
            && call.DelegateTarget is null
            && Dispatch.HasOneTarget(call)
            && call.Instruction!.Previous?.OpCode.Code != Code.Constrained;
        var isPlainMethod =
            IsOurs(helper) && !helper.IsConstructor && !helper.IsSetter && !helper.DeclaringType.IsInterface;

        // The code of a lambda or an async method lies in other methods, which a copy would share with the original.
        var places = passes
            .Select(pass => pass.Entry.Summary)
            .SelectMany(summary =>
                Routes
                    .HitsIn(summary)
                    .Select(hit => hit.Sink.User)
                    .Concat(Routes.EntriesIn(summary).Select(entry => entry.Call))
            );
        return isPlainCall && isPlainMethod && places.All(place => place.Graph.Method == helper);
    }

    MethodPlan CopyFor(MethodDefinition helper, List<Pass> passes)
    {
        HashSet<(Summary Summary, object Mask)> needs =
        [
            .. passes.Select(pass => (pass.Entry.Summary, SecretsInScope.MaskOf(pass.Secret.Taint))),
        ];
        var known = copies.GetOrAdd(helper, _ => []);
        if (known.Find(copy => copy.Needs.SetEquals(needs)) is { } same)
        {
            return same.Plan;
        }

        var version = new CodeVersion(new SecretsInScope(analysis.Solver, original), new MethodPlan(helper));
        known.Add(new Copy(needs, version.Copy!));
        passes.ForEach(pass => version.Secrets.Pass(pass.Entry.Summary, pass.Secret));
        foreach (var summary in version.Secrets.Summaries)
        {
            pending.Enqueue((version, summary));
        }

        return version.Copy!;
    }

    /// <summary>Whether some call, of this method or of one that passes the secret on to it, has none to pass.</summary>
    bool HasCleanCaller(Summary summary)
    {
        cleanCallers ??= new(
            next => next.Callers.Select(entry => entry.Taint.Context).OfType<Summary>(),
            next =>
                Dispatch
                    .CallsOf(next.Method)
                    .Except(next.Callers.Select(entry => entry.Call))
                    .Any(call => IsOurs(call.Graph.Method) && !EntersAlike(call, next))
        );
        return cleanCallers.Holds(summary);

        bool EntersAlike(Value call, Summary one) =>
            entriesAt[call].Any(entry => entry.Summary.Method == one.Method && entry.Summary.Input == one.Input);
    }

    void Add(CodeVersion version, IEnumerable<Edit> edits)
    {
        foreach (var edit in edits)
        {
            (edit.Method == version.Copy?.Method ? version.Copy.Edits : Edits).Add(edit);
        }
    }

    /// <summary>The original code, or one copy of a helper.</summary>
    sealed record CodeVersion(SecretsInScope Secrets, MethodPlan? Copy);

    sealed record Copy(HashSet<(Summary Summary, object Mask)> Needs, MethodPlan Plan);

    /// <summary>A secret goes into a helper.</summary>
    sealed record Pass(Entry Entry, HeldSecret Secret);
}
