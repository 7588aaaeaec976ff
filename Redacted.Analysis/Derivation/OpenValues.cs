using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Derivation;

/// <summary>
/// Finds what a value can hold whose type does not say so, as that of an <c>object</c> or an open <c>T</c> does not.
/// <code>
/// void Note(object body) => Serialize(new object[] { 1, body });   // The array holds an int, and the body,
/// Note(user);                                                      // which is a User.
/// </code>
/// </summary>
sealed class OpenValues(Dispatch dispatch, HiddenContents contents)
{
    public IEnumerable<TypeReference?> TypesIn(Value value) =>
        contents.IsOpen(value.ObjectType)
            ? DepthFirst.PostOrder(value.Originals(), Suppliers).Select(supplier => supplier.ObjectType)
            : [];

    IEnumerable<Value> Suppliers(Value value) =>
        contents.IsOpen(value.ObjectType)
            ? SourcesOf(value).Concat(MembersSetOn(value)).SelectMany(supplier => supplier.Originals())
            : [];

    IEnumerable<Value> SourcesOf(Value value)
    {
        if (value.Parameter is { } parameter)
        {
            var invocations = dispatch
                .CallsOf(value.Graph.Method)
                .Where(site => site.DelegateTarget is not null)
                .SelectMany(creation => creation.OperationsOnIt())
                .Where(call =>
                    call.Method is { Name: nameof(Action.Invoke) } invoke
                    && invoke.Parameters.Count == value.Graph.Method.Parameters.Count
                );
            return dispatch
                .Origins.PassedFor(value)
                .Select(use => use.Value)
                .Concat(invocations.Select(call => call.ArgumentAt(parameter.Index)))
                .Concat(dispatch.Origins.AddedTo(value));
        }

        // A member of any other object, such as a message's body, holds something else in each object.
        if (MemberAccess.ReadBy(value) is { IsStaticOrOnSelf: false } member && dispatch.CanRead(member.Declaring))
        {
            return [];
        }

        var given = value.Code == Code.Newobj ? value.Inputs.Where(input => contents.IsOpen(input.ParameterType)) : [];
        return dispatch.Origins.Behind(value).Concat(given.Select(input => input.Value));
    }

    IEnumerable<Value> MembersSetOn(Value holder) =>
        holder
            .OperationsOnIt()
            .Where(user => MemberAccess.WrittenBy(user) is not null)
            .Select(user => user.Inputs.Last())
            .Where(item => item.User.Method is null || contents.IsOpen(item.ParameterType))
            .Select(item => item.Value);
}
