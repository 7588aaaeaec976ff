using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Plans the masks in hand-written printing methods, and refuses a method that would print a secret all the same.
/// </summary>
sealed class PrintingPlanner(SecretAnalysis analysis, TypePlans types, Plan plan)
{
    Universe Universe => analysis.Universe;

    public void Plan()
    {
        var placement = new MaskPlacement(
            analysis,
            types,
            new Exclusivity(analysis.Flow, PrintedFlows.IsText),
            TaintsAt
        );
        // A holder's member may have been hidden in the meantime, and then masks itself.
        foreach (var use in analysis.Printing.Masked.Where(use => TaintsAt(use).Any()))
        {
            plan.Add(placement.Mask(use)!);
            NoteMask(use.User, TaintsAt(use).Select(taint => taint.Source!.Name));
        }

        PlanSerializers();
        foreach (
            var leaks in analysis
                .Printing.Leaks.Where(leak => leak.Method.Module == Universe.Module)
                .GroupBy(leak => leak.Method)
        )
        {
            var own = leaks.Select(leak => leak.Taint).Where(taint => taint.Context is Always { Self: null }).ToList();
            if (analysis.IsReviewed(leaks.Key))
            {
                plan.Reviewed[leaks.Key] = [.. leaks.Select(leak => leak.Taint.Source!.Name)];
            }
            else if (own.Count > 0)
            {
                plan.MaskedPrinting.Remove(leaks.Key);
                Refuse(leaks.Key, own[0]);
            }
        }
    }

    IEnumerable<Taint> TaintsAt(Use use) =>
        analysis
            .Flow.TaintsAt(use)
            .Where(taint =>
                taint is { Context: Always { Self: null }, Strength: > Strength.Presence }
                && analysis.Flow.IsPrinted(taint.Path)
            );

    void PlanSerializers()
    {
        foreach (var serialized in analysis.Serializers.All)
        {
            var call = serialized.Use.User;
            var isOurs = call.Graph.Method.Module == Universe.Module && analysis.Printing.IsIn(call.Graph.Method);
            var needsMasks = serialized.IsKnownToHide || (serialized.MayHide && Universe.CanNameOurAttributes);
            if (!isOurs || !serialized.CanCopy || !needsMasks)
            {
                continue;
            }

            plan.Add([MaskPlacement.MaskSerialized(serialized, Universe, isForLog: false)]);
            var contents = new HiddenContents(analysis, serialized.Library);
            if (contents.FirstIn(serialized.Use.Value.ObjectType) is { } hidden)
            {
                NoteMask(call, [$"what {Chain.NameOf(call.Method!)} writes of hidden members, such as {hidden.Name}"]);
            }
        }
    }

    void NoteMask(Value at, IEnumerable<string> members)
    {
        var method = analysis.Index.UserMethodOf(at.Graph.Method);
        if (!plan.MaskedPrinting.TryGetValue(method, out var all))
        {
            all = [];
            plan.MaskedPrinting[method] = all;
        }

        all.UnionWith(members);
    }

    void Refuse(MethodDefinition method, Taint taint)
    {
        var steps = new List<Value>();
        for (var trail = taint.Trail; trail is not null; trail = trail.Earlier)
        {
            steps.Add(trail.Step);
        }

        var first = steps.LastOrDefault(step => step.Graph.Method == method);
        var showsEnd = steps.Exists(step => step.Method?.Name is "Substring" or "Slice" or "AsSpan" or "Remove");
        plan.Diagnostics.Add(
            Catalog.UsedInPrinting(
                method,
                taint.Source!.Name,
                Chain.To(taint, method.Name),
                showsEnd,
                first?.Instruction
            )
        );
    }
}
