using System.Collections;
using Redacted.Shapes;

namespace Redacted.Logging.EntityFramework;

/// <summary>
/// What an enricher such as Serilog.Exceptions copies out of a <c>DbUpdateException</c>. Its entries lead to the change
/// tracker, which has earlier values and other entities, under no member's name.
/// </summary>
static class FailedSave
{
    /// <summary>The entities of the failed saves in an exception's chain. The enricher has read them already.</summary>
    public static List<object?> EntitiesIn(Exception exception)
    {
        var entities = new List<object?>();
        var pending = new Stack<Exception>([exception]);
        var seen = new HashSet<Exception>(ReferenceEqualityComparer.Instance);
        while (pending.TryPop(out var next))
        {
            var isSave = Storage.Levels(next.GetType()).Any(level => level.Name == "DbUpdateException");
            if (isSave && Reflected.Property(next, "Entries") is IEnumerable entries)
            {
                entities.AddRange(entries.Cast<object>().Select(entry => Reflected.Property(entry, "Entity")));
            }

            var inner = (next as AggregateException)?.InnerExceptions.AsEnumerable() ?? [next.InnerException!];
            foreach (var link in inner.Where(link => link is not null && seen.Add(link)))
            {
                pending.Push(link);
            }
        }

        return entities;
    }

    /// <summary>Whether a copied member of this name reaches every tracked entity, or lists all their values.</summary>
    public static bool ListsEverything(string name) => name is "Context" or "DebugView";

    /// <summary>Whether it is a tracked value, which could be any member's unless a neighbour names it.</summary>
    public static bool IsTrackedValue(string name) => name is "OriginalValue" or "CurrentValue";
}
