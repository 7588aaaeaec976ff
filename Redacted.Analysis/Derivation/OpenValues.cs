using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Derivation;

/// <summary>
/// Finds what a value can hold whose type does not say so, as that of an <c>object</c> or an open <c>T</c> does not.
/// <code>
/// void Note(object body) => Serialize(new object[] { 1, body });   // The array holds an int, and the body,
/// Note(user);                                                      // which is a User.
/// </code>
/// </summary>
sealed class OpenValues(Propagation flow, HiddenContents contents)
{
    public IEnumerable<TypeReference?> TypesIn(Value value) =>
        contents.IsOpen(value.ObjectType)
            ? DepthFirst.PostOrder(value.Originals(), Suppliers).Select(supplier => supplier.ObjectType)
            : [];

    IEnumerable<Value> Suppliers(Value value) =>
        contents.IsOpen(value.ObjectType)
            ? SourcesOf(value).Concat(AdditionsTo(value)).SelectMany(supplier => supplier.Originals())
            : [];

    IEnumerable<Value> SourcesOf(Value value)
    {
        if (value is { Kind: ValueKind.Argument, Variable: ParameterDefinition { Index: >= 0 } parameter })
        {
            return flow
                .Dispatch.CallsOf(value.Graph.Method)
                .SelectMany(call => call.Method is null ? InvocationsOf(call) : [call])
                .Where(call => call.Method!.Parameters.Count == value.Graph.Method.Parameters.Count)
                .Select(call => call.ArgumentAt(parameter.Index));
        }

        if (value.CapturedVariable is { } variable)
        {
            return flow.Index.StoresTo(variable).Select(store => store.Operands.Last());
        }

        if (value.Code == Code.Newobj)
        {
            return value.Inputs.Where(input => contents.IsOpen(input.ParameterType)).Select(input => input.Value);
        }

        // A member of any other object, such as a message's body, holds something else in each object.
        if (MemberAccess.ReadBy(value) is { IsStaticOrOnSelf: true } member)
        {
            var stores = flow.Universe.Resolve(member.Declaring) is { } type
                ? flow.Index.StoresTo(type, member.Name)
                : [];
            return stores.Select(store => store.Operands.Last()).Concat(ResultsOf(value));
        }

        var handsOn = value.IsElementLoad || EffectOf(value) is Effect.Convert or Effect.Unwrap or Effect.View;
        return handsOn ? value.Operands.Take(1) : ResultsOf(value);
    }

    IEnumerable<Value> ResultsOf(Value call)
    {
        var helpers = call.Method is null ? [] : flow.Dispatch.TargetsOf(call);
        return helpers
            .Where(helper => !CompilerNames.IsSynthesized(helper))
            .SelectMany(helper => flow.Index.GraphOf(helper).Returns)
            .SelectMany(exit => exit.Operands);
    }

    /// <summary>The calls of a delegate within the method that makes it of this function.</summary>
    IEnumerable<Value> InvocationsOf(Value function) =>
        function.Uses.SelectMany(creation => CallsOn(creation.User)).Where(call => call.Method?.Name == "Invoke");

    IEnumerable<Value> AdditionsTo(Value holder) =>
        CallsOn(holder)
            .Where(user =>
                user.IsIndirectStore || EffectOf(user) == Effect.Insert || MemberAccess.WrittenBy(user) is not null
            )
            .Select(user => user.Inputs.Last())
            .Where(item => item.User.Method is null || contents.IsOpen(item.ParameterType))
            .Select(item => item.Value);

    IEnumerable<Value> CallsOn(Value target) => target.OperationsOnIt(call => EffectOf(call) == Effect.View);

    Effect? EffectOf(Value value) => flow.Library.EffectIfLibrary(value);
}
