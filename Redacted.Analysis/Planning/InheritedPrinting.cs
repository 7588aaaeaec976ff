using Redacted.Analysis.Configuration;
using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>
/// Fails the build when a type hides more than its base does, and the base's code would print it:
/// code that is hand-written or in another assembly cannot be changed for one derived type.
/// </summary>
sealed class InheritedPrinting(
    SecretAnalysis analysis,
    TypePlans types,
    RecordLayouts layouts,
    List<Diagnostic> diagnostics
)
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
            if (type.Type.BaseType is { Namespace: not "System" } missing)
            {
                diagnostics.Add(
                    Catalog.MissingReference(CompilerNames.Spell(missing), $"Reference {missing.Scope.Name}.")
                );
            }

            return;
        }

        var inherited = Reachable(type)
            .Where(method => method.DeclaringType != type.Type && !analysis.Marks.IsReviewed(method));
        var leaks = inherited.SelectMany(method => Leaked(type, method).Take(1), (method, leak) => (method, leak));
        foreach (var (method, leak) in leaks.GroupBy(found => found.leak.Member).Select(same => same.First()))
        {
            diagnostics.Add(Catalog.BasePrints(type.Type, leak.Member, method, leak.Chain));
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

    IEnumerable<(string Member, string Chain)> Leaked(TypePlan type, MethodDefinition method)
    {
        var extra = HiddenOnlyBelow(method, type);
        var isCompilers = extra.Count > 0 && layouts.IsCompilers(method);

        // A record's ToString prints only what PrintMembers gives it.
        if (extra.Count == 0 || (isCompilers && PrintingMethods.IsToString(method)))
        {
            return [];
        }

        // Code that cannot be read may print any member that its type has.
        if (!method.HasBody || !analysis.Index.Covers(method.DeclaringType))
        {
            var owner = types.Of(method.DeclaringType).Marks;
            return extra.Where(name => owner.Find(name) is not null).Select(Directly);
        }

        return isCompilers
            ? extra.Intersect(MembersReadBy(method)).Select(Directly)
            : LeakedByHand(type, method, extra);

        (string, string) Directly(string member) => (member, $"{member} → {method.Name}");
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

    IEnumerable<(string Member, string Chain)> LeakedByHand(TypePlan type, MethodDefinition method, List<string> extra)
    {
        var leaks = LeaksByMethod[method]
            .Where(taint => taint.Context is Always { Self: { } self } && self == type.Type);
        foreach (var taint in leaks)
        {
            // A serializer writes them all, so any one of them serves for the message.
            var member = taint.Source!.IsSerialized ? extra[0] : taint.Source.Member;

            // What a type further up hides has its error there.
            if (extra.Contains(member) || !type.Hidden.ContainsKey(member))
            {
                yield return (member, Chain.To(taint, method.Name));
            }
        }
    }
}
