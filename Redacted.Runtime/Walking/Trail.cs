using System.Runtime.CompilerServices;

namespace Redacted.Walking;

/// <summary>
/// The objects that this thread is inside of. It belongs to the thread because a walk can leave through a logger's
/// or a serializer's code and come back in.
/// </summary>
sealed class Trail
{
    public const string Cycle = "[cycle]";
    public const string TooDeep = "[too deep]";
    public const string TooMany = "[too many]";

    readonly List<object> path = [];
    int valuesLeft;

    [field: ThreadStatic]
    public static Trail Current => field ??= new();

    public static string Threw(Exception exception) => $"[threw {exception.GetType().Name}]";

    /// <returns>A placeholder, or null when the object was entered and must be left.</returns>
    public string? Enter(object value, Limits limits)
    {
        valuesLeft = path.Count == 0 ? limits.MaxValues : valuesLeft;
        foreach (var outer in path)
        {
            if (ReferenceEquals(outer, value))
            {
                return Cycle;
            }
        }

        if (valuesLeft <= 0)
        {
            return TooMany;
        }

        if (path.Count >= limits.MaxDepth || (path.Count > 16 && !RuntimeHelpers.TryEnsureSufficientExecutionStack()))
        {
            return TooDeep;
        }

        path.Add(value);
        return null;
    }

    public void Leave() => path.RemoveAt(path.Count - 1);

    /// <summary>Counts one value against the limit.</summary>
    public bool Spend() => --valuesLeft >= 0;
}

readonly record struct Limits(int MaxDepth, int MaxItems, int MaxValues);
