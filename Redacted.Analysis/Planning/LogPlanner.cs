using Redacted.Analysis.Configuration;
using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Plans a mask for each secret that reaches a log call, and warns of those that it cannot or must not mask.
/// </summary>
sealed class LogPlanner(SecretAnalysis analysis, TypePlans types, Plan plan, LogCallsMode mode)
{
    readonly HashSet<Use> farSinks = [];
    readonly SecretsInScope own = SecretsInScope.OwnOnly(analysis.Flow);

    Universe Universe => analysis.Universe;

    Exclusivity Exclusivity => field ??= new(analysis.Flow, IsLogged);

    HelperPlanner Helpers => field ??= new(analysis.Flow, this, Exclusivity);

    /// <summary>The hits whose secret is read in the same method as the call, by that call.</summary>
    ILookup<Value, SinkHit> OwnHits =>
        field ??= analysis
            .Flow.Calls.Sinks.Where(hit => hit.Call.Graph.Method.Module == Universe.Module && Matters(hit, own))
            .ToLookup(hit => hit.Call);

    ILookup<MethodDefinition, Edit> RunTimeMasks => field ??= PlanRunTimeMasks().ToLookup(edit => edit.Method);

    public void Plan()
    {
        foreach (var hits in OwnHits)
        {
            var maskable = hits.Where(IsMaskable).ToList();
            var unmasked = hits.ToList();
            if (maskable.Count > 0 && PlanCall(hits.Key, maskable, own) is { } edits)
            {
                plan.Add(edits);
                plan.MaskedCalls.AddRange(maskable.Select(Describe));
                unmasked.RemoveAll(IsMaskable);
            }

            if (unmasked.Find(DeservesWarning) is { } hit)
            {
                Warn(hit);
            }
        }

        plan.Add(RunTimeMasks.SelectMany(edits => edits));
    }

    public bool IsMaskable(SinkHit hit) => mode == LogCallsMode.Mask && EndsInLog(hit);

    /// <summary>
    /// Whether a secret would be printed that no user has vouched for, and that the log method does not mask by itself.
    /// </summary>
    public bool Matters(SinkHit hit, SecretsInScope secrets)
    {
        var parameter = Universe.Resolve(hit.Sink.User.Method!)?.Parameters[hit.Sink.Position];
        return secrets.Printed(hit.Taint).Any()
            && !analysis.IsReviewed(hit.Call.Graph.Method)
            && !plan.MaskedParameters.Contains(parameter);
    }

    public IEnumerable<SinkHit> OwnHitsAt(List<Value> calls) =>
        calls.Distinct().SelectMany(call => OwnHits[call]).Where(IsMaskable);

    /// <summary>What a method masks for every caller. A call that cannot be masked has its warning already.</summary>
    public IEnumerable<Edit> OwnEditsOf(MethodDefinition method, List<Value> except)
    {
        var calls = OwnHits.Where(hits =>
            hits.Key.Graph.Method == method && !except.Contains(hits.Key) && hits.Any(IsMaskable)
        );
        return calls
            .SelectMany(hits => PlanCall(hits.Key, hits.Where(IsMaskable), own) ?? [])
            .Concat(RunTimeMasks[method])
            .ToList();
    }

    /// <returns>Null when some secret cannot be masked.</returns>
    public List<Edit>? PlanEach(IEnumerable<SinkHit> hits, SecretsInScope secrets) =>
        Edit.AllOrNone(hits.GroupBy(hit => hit.Call).Select(atCall => PlanCall(atCall.Key, atCall, secrets)));

    public void AddToPlan(IEnumerable<Edit> edits) => plan.Add(edits);

    List<Edit>? PlanCall(Value call, IEnumerable<SinkHit> hits, SecretsInScope secrets)
    {
        var placement = new MaskPlacement(analysis, types, Exclusivity, secrets.At);
        var arguments = hits.Where(hit => hit.Sink.User == call).Select(hit => hit.Sink).Distinct().ToList();
        if (arguments.Count == 0)
        {
            return Helpers.Plan(call, secrets, placement);
        }

        var check = LevelChecks.For(call, Universe);
        return Edit.AllOrNone(arguments.Select(placement.Mask))
            ?.ConvertAll(edit => LevelChecks.Attach(edit, check, call));
    }

    /// <summary>
    /// What an open <c>T</c> holds is known only at run time, so the serializer masks whatever it finds. So is whether
    /// options that were made to redact still do.
    /// </summary>
    IEnumerable<Edit> PlanRunTimeMasks()
    {
        var open = analysis
            .Serializers.All.Where(serialized => serialized.MayHide && IsOnlyLogged(serialized))
            .Select(serialized => MaskPlacement.MaskSerialized(serialized, Universe, isForLog: true));
        var redacting = analysis
            .Serializers.Redacting.Where(IsOnlyLogged)
            .Select(serialized => MaskPlacement.RedactOptionsOf(serialized.Use.User, Universe))
            .OfType<Edit>();
        return mode == LogCallsMode.Mask && Universe.CanNameOurAttributes ? open.Concat(redacting) : [];
    }

    bool IsOnlyLogged(SerializedObject serialized) =>
        serialized.CanCopy
        && serialized.Use.User.Graph.Method.Module == Universe.Module
        && Exclusivity.IsOnlyPrinted(serialized.Use.User, staysNonNull: true);

    bool EndsInLog(SinkHit hit) => analysis.Sinks.KindOf(hit.Sink) == SinkKind.Log;

    bool IsLogged(Use use) => analysis.Sinks.KindOf(use) == SinkKind.Log && !analysis.IsReviewed(use.User.Graph.Method);

    // Most pieces of a connection string are harmless, and most exceptions far below a request do not quote its
    // headers.
    bool DeservesWarning(SinkHit hit)
    {
        var isFarException =
            hit.IsInsideObject && hit.Sink.User.Method!.Name == ".ctor" && hit.Call.Code != Code.Newobj;
        var isDoubtful = hit.Taint.IsSetting || hit.Taint.IsDoubtful || isFarException;
        return EndsInLog(hit) || !isDoubtful;
    }

    // A client that prints its requests has one fault, however many of them carry a secret to that line.
    void Warn(SinkHit hit)
    {
        var isFar = hit.IsInsideObject && !IsMaskable(hit);
        var isNew = !isFar || farSinks.Add(hit.Sink);
        if (isNew)
        {
            plan.Diagnostics.Add(Warning(hit));
        }
    }

    Diagnostic Warning(SinkHit hit)
    {
        var secret = Describe(hit);
        if (hit.Taint.Path is { IsQuote: true })
        {
            return Catalog.QuotedByException(secret);
        }

        if (!IsMaskable(hit))
        {
            var isOutput = hit.Taint.Source!.IsSerialized && analysis.Sinks.KindOf(hit.Sink) == SinkKind.Output;
            return isOutput ? Catalog.WrittenSerialized(secret) : Catalog.LoggedDirectly(secret);
        }

        return hit.Call == hit.Sink.User
            ? Catalog.LoggedWhereNoMaskFits(secret)
            : Catalog.LoggedByHelper(secret, hit.Call.Method!);
    }

    LoggedSecret Describe(SinkHit hit)
    {
        var sink = hit.Sink.User.DelegateTarget ?? hit.Sink.User.Method!;
        var method = hit.Call.Graph.Method;
        var end = Chain.NameOf(sink);
        var location = SourceLocator.Of(method, hit.Call.Instruction);
        return new LoggedSecret(
            hit.Taint.Source!.Name,
            sink,
            Chain.To(hit.Taint, end),
            analysis.Index.UserMethodOf(method),
            location
        )
        {
            Route = Chain.From(hit.Taint, end),
        };
    }
}
