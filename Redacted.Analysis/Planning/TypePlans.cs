using Redacted.Analysis.Configuration;
using Redacted.Analysis.Derivation;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>Joins a type's marks with its derived members.</summary>
sealed class TypePlans(SecretAnalysis analysis, Treatment defaults)
{
    readonly Dictionary<TypeDefinition, TypePlan> known = [];

    Universe Universe => analysis.Universe;

    public TypePlan Of(TypeDefinition type)
    {
        if (!known.TryGetValue(type, out var plan))
        {
            plan = Make(analysis.Marks.Of(type));
            known[type] = plan;
        }

        return plan;
    }

    TypePlan Make(TypeMarks marks)
    {
        var type = marks.Type;
        var plan = new TypePlan(marks, marks.Base is null ? null : Of(marks.Base.Type), marks.Hidden, marks.Shown);
        if (type.Module != Universe.Module)
        {
            // A reference assembly is never woven, and says nothing about the real one.
            var isUnknown = !Universe.HasRealBodies(type.Module) && Universe.MayHavePlan(type);
            return isUnknown ? plan : plan with { Enforced = marks.Recorded };
        }

        if (marks.Base is null && !analysis.Members.ReachedIn(type).Any())
        {
            return plan;
        }

        plan = new TypePlan(marks, plan.Base, new(marks.Hidden), new(marks.Shown));
        var ownLevels = marks
            .SelfAndBases()
            .Select(level => level.Type)
            .Where(level => level.Module == Universe.Module)
            .ToList();
        foreach (var member in ownLevels.SelectMany(analysis.Members.ReachedIn).Distinct())
        {
            var causes = ownLevels.SelectMany(level => CausesIn(level, member, type)).ToList();
            if (causes.Count > 0)
            {
                AddDerived(plan, member, causes, ownLevels.Exists(level => analysis.Members.IsStorage(level, member)));
            }
        }

        KeepWhatOtherAssembliesPrint(plan);
        return plan;
    }

    // A static member belongs to its own type alone.
    List<Taint> CausesIn(TypeDefinition level, string member, TypeDefinition type) =>
        level != type && analysis.Marks.Of(level).Find(member) is { IsStatic: true }
            ? []
            : analysis.Members.CausesOf(level, member);

    void AddDerived(TypePlan plan, string member, List<Taint> causes, bool isStorage)
    {
        var cause = causes
            .OrderByDescending(taint => taint.Source!.Treatment.Level)
            .ThenByDescending(taint => taint.Evidence)
            .ThenByDescending(taint => taint.HasContent)
            .ThenBy(taint => Chain.StepsOf(taint, withLocals: false).Count)
            .ThenBy(taint => Chain.From(taint), StringComparer.Ordinal)
            .First();
        var why = $"derived from {Chain.From(cause)}";

        if (OptOutOf(plan, member) is { } optOut)
        {
            plan.Shown[member] = optOut with { Why = $"{optOut.Why}; {why}" };
            return;
        }

        var level = cause.Source!.Treatment.Level;
        if (plan.Hidden.TryGetValue(member, out var marked))
        {
            if (!GivesWay(marked, level, causes))
            {
                return;
            }

            level = marked.Treatment.Level > level ? marked.Treatment.Level : level;
        }

        plan.Shown.Remove(member);
        plan.Hidden[member] = new Hiding(
            defaults with
            {
                Level = level,
            },
            isStorage ? Reason.Storage : Reason.Derived,
            why
        )
        {
            IsGuess = causes.TrueForAll(taint => taint.IsGuess) && marked?.IsGuess != false,
        };
    }

    // An opt-out on a whole type does not undo what its base hides.
    static OptOut? OptOutOf(TypePlan plan, string member)
    {
        var optOut = plan.Shown.GetValueOrDefault(member);
        var isHiddenByBase = plan.Base?.Hidden.ContainsKey(member) == true;
        return optOut is { NamesMember: false } && isHiddenByBase ? null : optOut;
    }

    // A mark on the type, or a name, gives way to a stricter mark on the member that the value comes from.
    static bool GivesWay(Hiding marked, Level levelOfSource, List<Taint> causes)
    {
        var namesMember = marked.Reason is Reason.Mark or Reason.Rule;
        var isWeaker = !marked.Treatment.IsConstant || marked.Treatment.Level < levelOfSource;
        var isOutdoneGuess = marked.IsGuess && causes.Exists(taint => !taint.IsGuess);
        return isOutdoneGuess || (!namesMember && isWeaker && causes.Exists(taint => taint.Source!.IsSpecific));
    }

    // That base's PrintMembers is out of reach, and loggers must agree with what it prints.
    void KeepWhatOtherAssembliesPrint(TypePlan plan)
    {
        var outside = plan.Base;
        while (outside is not null && outside.Type.Module == Universe.Module)
        {
            outside = outside.Base;
        }

        if (outside?.Type.Methods.Any(PrintingMethods.IsPrintMembers) != true)
        {
            return;
        }

        foreach (var (member, enforced) in outside.Enforced)
        {
            var own = plan.TreatmentOf(member);
            if (own is null || enforced.Treatment.CoversAtLevel(own))
            {
                plan.Shown.Remove(member);
                plan.Hidden[member] = enforced;
            }
        }
    }
}
