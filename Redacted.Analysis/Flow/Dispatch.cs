using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>Which methods a call may run, and which calls may run a method.</summary>
sealed class Dispatch(CodeIndex code)
{
    /// <summary>
    /// A method with more implementations than this is a general mechanism. One of them handling a secret says nothing
    /// of a call.
    /// </summary>
    const int MostImplementations = 6;

    readonly Dictionary<MethodDefinition, List<MethodDefinition>> implementations = [];

    Universe Universe => code.Universe;

    /// <returns>The methods whose bodies are followed for this call. None for a call into a library.</returns>
    public IReadOnlyList<MethodDefinition> TargetsOf(Value call)
    {
        var method = call.Method!;
        if (method.DeclaringType.Name is "IDisposable" or "IAsyncDisposable")
        {
            return DisposersOf(call);
        }

        var type = Universe.Resolve(method.DeclaringType);
        var isAnonymous = type is { IsNested: false } && CompilerNames.IsGenerated(type);
        if (
            type is null
            || isAnonymous
            || !code.Covers(type)
            || PrintingMethods.Includes(method)
            || Universe.Resolve(method) is not { } declared
        )
        {
            return [];
        }

        if (call.Code != Code.Callvirt || !declared.IsVirtual || declared.IsFinal)
        {
            return declared.HasBody ? [declared] : [];
        }

        return PossibleTargets(call, declared);
    }

    /// <summary>
    /// The user's implementations of a library's interface method that returns nothing, as <c>IProgress.Report</c>
    /// does. Those of a collection, a stream or a logger are left out, since such a call nearly always means another
    /// type.
    /// </summary>
    public IReadOnlyList<MethodDefinition> HandlersOf(Value call)
    {
        var method = call.Method!;
        var mayBeHandled =
            call.Code == Code.Callvirt
            && Universe.Kinds.Of(TypeKinds.Unwrapped(method.ReturnType)) == TypeKind.Plumbing
            && Universe.Kinds.Of(method.DeclaringType) is TypeKind.Data or TypeKind.Service;
        if (!mayBeHandled || Universe.Resolve(method) is not { DeclaringType.IsInterface: true } declared)
        {
            return [];
        }

        return PossibleTargets(call, declared)
            .FindAll(target => code.Covers(target.DeclaringType) && TakesOperandsOf(call, target));
    }

    /// <summary>Whether no override, here or in another assembly, can take the call.</summary>
    public bool HasOneTarget(Value call) =>
        TargetsOf(call).Count == 1
        && (call.Code != Code.Callvirt || Universe.Resolve(call.Method!) is { IsVirtual: false } or { IsFinal: true });

    /// <summary>The calls that may run the method, and the places that make a delegate of it.</summary>
    public IEnumerable<Value> CallsOf(MethodDefinition method)
    {
        foreach (
            var mention in code.Of(
                    method.IsConstructor || CompilerNames.IsGenerated(method)
                        ? method.Name
                        : CompilerNames.ShortName(method.Name)
                )
                .ToArray()
        )
        {
            if (
                mention.Member is MethodReference called
                && called.Parameters.Count == method.Parameters.Count
                && MayRun(mention, called, method)
            )
            {
                yield return code.ValueAt(mention);
            }
        }
    }

    /// <summary>
    /// Whether a call of one of the type's members, made by way of a base or an interface, is likely to mean this type.
    /// </summary>
    public bool HasFewSiblings(TypeDefinition ancestor) =>
        Universe.Hierarchy.DescendantsOf(ancestor).Count <= MostImplementations;

    List<MethodDefinition> PossibleTargets(Value call, MethodDefinition declared)
    {
        var receiver = Universe.Resolve(call.Receiver!.ObjectType) ?? declared.DeclaringType;
        var possible = ImplementationsOf(declared)
            .FindAll(target => Universe.Hierarchy.AreRelated(target.DeclaringType, receiver) || target == declared);
        return possible.Count <= MostImplementations ? possible : [];
    }

    // An IProgress<int> gets no call that is made on an IProgress<string>.
    static bool TakesOperandsOf(Value call, MethodDefinition target) =>
        call
            .Inputs.Skip(1)
            .All(input =>
            {
                var taken = target.Parameters[input.Position].ParameterType;
                return taken.ContainsGenericParameter
                    || input.ParameterType.ContainsGenericParameter
                    || taken.Name == input.ParameterType.Name;
            });

    // "using" calls through the interface, though the object's type is known.
    List<MethodDefinition> DisposersOf(Value call)
    {
        var levels = Universe.SelfAndBases(Universe.Resolve(call.Receiver?.ObjectType)).Where(code.Covers);
        return
        [
            .. levels
                .SelectMany(level => level.Methods)
                .Where(method =>
                    method is { HasBody: true, HasParameters: false }
                    && CompilerNames.ShortName(method.Name) == call.Method!.Name
                )
                .Take(1),
        ];
    }

    bool MayRun(Mention mention, MethodReference called, MethodDefinition method)
    {
        if (
            called.DeclaringType.GetElementType().Name == method.DeclaringType.Name
            && Universe.Resolve(called) == method
        )
        {
            return true;
        }

        if (
            !method.IsVirtual
            || mention.Instruction.OpCode.Code == Code.Call
            || Universe.Resolve(called) is not { IsVirtual: true } declared
        )
        {
            return false;
        }

        var isInherited =
            declared.DeclaringType.Is("System", "Object")
            || Universe.Hierarchy.IsOrDerivesFrom(method.DeclaringType, declared.DeclaringType);
        return isInherited && declared.DeclaringType != method.DeclaringType && HaveSameParameters(declared, method);
    }

    List<MethodDefinition> ImplementationsOf(MethodDefinition declared)
    {
        if (!implementations.TryGetValue(declared, out var all))
        {
            var overrides = Universe
                .Hierarchy.DescendantsOf(declared.DeclaringType)
                .SelectMany(type => type.Methods)
                .Where(method =>
                    method.IsVirtual
                    && CompilerNames.ShortName(method.Name) == declared.Name
                    && HaveSameParameters(declared, method)
                );
            all = [.. overrides.Prepend(declared).Where(method => method.HasBody)];
            implementations[declared] = all;
        }

        return all;
    }

    static bool HaveSameParameters(MethodDefinition declared, MethodDefinition method) =>
        declared.Parameters.Count == method.Parameters.Count
        && declared.Parameters.All(parameter =>
            parameter.ParameterType.ContainsGenericParameter
            || parameter.ParameterType.Name == method.Parameters[parameter.Index].ParameterType.Name
        );
}
