using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Follows taints through a library call that adds to a collection.
/// <code>
/// map.Add(name, pin);   // map is tainted under that key, and its keys are not.
/// </code>
/// </summary>
sealed class InsertionFlow(Propagation flow)
{
    const int CollectionIndex = 0;
    const int KeyIndex = 1;

    LibraryFlow Library => flow.Library;

    public void Pass(Use use, Taint taint)
    {
        if (use.Index == CollectionIndex)
        {
            PassCollection(use, taint);
        }
        else if (!TakesFactory(use.User))
        {
            PassItem(use, taint);
        }
        else if (taint.Path is { IsResult: true } made)
        {
            PassItem(use, taint.At(made.Rest));
        }
        else
        {
            // The factory is given the key.
            flow.Callbacks.Pass(use, taint);
            PassItem(use, taint);
        }
    }

    static bool TakesFactory(Value call) => call.Method!.Name is "GetOrAdd" or "AddOrUpdate";

    static bool ReturnsItem(Value call) => call.Method!.Name == "GetOrAdd";

    void PassCollection(Use use, Taint taint)
    {
        var call = use.User;
        var returnsNewCollection = flow.Universe.Kinds.Of(call.Type) == TypeKind.Collection;
        if (ReturnsItem(call) && taint.Path is not null)
        {
            flow.AccessPaths.Pass(use, Effect.Lookup, taint, taint.Path);
        }
        else if (ReturnsItem(call) || returnsNewCollection)
        {
            Library.TaintResult(call, taint);
        }
    }

    void PassItem(Use use, Taint taint)
    {
        var call = use.User;
        var item = taint.AtMost(Strength.Content).Through(call);
        if (ReturnsItem(call) && use.Index != KeyIndex)
        {
            Library.TaintResult(call, item);
        }

        if (item.HasContent && !Library.IsPosition(use))
        {
            flow.Stores.Mutate(call.Operands[CollectionIndex], InCollection(use, item), call);
        }
    }

    Taint InCollection(Use use, Taint item)
    {
        var key = new Use(use.User, KeyIndex);
        var hasKey = use.User.Operands.Count > KeyIndex + 1 && !Library.IsPosition(key);
        if (!hasKey)
        {
            return item;
        }

        return item.Within(use == key ? AccessPath.Keys : KeyedFlow.PlaceOf(key.Value, item.Context));
    }
}
