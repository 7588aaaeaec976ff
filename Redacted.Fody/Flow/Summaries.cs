using Redacted.Fody.Metadata;

namespace Redacted.Fody.Flow;

/// <summary>Summarises methods on demand, callees first, and repeats within a recursion until nothing grows.</summary>
sealed class Summaries(Universe universe)
{
    readonly Dictionary<MethodDefinition, Summary> summaries = [];
    readonly HashSet<MethodDefinition> finished = [];

    public static TypeDefinition? StateMachineOf(MethodDefinition method) =>
        !method.HasCustomAttributes
            ? null
            : method
                .CustomAttributes.Where(attribute =>
                    attribute.AttributeType.Namespace == "System.Runtime.CompilerServices"
                    && attribute.AttributeType.Name.EndsWith("StateMachineAttribute", StringComparison.Ordinal)
                )
                .Select(attribute => (attribute.ConstructorArguments[0].Value as TypeReference)?.Resolve())
                .FirstOrDefault();

    public Summary Of(MethodDefinition method)
    {
        if (!finished.Contains(method))
        {
            Summarise(method);
        }

        return SoFar(method);
    }

    /// <summary>Summarises a method as it will be once the given reads are masked.</summary>
    public Summary With(ValueGraph graph, HashSet<Value> masked)
    {
        var summary = new Summary();
        Of(graph.Method);
        MethodFlow.Trace(graph, universe, this, summary, masked);
        return summary;
    }

    public Summary SoFar(MethodDefinition method)
    {
        if (!summaries.TryGetValue(method, out var summary))
        {
            summaries[method] = summary = new Summary();
        }

        return summary;
    }

    /// <returns>The method whose body is followed for this call, or null.</returns>
    public MethodDefinition? CalleeOf(MethodDefinition caller, MethodReference method, bool makesObject)
    {
        var type = method.DeclaringType;
        var isOwn = type.GetElementType() == caller.DeclaringType || CompilerNames.HoldsVariables(caller.DeclaringType);
        var isBaseConstructor =
            !makesObject && method.Name == ".ctor" && caller.IsConstructor && !type.Is("System", "Object");
        if (
            (makesObject && !isOwn)
            || (CompilerNames.IsGenerated(type) && !type.IsNested)
            || PrintingMethods.Includes(method)
            || (
                CompilerNames.GetterName(method) is not null
                && !(universe.MayHavePlan(type) && method.HasThis && universe.Resolve(type) is { IsInterface: true })
            )
            || !(isBaseConstructor || type.Scope == caller.Module || universe.MayHavePlan(type))
        )
        {
            return null;
        }

        return
            universe.Resolve(method) is { HasBody: true } callee
            && (callee.Module == universe.Module || Universe.HasRealBodies(callee.Module))
            ? callee
            : null;
    }

    void Summarise(MethodDefinition root)
    {
        var callers = new Dictionary<MethodDefinition, List<MethodDefinition>>();
        var order = DepthFirst.PostOrder([root], caller =>
        {
            var callees = Callees(caller).Where(callee => !finished.Contains(callee)).Distinct().ToList();
            callees.ForEach(callee =>
                (callers.TryGetValue(callee, out var known) ? known : callers[callee] = []).Add(caller)
            );
            return callees;
        });

        var stale = new HashSet<MethodDefinition>(order);
        while (stale.Count > 0)
        {
            foreach (var method in order.Where(stale.Remove))
            {
                var summary = SoFar(method);
                var size = CompilerNames.IsGenerated(method) ? Size(summary) : 0;
                var grew =
                    MethodFlow.Trace(new ValueGraph(method, universe), universe, this, summary)
                    || (CompilerNames.IsGenerated(method) && Size(summary) != size);
                if (grew && callers.TryGetValue(method, out var affected))
                {
                    stale.UnionWith(affected);
                }
            }
        }

        finished.UnionWith(order);
    }

    // A lambda's origins are copied whole into the method around it, so there any growth counts.
    static int Size(Summary summary) => summary.Outputs.Values.Sum(origins => origins.Ways.Values.Sum(way => (int)way));

    IEnumerable<MethodDefinition> Callees(MethodDefinition caller)
    {
        foreach (var instruction in caller.Body.Instructions)
        {
            if (
                instruction.Operand is MethodReference method
                && CalleeOf(caller, method, instruction.OpCode.Code == Code.Newobj) is { } callee
            )
            {
                yield return callee;
            }
        }

        foreach (var step in StateMachineOf(caller)?.Methods.Where(method => method.HasBody) ?? [])
        {
            yield return step;
        }
    }
}
