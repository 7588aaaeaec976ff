using Redacted.Fody.Derivation;
using Redacted.Fody.Marks;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Planning;

/// <summary>Joins a type's marks with its derived members.</summary>
sealed class TypePlans(Derivations derivations, Treatment defaults)
{
    readonly Dictionary<TypeDefinition, TypePlan> known = [];

    public TypePlan Of(TypeDefinition type)
    {
        if (!known.TryGetValue(type, out var plan))
        {
            var marks = derivations.Marks.Of(type);
            known[type] = plan = new TypePlan(
                marks,
                marks.Base is null ? null : Of(marks.Base.Type),
                marks.Hidden,
                marks.Shown
            );
            if (type.Module != derivations.Universe.Module)
            {
                // A reference assembly is never woven, and says nothing about the real one.
                known[type] = plan =
                    Universe.HasRealBodies(type.Module) || !derivations.Universe.MayHavePlan(type)
                        ? plan with
                        {
                            Enforced = marks.Recorded,
                        }
                        : plan;
            }
            else if (derivations.IfReached(type) is { } flow)
            {
                known[type] = plan = new TypePlan(marks, plan.Base, new(marks.Hidden), new(marks.Shown));
                AddDerived(plan, flow);
                KeepWhatOtherAssembliesPrint(plan);
            }
        }

        return plan;
    }

    void AddDerived(TypePlan plan, TypeFlow flow)
    {
        foreach (var name in plan.Marks.SelfAndBases().SelectMany(level => level.Declared.Keys).Distinct())
        {
            if (flow.IncomingOf(name) is not { } source)
            {
                continue;
            }

            var why = $"derived from {source.Name}";
            plan.Hidden.TryGetValue(name, out var marked);
            if (flow.Member(name).Outgoing is null)
            {
                plan.Shown[name] = plan.Shown[name] with { Why = $"{plan.Shown[name].Why}; {why}" };
            }
            else if (marked is null || (marked.Reason >= Reason.Type && IsWeaker(marked.Treatment, source)))
            {
                var level =
                    marked is not null && marked.Treatment.Level > source.Level ? marked.Treatment.Level : source.Level;
                plan.Shown.Remove(name);
                plan.Hidden[name] = new Hiding(
                    defaults with
                    {
                        Level = level,
                    },
                    flow.Storage.Contains(name) ? Reason.Storage : Reason.Derived,
                    why
                );
            }
        }
    }

    static bool IsWeaker(Treatment treatment, Source source) =>
        source.IsSpecific && (!treatment.IsConstant || treatment.Level < source.Level);

    // That base's PrintMembers is out of reach, and loggers must agree with what it prints.
    void KeepWhatOtherAssembliesPrint(TypePlan plan)
    {
        var outside = plan.Base;
        while (outside is not null && outside.Type.Module == derivations.Universe.Module)
        {
            outside = outside.Base;
        }

        if (outside?.Type.Methods.Any(PrintingMethods.IsPrintMembers) != true)
        {
            return;
        }

        foreach (var enforced in outside.Enforced)
        {
            plan.Hidden.TryGetValue(enforced.Key, out var own);
            if (
                own is null
                || (
                    enforced.Value.Treatment.Covers(own.Treatment)
                    && enforced.Value.Treatment.Level >= own.Treatment.Level
                )
            )
            {
                plan.Shown.Remove(enforced.Key);
                plan.Hidden[enforced.Key] = enforced.Value;
            }
        }
    }
}
