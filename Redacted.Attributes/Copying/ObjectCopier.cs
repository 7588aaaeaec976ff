using System.Reflection;
using System.Runtime.CompilerServices;
using Redacted.Shapes;

namespace Redacted.Copying;

/// <summary>
/// Copies the plain data of an object graph, with masks in place of its hidden members. Any other object is shared with
/// the original, and <see cref="TextMasks"/> is told what is hidden in it.
/// </summary>
/// <param name="masks">Collects what has to be masked in the serializer's text.</param>
/// <param name="library">The namespace of the serializer, whose attributes say what it leaves out.</param>
sealed class ObjectCopier(TextMasks masks, string library)
{
    const int MostObjects = 1_000_000;

    readonly Dictionary<object, object> copies = new(ByReference.Instance);
    readonly HashSet<object> shared = new(ByReference.Instance);
    readonly Queue<object> copiesToFill = [];
    readonly Queue<(object Value, bool IsWritten)> sharedToSearch = [];

    /// <summary>Whether some copy has hidden members.</summary>
    public bool HasMasked { get; private set; }

    /// <returns>False when the graph is too large.</returns>
    public bool TryCopy(object? value, out object? copy)
    {
        copy = CopyOf(value, isWritten: true);
        while (copiesToFill.Count > 0 && copies.Count <= MostObjects)
        {
            Fill(copiesToFill.Dequeue());
        }

        while (sharedToSearch.Count > 0 && shared.Count <= MostObjects)
        {
            var (next, isWritten) = sharedToSearch.Dequeue();
            Search(next, isWritten);
        }

        return copiesToFill.Count == 0 && sharedToSearch.Count == 0;
    }

    object? CopyOf(object? value, bool isWritten)
    {
        if (value is null || Layout.IsLeaf(value.GetType()))
        {
            return value;
        }

        if (copies.TryGetValue(value, out var known))
        {
            return known;
        }

        if (value is not Array && Layout.Of(value.GetType()) is { CanBeCopied: false } or { Fields.Length: 0 })
        {
            Share(value, isWritten);
            return value;
        }

        // The copy's fields are read, and not the original's, which another thread may be changing.
        var copy = Storage.ShallowCopy(value);
        if (value.GetType().IsValueType)
        {
            // A struct is copied again when it is stored, so it must be complete by then.
            Fill(copy);
            return copy;
        }

        copies[value] = copy;
        copiesToFill.Enqueue(copy);
        return copy;
    }

    void Fill(object copy)
    {
        if (copy is Array items)
        {
            FillItems(items, new int[items.Rank], 0);
            return;
        }

        var layout = Layout.Of(copy.GetType());
        HasMasked |= !layout.Plan.IsEmpty;
        foreach (var field in layout.Fields)
        {
            var value = field.GetValue(copy);
            var replacement = layout.HidingOf(field) is { } hiding
                ? StandInFor(field, value, hiding, layout)
                : CopyOf(value, layout.IsWritten(field, library));
            field.SetValue(copy, replacement);
        }

        if (layout.IsMessage)
        {
            StandIns.PutIntoMessage(copy, layout);
            masks.AddUnmaskable(layout);
        }
    }

    object? StandInFor(FieldInfo field, object? value, Hiding hiding, Layout owner)
    {
        var standIn = StandIns.For(value, field.FieldType, hiding);
        if (standIn is string mask)
        {
            masks.AddWritten(mask);
        }

        if (field.FieldType != typeof(string))
        {
            masks.AddMember([field, .. owner.PropertiesOf(field)], hiding.Mask);
        }

        return standIn;
    }

    void FillItems(Array items, int[] position, int dimension)
    {
        for (var i = items.GetLowerBound(dimension); i <= items.GetUpperBound(dimension); i++)
        {
            position[dimension] = i;
            if (dimension < items.Rank - 1)
            {
                FillItems(items, position, dimension + 1);
            }
            else
            {
                items.SetValue(CopyOf(items.GetValue(position), isWritten: true), position);
            }
        }
    }

    void Share(object? value, bool isWritten)
    {
        if (value is not null && !Layout.IsLeaf(value.GetType()) && shared.Add(value))
        {
            sharedToSearch.Enqueue((value, isWritten));
        }
    }

    void Search(object value, bool isWritten)
    {
        if (value is Array items)
        {
            foreach (var item in items)
            {
                Share(item, isWritten);
            }

            return;
        }

        var layout = Layout.Of(value.GetType());
        masks.AddShared(value.GetType());
        foreach (var field in layout.Fields)
        {
            var isFieldWritten = isWritten && layout.IsWritten(field, library);
            if (layout.HidingOf(field) is { } hiding)
            {
                masks.AddValue([field, .. layout.PropertiesOf(field)], field.GetValue(value), hiding, isFieldWritten);
            }
            else
            {
                Share(field.GetValue(value), isFieldWritten);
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
