using Redacted.Fody.Derivation;
using Redacted.Fody.Diagnostics;
using Redacted.Fody.Flow;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Planning;

/// <summary>
/// Fails the build when a type hides more than its base does, and the base's code would print it:
/// code that is hand-written or in another assembly cannot be changed for one derived type.
/// </summary>
sealed class InheritedPrinting(Derivations derivations, TypePlans types, RecordLayouts layouts)
{
    Universe Universe => derivations.Universe;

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
                derivations.Diagnostics.Add(
                    Catalog.MissingReference(CompilerNames.Spell(missing), $"Reference {missing.Scope.Name}.")
                );
            }

            return;
        }

        var reported = new HashSet<string>();
        foreach (
            var method in Reachable(type)
                .Where(method => method.DeclaringType != type.Type && !derivations.Marks.IsReviewed(method))
        )
        {
            foreach (var name in Leaked(type, method).Where(reported.Add))
            {
                derivations.Diagnostics.Add(Catalog.BasePrints(type.Type, name, method));
            }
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
                $"{method.Name}({string.Join(",", method.Parameters.Select(parameter => parameter.ParameterType.FullName))})"
            )
            .Select(overrides => overrides.First());
        var copied = new HashSet<MethodDefinition>();
        for (
            var next = RecordLayouts.PrintMembersOf(type.Type);
            next?.Module == Universe.Module && layouts.IsCompilers(next) && layouts.Of(next) is { } layout;

        )
        {
            copied.Add(next);
            next = layout.BaseCall is null ? null : Universe.Resolve(layout.BaseCall);
        }

        return DepthFirst
            .PostOrder(effective, BaseCalls)
            .Where(method => !copied.Contains(method) && !method.IsAbstract);

        IEnumerable<MethodDefinition> BaseCalls(MethodDefinition method) =>
            !method.HasBody || derivations.Marks.IsReviewed(method)
                ? []
                : method
                    .Body.Instructions.Where(instruction => instruction.OpCode.Code == Code.Call)
                    .Select(instruction => (MethodReference)instruction.Operand)
                    .Where(PrintingMethods.Includes)
                    .Select(Universe.Resolve)
                    .OfType<MethodDefinition>()
                    .Where(called => Universe.SelfAndBases(method.DeclaringType).Contains(called.DeclaringType));
    }

    IEnumerable<string> Leaked(TypePlan type, MethodDefinition method)
    {
        var owner = types.Of(method.DeclaringType);
        var extra = type
            .Hidden.Keys.Where(name =>
                !(
                    owner.Enforced.TryGetValue(name, out var there)
                    && there.Treatment.Covers(type.Hidden[name].Treatment)
                )
            )
            .ToList();
        if (extra.Count == 0)
        {
            return [];
        }

        if (!method.HasBody || (method.Module != Universe.Module && !Universe.HasRealBodies(method.Module)))
        {
            // A record's ToString prints only what PrintMembers gives it.
            var onlyDelegates = PrintingMethods.IsToString(method) && CompilerNames.IsSynthesized(method);
            return onlyDelegates ? [] : extra.Where(name => owner.Marks.Find(name) is not null);
        }

        var flow = derivations.Of(type.Type);
        var leaked = new List<string>();
        foreach (
            var origin in derivations
                .Summaries.Of(method)
                .Outputs.Where(output => output.Key.IsHandedBack)
                .SelectMany(output => output.Value.Ways)
        )
        {
            if (origin.Key is { Kind: OriginKind.Part, Index: 0, Name: { } name })
            {
                var isVirtual = VirtualNames.Plain(name) != name;
                leaked.AddRange(
                    extra.Contains(name)
                    || (
                        isVirtual
                        && flow.Member(name).Outgoing is not null
                        && derivations.Of(owner.Type).Member(name).Outgoing is null
                    )
                        ? [name]
                        : []
                );
            }
            else if (
                origin.Key is { Kind: OriginKind.Argument, Index: 0 }
                && flow.Of(method, origin.Key, origin.Value) is not null
            )
            {
                leaked.Add(extra[0]);
            }
        }

        return leaked;
    }
}
