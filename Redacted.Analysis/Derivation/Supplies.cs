using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;

namespace Redacted.Analysis.Derivation;

/// <summary>What a member is given. Of several, the last in this list counts.</summary>
enum Supply
{
    /// <summary>A default, or a copy of the same member.</summary>
    Nothing,
    Secret,
    Unrelated,
}

/// <summary>
/// Finds out what the values that one member is given are, going back through parameters to every caller.
/// </summary>
/// <param name="analysis">The analysis so far.</param>
/// <param name="type">The member's type.</param>
/// <param name="member">Its name.</param>
/// <param name="getsCopy">
/// Whether the member gets the very value of a secret. Then an initializer's text, such as "changeme", only holds the
/// place.
/// </param>
sealed class Supplies(SecretAnalysis analysis, TypeDefinition type, string member, bool getsCopy)
{
    const int MostSteps = 40;

    readonly HashSet<Value> visited = [];

    public Supply Of(IEnumerable<Use> uses) => Combine(uses.Select(Of));

    static Supply Combine(IEnumerable<Supply> supplies)
    {
        var all = Supply.Nothing;
        foreach (var supply in supplies)
        {
            if (supply == Supply.Unrelated)
            {
                return supply;
            }

            all = supply == Supply.Secret ? supply : all;
        }

        return all;
    }

    Supply Of(Use use)
    {
        var isSecret = analysis
            .Flow.TaintsAt(use)
            .Any(taint => taint is { Context: Always, HasContent: true, Path: null });
        return isSecret ? Supply.Secret : Combine(use.Value.Originals().Select(Of));
    }

    Supply Of(Value value)
    {
        if (value is { Kind: ValueKind.Argument, Variable: ParameterDefinition { Index: >= 0 } parameter })
        {
            return OfCallers(value, parameter.Index);
        }

        if (value.CapturedVariable is { } variable)
        {
            return OfStores(variable);
        }

        return IsDefault(value) || MemberAccess.ReadBy(value)?.Name == member ? Supply.Nothing : Supply.Unrelated;
    }

    Supply OfStores(FieldReference variable)
    {
        var stores = analysis.Index.StoresTo(variable).Except(visited).ToList();
        visited.UnionWith(stores);
        return Of(stores.Select(store => store.Inputs.Last()));
    }

    bool IsDefault(Value value) =>
        value.Code is Code.Ldnull or Code.Ldc_I4_0
        || value.Literal == ""
        || value.Field?.Name == "Empty"
        || value.Method?.Name == "Empty"
        || (getsCopy && value.Literal is not null && value.Graph.Method.IsConstructor && value.Graph.Owner == type);

    Supply OfCallers(Value argument, int position)
    {
        var isNew = visited.Add(argument);
        if (!isNew)
        {
            return Supply.Nothing;
        }

        if (visited.Count > MostSteps)
        {
            return Supply.Unrelated;
        }

        // A test is given samples. What any other method without callers is given may well be a secret.
        var method = argument.Graph.Method;
        var calls = analysis.Flow.Dispatch.CallsOf(method).ToList();
        if (calls.Count == 0 && method.HasCustomAttributes && TestFrameworks.AreUsedBy(method.Module))
        {
            return Supply.Unrelated;
        }

        // A method that is made into a delegate can be given anything.
        return Combine(
            calls.Select(call =>
                call.Method is null ? Supply.Unrelated : Of(call.Inputs.Single(input => input.Position == position))
            )
        );
    }
}
