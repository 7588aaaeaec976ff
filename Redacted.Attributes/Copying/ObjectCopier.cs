using System.Reflection;
using System.Runtime.CompilerServices;

namespace Redacted.Copying;

/// <summary>
/// Copies the objects that have hidden members, and those that lead to them. All others are shared with the original.
/// </summary>
sealed class ObjectCopier
{
    const int MostObjects = 1_000_000;

    static readonly MethodInfo Clone = typeof(object).GetMethod(
        nameof(MemberwiseClone),
        BindingFlags.Instance | BindingFlags.NonPublic
    )!;

    readonly Dictionary<object, List<object>> holdersOf = new(ByReference.Instance);
    readonly Dictionary<object, object> copies = new(ByReference.Instance);
    readonly Queue<object> unread = [];
    readonly Queue<object> toCopy = [];

    public bool HasCopiedAny => copies.Count > 0;

    /// <summary>The types of all objects in the graph.</summary>
    public HashSet<Type> Types { get; } = [];

    /// <summary>The copies that have hidden members of their own.</summary>
    public List<object> Masked { get; } = [];

    /// <summary>The masks that those hold.</summary>
    public HashSet<string> Masks { get; } = [];

    /// <returns>False when the graph is too large.</returns>
    public bool TryCopy(object? value, out object? copy)
    {
        var root = new[] { value };
        copy = null;
        Discover(root, root);
        while (unread.Count > 0 && holdersOf.Count <= MostObjects)
        {
            var next = unread.Dequeue();
            DiscoverPartsOf(next, next);
        }

        if (unread.Count > 0)
        {
            return false;
        }

        CopyHolders();
        foreach (var pair in copies)
        {
            PutMasksAndCopiesInto(pair.Value);
        }

        copy = ((object?[])CopyOf(root)!)[0];
        return true;
    }

    static object ShallowCopy(object value) => Clone.Invoke(value, null)!;

    void Discover(object? value, object holder)
    {
        if (value is null || Layout.IsLeaf(value.GetType()))
        {
            return;
        }

        // A struct has no identity, and counts as a part of what holds it.
        if (value.GetType().IsValueType)
        {
            DiscoverPartsOf(value, holder);
            return;
        }

        if (!holdersOf.TryGetValue(value, out var holders))
        {
            holders = [];
            holdersOf[value] = holders;
            unread.Enqueue(value);
        }

        holders.Add(holder);
    }

    void DiscoverPartsOf(object value, object holder)
    {
        if (value is Array items)
        {
            foreach (var item in items)
            {
                Discover(item, holder);
            }

            return;
        }

        var layout = Layout.Of(value.GetType());
        Types.Add(value.GetType());
        if (layout.Hides)
        {
            toCopy.Enqueue(holder);
        }

        foreach (var field in layout.Fields.Where(field => layout.HidingOf(field) is null))
        {
            Discover(field.GetValue(value), holder);
        }
    }

    void CopyHolders()
    {
        while (toCopy.Count > 0)
        {
            var next = toCopy.Dequeue();
            if (copies.ContainsKey(next))
            {
                continue;
            }

            copies[next] = ShallowCopy(next);
#pragma warning disable CA1816 // The copy must not release what the original owns.
            GC.SuppressFinalize(copies[next]);
#pragma warning restore CA1816
            foreach (var holder in holdersOf[next])
            {
                toCopy.Enqueue(holder);
            }
        }
    }

    object? CopyOf(object? value)
    {
        if (value is null || Layout.IsLeaf(value.GetType()))
        {
            return value;
        }

        if (value.GetType().IsValueType)
        {
            return PutMasksAndCopiesInto(ShallowCopy(value));
        }

        return copies.TryGetValue(value, out var copy) ? copy : value;
    }

    object PutMasksAndCopiesInto(object copy)
    {
        if (copy is Array items)
        {
            PutCopiesInto(items, new int[items.Rank], 0);
            return copy;
        }

        var layout = Layout.Of(copy.GetType());
        foreach (var field in layout.Fields)
        {
            var value = field.GetValue(copy);
            if (layout.HidingOf(field) is not { } hiding)
            {
                field.SetValue(copy, CopyOf(value));
                continue;
            }

            var standIn = StandIns.For(value, field.FieldType, hiding);
            field.SetValue(copy, standIn);
            if (standIn is string mask)
            {
                Masks.Add(mask);
            }
        }

        if (layout.IsMessage)
        {
            StandIns.PutIntoMessage(copy, layout);
        }

        if (layout.Hides)
        {
            Masked.Add(copy);
        }

        return copy;
    }

    void PutCopiesInto(Array items, int[] position, int dimension)
    {
        for (var i = items.GetLowerBound(dimension); i <= items.GetUpperBound(dimension); i++)
        {
            position[dimension] = i;
            if (dimension < items.Rank - 1)
            {
                PutCopiesInto(items, position, dimension + 1);
            }
            else
            {
                items.SetValue(CopyOf(items.GetValue(position)), position);
            }
        }
    }

    sealed class ByReference : IEqualityComparer<object>
    {
        public static readonly ByReference Instance = new();

        bool IEqualityComparer<object>.Equals(object? x, object? y) => ReferenceEquals(x, y);

        int IEqualityComparer<object>.GetHashCode(object value) => RuntimeHelpers.GetHashCode(value);
    }
}
