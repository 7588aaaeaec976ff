using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Plans the masks in hand-written printing methods. One that would print a declared secret all the same is refused,
/// and one that would print a guessed secret is kept as it is.
/// </summary>
sealed class PrintingPlanner(SecretAnalysis analysis, TypePlans types, Plan plan)
{
    Universe Universe => analysis.Universe;

    public void Plan()
    {
        var placement = new MaskPlacement(
            analysis,
            types,
            new Exclusivity(analysis, analysis.Printing.IsText),
            TaintsAt
        );

        // A holder's member may have been hidden in the meantime, and then masks itself.
        foreach (var uses in analysis.Printing.Masked.Where(use => TaintsAt(use).Any()).GroupBy(use => use.User.Graph))
        {
            foreach (var use in uses)
            {
                plan.Add(placement.Mask(use)!);
                NoteMask(use.User, TaintsAt(use).Select(taint => taint.Source!));
            }

            NoteConversion(uses.Key, [.. uses]);
        }

        PlanSerializers();
        foreach (
            var leaks in analysis
                .Printing.Leaks.Where(leak => leak.Method.Module == Universe.Module)
                .GroupBy(leak => leak.Method)
        )
        {
            PlanLeaks(leaks.Key, [.. leaks.Select(leak => leak.Taint)]);
        }
    }

    IEnumerable<Taint> TaintsAt(Use use) =>
        analysis
            .Solver.TaintsAt(use)
            .Where(taint =>
                taint is { Context: Always { Self: null }, Strength: > Strength.Presence, Source.OnlyWarns: false }
                && analysis.Solver.IsPrinted(taint.Path)
                && !IsKept(taint.Evidence, use.User)
            );

    bool IsKept(Evidence evidence, Value at) =>
        evidence == Evidence.Guess && analysis.KeptTexts.Contains(at.Graph.Owner);

    /// <summary>A text that is nothing but the value is the value in another form, and the program may well rely on it.</summary>
    void NoteConversion(ValueGraph graph, List<Use> masked)
    {
        var taints = masked.SelectMany(TaintsAt).ToList();
        var parts = graph
            .Values.Where(value =>
                value.Code == Code.Ret || analysis.Composers.RoleOf(value) is Role.Compose or Role.Append
            )
            .SelectMany(value => value.Inputs);
        var hasOtherText = parts
            .Except(masked)
            .Any(part => part.Value.Originals().Any(origin => IsOtherText(part, origin)));
        if (
            !PrintingMethods.Includes(graph.Method)
            || PrintingMethods.IsPrintMembers(graph.Method)
            || hasOtherText
            || !taints.Exists(taint => taint is { HasContent: true, Path: null })
        )
        {
            return;
        }

        plan.Conversions.Add(graph.Owner);
        if (taints.TrueForAll(taint => taint.IsGuess))
        {
            var source = taints[0].Source!;
            plan.Keep(graph.Owner, source.HasWarning ? null : Catalog.KeptAsConversion(graph.Method, source.Name));
        }
    }

    bool IsOtherText(Use part, Value origin)
    {
        var isSize = part.User.Method is { Name: ".ctor" } && part.Position >= 0 && part.ParameterType.IsPrimitive;
        var isBuilder = Composition.IsNew(origin) && origin.Code != Code.Newarr;
        var isOptions =
            part.User.Code != Code.Ret && !analysis.Composers.IsPart(part) && origin.Literal?.Contains("{") != true;
        return !isOptions
            && !isSize
            && !isBuilder
            && !origin.IsNothing
            && analysis.Composers.RoleOf(origin) == Role.None;
    }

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

            var hidden = new HiddenContents(analysis, serialized.Library).FirstIn(serialized.Use.Value.ObjectType);
            if (hidden is not null && IsKept(hidden.Evidence, call))
            {
                continue;
            }

            plan.Add([MaskPlacement.MaskSerialized(serialized, Universe, isForLog: false)]);
            if (hidden is not null)
            {
                NoteMask(
                    call,
                    [
                        hidden with
                        {
                            Name = $"what {Chain.NameOf(call.Method!)} writes of hidden members, such as {hidden.Name}",
                        },
                    ]
                );
            }
        }
    }

    void NoteMask(Value at, IEnumerable<Source> sources)
    {
        var method = analysis.Index.UserMethodOf(at.Graph.Method);
        foreach (var source in sources)
        {
            plan.MaskedPrinting.GetOrAdd(method, _ => []).Add(source.Name);
            if (source.Evidence == Evidence.Declared)
            {
                plan.MasksDeclared.Add(method);
            }
        }
    }

    void PlanLeaks(MethodDefinition method, List<Taint> leaks)
    {
        if (analysis.IsReviewed(method))
        {
            plan.Reviewed[method] = [.. leaks.Select(leak => leak.Source!.Name)];
            return;
        }

        var own = leaks.FindAll(taint => taint.Context is Always { Self: null });
        if (own.Find(taint => !taint.IsGuess) is { } declared)
        {
            plan.MaskedPrinting.Remove(method);
            Refuse(method, declared);
        }
        else if (own.Find(taint => !taint.IsDoubtful && !taint.IsSetting) is { } guess)
        {
            var warning = Catalog.KeptAsUnmaskable(method, guess.Source!.Name, Chain.To(guess, method.Name));
            plan.Keep(method.DeclaringType, guess.Source.HasWarning ? null : warning);
        }
    }

    void Refuse(MethodDefinition method, Taint taint)
    {
        Value? first = null;
        for (var trail = taint.Trail; trail is not null; trail = trail.Earlier)
        {
            first = trail.Step?.Graph.Method == method ? trail.Step : first;
        }

        var chain = Chain.To(taint, method.Name);
        plan.Diagnostics.Add(
            Catalog.UsedInPrinting(
                method,
                taint.Source!.Name,
                chain,
                showsEnd: taint.Strength == Strength.Piece,
                first?.Instruction
            )
        );
    }
}
