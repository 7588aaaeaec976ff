using System.Collections;
using System.Collections.ObjectModel;
using Redacted.Shapes;
using Redacted.Walking;

namespace Redacted.Views;

/// <summary>Chooses what stands for a collection, so that a host takes it for the same kind as the original.</summary>
static class Collections
{
    public static object Of(CollectionNode node, Translator translator, Type? declared)
    {
        var reader = translator.Reader;
        var shape = node.Shape;
        var contract =
            reader.MaySerialize && declared is not null && declared != typeof(object) ? Shape.Of(declared) : shape;
        if (contract.Kind == Kind.Object)
        {
            return translator.Compose(node, null, () => []);
        }

        if (HoldsOnlyNumbers(node))
        {
            return node.Original;
        }

        var itemType = contract.ContentType;
        if (itemType == shape.ContentType && Copies.OfCollection(node, translator) is { } copy)
        {
            return copy;
        }

        object? ValueOf(Field field) => translator.ValueOf(field, itemType);
        if (node.HasEntries)
        {
            return OfEntries(node, reader, ValueOf);
        }

        return node.Original is Array && reader.ListsOnlyArrays
            ? node.Shown.Select(ValueOf).ToArray()
            : new SequenceView<object?>(node, () => node.Shown.Select(ValueOf));
    }

    // Whatever the program later puts into it is no text either.
    static bool HoldsOnlyNumbers(CollectionNode node)
    {
        var shape = node.Shape;
        var itemType = shape.Type.IsArray ? shape.Type.GetElementType() : shape.ItemType;
        return shape is { IsStoredCollection: true, Kind: Kind.Sequence }
            && itemType is not null
            && !Kinds.CanHoldText(itemType)
            && node.Verdict == Verdict.Clean;
    }

    static object OfEntries(CollectionNode node, Reader reader, Func<Field, object?> valueOf)
    {
        var type = node.Shape.Type;
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        if (
            reader.ListsEverySequence
            && (definition == typeof(Dictionary<,>) || definition == typeof(ReadOnlyDictionary<,>))
        )
        {
            return node.Shown.DistinctBy(NameOf).ToDictionary(NameOf, valueOf);
        }

        if (node.Original is IDictionary)
        {
            var view = new DictionaryView(node);
            foreach (var field in node.Shown)
            {
                view[field.Key ?? ""] = valueOf(field);
            }

            return view;
        }

        if (node.Shape.ItemType?.GenericTypeArguments.FirstOrDefault() != typeof(string))
        {
            return PairsOf(node, field => field.Key, valueOf);
        }

        Entry EntryOf(Field field) => new(NameOf(field), () => valueOf(field));
        return node.Shape.IsKeyed
            ? new EntriesView(node.Walk, () => node.Text, () => node.Shown.DistinctBy(NameOf).Select(EntryOf))
            : PairsOf(node, NameOf, valueOf);
    }

    static SequenceView<KeyValuePair<TKey, object?>> PairsOf<TKey>(
        CollectionNode node,
        Func<Field, TKey> keyOf,
        Func<Field, object?> valueOf
    ) => new(node, () => node.Shown.Select(field => KeyValuePair.Create(keyOf(field), valueOf(field))));

    static string NameOf(Field entry) => FormattableString.Invariant($"{entry.Key}");
}
