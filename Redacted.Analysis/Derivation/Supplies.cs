using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;

namespace Redacted.Analysis.Derivation;

/// <summary>
/// Finds out whether a member is given secrets and nothing else, going back through parameters to every caller.
/// </summary>
/// <param name="solver">The analysis so far.</param>
/// <param name="type">The member's type.</param>
/// <param name="member">Its name.</param>
/// <param name="getsCopy">
/// Whether the member gets the very value of a secret. Then an initializer's text, such as "changeme", only holds the
/// place.
/// </param>
sealed class Supplies(Solver solver, TypeDefinition type, string member, bool getsCopy)
{
    public bool AreOnlySecrets()
    {
        var pending = new Queue<Use>(solver.Index.StoresTo(type, member).Select(store => store.Inputs.Last()));
        var visited = new HashSet<Value>();
        var getsSecret = false;
        while (pending.Count > 0)
        {
            var use = pending.Dequeue();
            if (solver.TaintsAt(use).Any(taint => taint is { Context: Always, HasContent: true, Path: null }))
            {
                getsSecret = true;
                continue;
            }

            foreach (var origin in use.Value.Originals().Where(visited.Add))
            {
                if (SuppliersOf(origin) is not { } suppliers)
                {
                    return false;
                }

                suppliers.ForEach(pending.Enqueue);
            }
        }

        return getsSecret;
    }

    /// <returns>Null for a value that has nothing to do with a secret.</returns>
    List<Use>? SuppliersOf(Value origin)
    {
        if (origin.Parameter is not null)
        {
            return IsGivenAnything(origin.Graph.Method) ? null : [.. solver.Dispatch.Origins.PassedFor(origin)];
        }

        if (origin.CapturedVariable is { } variable)
        {
            return [.. solver.Index.StoresTo(variable).Select(store => store.Inputs.Last())];
        }

        return IsDefault(origin) || MemberAccess.ReadBy(origin)?.Name == member ? [] : null;
    }

    /// <summary>
    /// A test is given samples, and a delegate anything. What any other method without callers is given may well be a
    /// secret.
    /// </summary>
    bool IsGivenAnything(MethodDefinition method)
    {
        var calls = solver.Dispatch.CallsOf(method);
        var isTest = calls.Count == 0 && method.HasCustomAttributes && TestFrameworks.AreUsedBy(method.Module);
        return isTest || calls.Exists(call => call.DelegateTarget is not null);
    }

    bool IsDefault(Value value) =>
        value.IsNothing
        || value.Code == Code.Ldc_I4_0
        || value.Field?.Name == "Empty"
        || value.Method?.Name == "Empty"
        || (getsCopy && value.Literal is not null && value.Graph.Method.IsConstructor && value.Graph.Owner == type);
}
