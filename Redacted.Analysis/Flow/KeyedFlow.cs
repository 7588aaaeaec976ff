using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Tells the entries of a dictionary apart by their keys, also through the helpers that pass a key on.
/// <code>
/// public string Password { get => Get("pw"); set => Set("pw", value); }
/// public string Host => Get("host");   // This reads the same dictionary, and is no secret.
/// </code>
/// </summary>
sealed class KeyedFlow(Propagation flow)
{
    const int MostHelpers = 4;

    /// <summary>The place under the key. When the key is not known, the secret may be any of the values.</summary>
    public static AccessPath PlaceOf(Value key, Context context)
    {
        if (key.Literal is { } literal)
        {
            return AccessPath.Key(literal);
        }

        var isCallers = context is Summary summary && summary.Method == key.Graph.Method;
        return isCallers && ParameterIn(key) is { } parameter
            ? AccessPath.KeyFromCaller(parameter.Index)
            : AccessPath.Values;
    }

    /// <summary>Puts the key that a caller has passed in the place of the parameter.</summary>
    public static AccessPath? ForCaller(AccessPath? path, Value call, Context context)
    {
        if (path is null)
        {
            return null;
        }

        var rest = ForCaller(path.Rest, call, context);
        var place = path.KeyParameter is { } position ? PlaceOf(call.ArgumentAt(position), context) : path;
        return place with { Rest = rest };
    }

    public static AccessPath? WithoutCallersKeys(AccessPath? path) =>
        path switch
        {
            null => null,
            { KeyParameter: not null } => AccessPath.Values with { Rest = WithoutCallersKeys(path.Rest) },
            _ => path with { Rest = WithoutCallersKeys(path.Rest) },
        };

    /// <summary>
    /// Follows a lookup whose key is a parameter at the calls that choose the key, and only at those that can mean this
    /// entry.
    /// </summary>
    /// <returns>False when the lookup is to be followed where it stands.</returns>
    public bool ReadAtCallers(Value key, Taint entry)
    {
        var calls = new List<Value>();
        if (entry.Context is not Always || ParameterIn(key) is null || !FindCalls(key, entry.Path!, calls, MostHelpers))
        {
            return false;
        }

        foreach (var call in calls)
        {
            flow.Library.TaintResult(call, entry.At(entry.Path!.Rest).AtMost(Strength.Content).Through(call));
        }

        return true;
    }

    static ParameterDefinition? ParameterIn(Value key) =>
        key.Original is { Kind: ValueKind.Argument, Variable: ParameterDefinition { Index: >= 0 } parameter }
            ? parameter
            : null;

    /// <returns>False unless the helper hands the entry back as its result.</returns>
    bool FindCalls(Value key, AccessPath place, List<Value> found, int helpersLeft)
    {
        var helper = key.Graph.Method;
        var isAccessor =
            flow.Universe.Kinds.Of(helper.ReturnType) is not TypeKind.Plumbing
            && !helper.Parameters.Any(parameter => parameter.IsOut);
        var calls = flow.Dispatch.CallsOf(helper).ToList();
        if (helpersLeft == 0 || !isAccessor || calls.Exists(call => call.Method is null))
        {
            return false;
        }

        foreach (var call in calls)
        {
            var passed = call.ArgumentAt(ParameterIn(key)!.Index);
            var isOtherEntry = passed.Literal is { } literal && AccessPath.Key(literal).Name != place.Name;
            var isChosenFurtherOut =
                ParameterIn(passed) is not null && FindCalls(passed, place, found, helpersLeft - 1);
            if (!isOtherEntry && !isChosenFurtherOut)
            {
                found.Add(call);
            }
        }

        return true;
    }
}
