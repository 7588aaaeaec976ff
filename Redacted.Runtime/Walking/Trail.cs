using System.Runtime.CompilerServices;
using Redacted.Policies;

namespace Redacted.Walking;

/// <summary>
/// The objects that this thread is inside of. It belongs to the thread because a walk can leave through a logger's
/// code and come back in.
/// </summary>
sealed class Trail
{
    readonly List<object> path = [];
    int valuesLeft;

    [field: ThreadStatic]
    public static Trail Current => field ??= new();

    public bool IsEmpty => path.Count == 0;

    public bool IsSpent => valuesLeft < 0;

    /// <returns>A placeholder, or null when the object was entered and must be left.</returns>
    public string? Enter(object value, Limits limits)
    {
        if (path.Count == 0)
        {
            valuesLeft = limits.MaxValues;
        }

        foreach (var outer in path)
        {
            if (ReferenceEquals(outer, value))
            {
                return Placeholder.Cycle;
            }
        }

        if (valuesLeft <= 0)
        {
            return Placeholder.TooMany;
        }

        if (path.Count >= limits.MaxDepth || (path.Count > 16 && !RuntimeHelpers.TryEnsureSufficientExecutionStack()))
        {
            return Placeholder.TooDeep;
        }

        path.Add(value);
        return null;
    }

    public void Leave() => path.RemoveAt(path.Count - 1);

    /// <summary>Counts one value against the limit.</summary>
    public void Spend() => valuesLeft--;
}
