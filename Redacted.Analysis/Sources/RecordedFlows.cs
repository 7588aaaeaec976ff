using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Sources;

/// <summary>
/// Collects what later projects cannot learn from this one's code: which of its methods give out a secret by
/// themselves, and to which methods that they may implement it passes one. What a method does with a secret that it is
/// given needs no record. They follow that in its code, for just the arguments that they pass.
/// </summary>
sealed class RecordedFlows(Solver solver)
{
    readonly List<(FlowKind Kind, TypeDefinition Type, string Member, Slot Slot, Taint Taint, string Passed)> found =
    [];
    readonly List<Hit> handedOn = [];

    Universe Universe => solver.Universe;

    public void Gives(Exit exit)
    {
        var method = exit.Method;
        var isCallable = (method.IsVirtual || !method.IsPrivate) && !CompilerNames.IsGenerated(method);
        var isCoveredByPlan =
            exit.Slot is Slot.Self or Slot.Member or Slot.EveryObject
            || (exit.Slot is Slot.Result && CompilerNames.PropertyOf(method) is not null);
        if (method.Module == Universe.Module && isCallable && !isCoveredByPlan)
        {
            found.Add((FlowKind.Gives, method.DeclaringType, FlowEntry.IdOf(method), exit.Slot, exit.Taint, ""));
        }
    }

    public void Holds(TypeDefinition type, string member, Taint taint) =>
        found.Add((FlowKind.Holds, type, member, new Slot.Result(), taint, ""));

    public void Receives(MethodDefinition method, int argument, Taint taint, TypeReference passed)
    {
        if (method.IsVirtual && !method.IsFinal)
        {
            var name = passed.ContainsGenericParameter ? "" : passed.Name;
            found.Add(
                (
                    FlowKind.Receives,
                    method.DeclaringType,
                    FlowEntry.IdOf(method),
                    new Slot.Argument(argument),
                    taint,
                    name
                )
            );
        }
    }

    /// <summary>Notes an argument of a call that a later project may take.</summary>
    public void Watch(Use use, Taint taint)
    {
        var call = use.User;
        if (
            call.Method is not null
            && use.Position >= 0
            && taint.HasContent
            && call.MayFollow(taint.Since)
            && solver.Dispatch.MayRunLaterCode(call)
        )
        {
            handedOn.Add(new Hit(use, taint));
        }
    }

    /// <summary>The record, in an order that does not vary.</summary>
    public List<string> Entries(Func<MethodDefinition, bool> isReviewed)
    {
        var routes = new Routes(handedOn, isReviewed);
        foreach (
            var route in routes.ToEachHit(
                (call, taint) => call.Graph.Method.Module == Universe.Module && IsWorthRecording(taint)
            )
        )
        {
            Receives(
                solver.Dispatch.DeclaredBy(route.Sink.User)!,
                route.Sink.Argument,
                route.Taint,
                route.Sink.ParameterType
            );
        }

        var entries = found
            .Where(entry => IsWorthRecording(entry.Taint))
            .Select(entry => new FlowEntry(
                entry.Kind,
                entry.Type,
                entry.Member,
                new Place(entry.Slot, AsPrinted(entry.Taint.Path)),
                entry.Taint.Strength,
                entry.Taint.Source!
            )
            {
                IsDoubtful = entry.Taint.IsDoubtful,
                Passed = entry.Passed,
            });
        return
        [
            .. entries
                .Select(entry => entry.Write().ToString())
                .Distinct()
                .OrderBy(text => text, StringComparer.Ordinal),
        ];
    }

    static bool IsWorthRecording(Taint taint) =>
        taint is { HasContent: true, Context: Always { Self: null }, Source: { MasksItself: false, OnlyWarns: false } };

    // The record names no owners, so it says here whether each member shows.
    AccessPath? AsPrinted(AccessPath? path) =>
        AccessPath.Of(
            Keys.WithoutArguments(path)
                ?.Steps.Select(step =>
                    step is Step.Member member
                        ? new Step.Member(member.Name, solver.IsPrinted(new AccessPath(member)))
                        : step
                )
                ?? []
        );
}
