using System.Collections;
using System.Runtime.CompilerServices;
using Redacted.Policies;
using Redacted.Shapes;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>
/// A walk over an argument of a message. Formatting the message takes the items of a lazy sequence, which may not give
/// them again. So formatting records them, and redacting the event reads the record.
/// </summary>
sealed class SnapshotWalk(Policy policy, Rendering rendering, bool records) : StandInWalk(policy, rendering)
{
    static readonly ConditionalWeakTable<object, List<object?>> Snapshots = [];

    public static List<object?> Record(object sequence, Limits limits)
    {
        List<object?> items = [.. ((IEnumerable)sequence).Cast<object?>().Take(limits.ItemsToRead)];
        Snapshots.AddOrUpdate(sequence, items);
        return items;
    }

    /// <summary>The items that formatting took from a lazy sequence, or else the value itself.</summary>
    public static object? AsFormatted(object? value) =>
        value is IEnumerable and not string && Snapshots.TryGetValue(value, out var items) ? items : value;

    protected override IEnumerable ItemsOf(IEnumerable collection, Shape shape)
    {
        if (shape.IsStoredCollection)
        {
            return collection;
        }

        return records ? Record(collection, Policy.Limits) : (IEnumerable)AsFormatted(collection)!;
    }
}
