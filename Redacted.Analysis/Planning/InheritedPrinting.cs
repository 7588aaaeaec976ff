using Redacted.Analysis.Configuration;
using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Deals with a type that hides more than its base does, where the base's code would print it. Code that is hand-written
/// or in another assembly cannot be changed for one derived type. So the type gets a <c>ToString</c> that returns the
/// mask, or else the build fails.
/// </summary>
sealed class InheritedPrinting(SecretAnalysis analysis, TypePlans types, RecordLayouts layouts, Plan plan)
{
    Universe Universe => analysis.Universe;

    ILookup<MethodDefinition, Taint> LeaksByMethod =>
        field ??= analysis.Printing.Leaks.ToLookup(leak => leak.Method, leak => leak.Taint);

    public void Check(TypePlan type)
    {
        if (type.Hidden.Count == 0 || type.Type.IsInterface)
        {
            return;
        }

        if (type.Marks.Base is null)
        {
            if (type.Type.BaseType is { Namespace: not "System" } missing && !type.HidesOnlyGuesses)
            {
                plan.Diagnostics.Add(
                    Catalog.MissingReference(CompilerNames.Spell(missing), $"Reference {missing.Scope.Name}.")
                );
            }

            return;
        }

        var inherited = Reachable(type)
            .Where(method => method.DeclaringType != type.Type && !analysis.Marks.IsReviewed(method));
        var reported = new HashSet<string>();
        foreach (var method in inherited)
        {
            var leaks = Leaked(type, method).ToList();
            if (leaks.Find(leak => !leak.IsGuess) is { } declared)
            {
                Mend(type, method, declared, reported);
            }
            else if (leaks.Count > 0)
            {
                plan.Keep(type.Type, Catalog.KeptAsInherited(type.Type, leaks[0].Member, method));
            }
        }
    }

    void Mend(TypePlan type, MethodDefinition method, Leak leak, HashSet<string> reported)
    {
        // An exception's text has its stack trace, and its message is logged without it.
        var canOverride =
            PrintingMethods.IsToString(method)
            && !method.IsFinal
            && Universe.SelfAndBases(type.Type).SelectMany(level => level.Methods).First(PrintingMethods.IsToString)
                == method
            && !Universe.Kinds.IsException(type.Type);
        if (canOverride)
        {
            plan.TextOverrides[type.Type] = (type.TreatmentOf(leak.Member) ?? plan.Options.Default).Mask;
        }
        else if (reported.Add(leak.Member))
        {
            plan.Diagnostics.Add(Catalog.BasePrints(type.Type, leak.Member, method, leak.Chain));
        }
    }

    /// <summary>The printing methods that run for this type, without the compiler's that it gets a copy of.</summary>
    IEnumerable<MethodDefinition> Reachable(TypePlan type)
    {
        var effective = Universe
            .SelfAndBases(type.Type)
            .SelectMany(level => level.Methods)
            .Where(PrintingMethods.Includes)
            .GroupBy(method =>
                (method.Name, string.Join(",", method.Parameters.Select(parameter => parameter.ParameterType)))
            )
            .Select(overrides => overrides.First());
        var copied = new HashSet<MethodDefinition>();
        var next = RecordLayouts.PrintMembersOf(type.Type);
        while (next?.Module == Universe.Module && layouts.IsCompilers(next) && layouts.Of(next) is { } layout)
        {
            copied.Add(next);
            next = layout.BaseCall is null ? null : Universe.Resolve(layout.BaseCall);
        }

        return DepthFirst
            .PostOrder(effective, BaseCalls)
            .Where(method => !copied.Contains(method) && !method.IsAbstract);

        IEnumerable<MethodDefinition> BaseCalls(MethodDefinition method) =>
            !method.HasBody || analysis.Marks.IsReviewed(method)
                ? []
                : method
                    .Body.Instructions.Where(instruction => instruction.OpCode.Code == Code.Call)
                    .Select(instruction => (MethodReference)instruction.Operand)
                    .Where(PrintingMethods.Includes)
                    .Select(Universe.Resolve)
                    .OfType<MethodDefinition>()
                    .Where(called => Universe.SelfAndBases(method.DeclaringType).Contains(called.DeclaringType));
    }

    IEnumerable<Leak> Leaked(TypePlan type, MethodDefinition method)
    {
        var extra = HiddenOnlyBelow(method, type);
        var isCompilers = extra.Count > 0 && layouts.IsCompilers(method);

        // A record's ToString prints only what PrintMembers gives it.
        if (extra.Count == 0 || (isCompilers && PrintingMethods.IsToString(method)))
        {
            return [];
        }

        if (PrintedMembers.AreKnownFor(method) || !method.HasBody || !analysis.Index.Covers(method.DeclaringType))
        {
            return extra
                .Where(name => PrintedMembers.Include(method, name, type.Type, Universe) || MayBeRecords(name))
                .Select(Directly);
        }

        return isCompilers
            ? extra.Intersect(MembersReadBy(method)).Select(Directly)
            : LeakedByHand(type, method, extra);

        Leak Directly(string member) => new(member, $"{member} → {method.Name}", type.Hidden[member].IsGuess);

        // A record prints its public members, which a reference assembly shows even without its code.
        bool MayBeRecords(string member) =>
            PrintingMethods.IsPrintMembers(method)
            && types.Of(method.DeclaringType).Marks.Find(member) is { IsPublic: true };
    }

    /// <summary>The members that the type hides, and the method's own type does not, or does less.</summary>
    List<string> HiddenOnlyBelow(MethodDefinition method, TypePlan type)
    {
        var owner = types.Of(method.DeclaringType);
        var parent = type.Base!;
        var isParentBetween = parent.Type != method.DeclaringType && parent.Type.Module == Universe.Module;
        return [.. type.Hidden.Keys.Where(name => !IsMaskedByOwner(name) && !IsParentsError(name))];

        bool IsMaskedByOwner(string name) =>
            owner.EnforcedOn(name) is { } enforced && enforced.Treatment.Covers(type.Hidden[name].Treatment);

        bool IsParentsError(string name) =>
            isParentBetween && parent.TreatmentOf(name) == type.TreatmentOf(name) && Reachable(parent).Contains(method);
    }

    static IEnumerable<string> MembersReadBy(MethodDefinition method) =>
        method
            .Body.Instructions.Select(instruction =>
                instruction.Operand switch
                {
                    FieldReference field => CompilerNames.MemberName(field),
                    MethodReference getter => CompilerNames.GetterName(getter),
                    _ => null,
                }
            )
            .OfType<string>();

    IEnumerable<Leak> LeakedByHand(TypePlan type, MethodDefinition method, List<string> extra)
    {
        var leaks = LeaksByMethod[method]
            .Where(taint => taint.Context is Always { Self: { } self } && self == type.Type);
        foreach (var taint in leaks)
        {
            // A serializer writes them all, so any one of them serves for the message.
            var member = taint.Source!.IsSerialized
                ? extra.OrderBy(name => type.Hidden[name].IsGuess).First()
                : taint.Source.Member;

            // What a type further up hides has its error there.
            if (extra.Contains(member) || !type.Hidden.ContainsKey(member))
            {
                yield return new Leak(member, Chain.To(taint, method.Name), taint.IsGuess);
            }
        }
    }

    sealed record Leak(string Member, string Chain, bool IsGuess);
}
