using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Redacted.Shapes;
using Redacted.Walking;

namespace Redacted.Views;

/// <summary>
/// Builds plain data anew from what was judged, in its own type. The host then applies to the copy all that it would
/// have applied to the original: its policies, attributes, limits and formats.
/// </summary>
static class Copies
{
    /// <returns>The original if it is clean and cannot change. Null when no copy can show just what was judged.</returns>
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "The type has an instance.")]
    public static object? OfObject(Branch node, Translator translator)
    {
        var fields = node.Fields;
        var values = new object?[fields.Length];
        var isSame = node.Shape is { IsImmutable: true, Plan.IsEmpty: true };
        for (var i = 0; i < fields.Length; i++)
        {
            // The host may run such a getter on the original, since a number or a date holds no text.
            if (!fields[i].IsStored && fields[i].Verdict == Verdict.Clean)
            {
                continue;
            }

            if (!fields[i].IsStored || !translator.TryFit(fields[i], fields[i].Member!.Type, out values[i]))
            {
                return null;
            }

            isSame &= ReferenceEquals(values[i], fields[i].Value);
        }

        if (isSame || !node.Shape.IsPlainData || SharesAField(fields))
        {
            return isSame ? node.Original : null;
        }

        var copy = RuntimeHelpers.GetUninitializedObject(node.Shape.Type);
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i].Member!.Field!.SetValue(copy, values[i]);
        }

        return copy;
    }

    /// <summary>Hosts know tuples and pairs by their kind, whatever the types of the items.</summary>
    /// <returns>Null for a tuple of more than seven items.</returns>
    public static object? OfTuple(Branch node, Translator translator)
    {
        var items = Array.ConvertAll(node.Fields, field => translator.ValueOf(field, null));
        if (node.Fields.Zip(items).All(item => ReferenceEquals(item.First.Value, item.Second)) && items.Length > 0)
        {
            return node.Original;
        }

        return items switch
        {
            [string key, var value] when node.Shape.IsPair => KeyValuePair.Create(key, value),
            [var key, var value] when node.Shape.IsPair => KeyValuePair.Create(key, value),
            [var a] => ValueTuple.Create(a),
            [string a, var b] => (a, b),
            [var a, var b] => (a, b),
            [var a, var b, var c] => (a, b, c),
            [var a, var b, var c, var d] => (a, b, c, d),
            [var a, var b, var c, var d, var e] => (a, b, c, d, e),
            [var a, var b, var c, var d, var e, var f] => (a, b, c, d, e, f),
            [var a, var b, var c, var d, var e, var f, var g] => (a, b, c, d, e, f, g),
            _ => null,
        };
    }

    /// <returns>Null unless it is an array, a list or a dictionary that can hold what was judged.</returns>
    public static object? OfCollection(CollectionNode node, Translator translator)
    {
        var type = node.Shape.Type;
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        var isDictionary = definition == typeof(Dictionary<,>);
        var isList = !node.HasEntries && (type.IsArray || definition == typeof(List<>));
        if (!isDictionary && !isList)
        {
            return null;
        }

        var items = new List<(object? Key, object? Value)>();
        foreach (var field in node.Shown)
        {
            var keyFits = !isDictionary || type.GenericTypeArguments[0].IsInstanceOfType(field.Key);
            if (!keyFits || !translator.TryFit(field, type.GetElementType() ?? node.Shape.ContentType!, out var value))
            {
                return null;
            }

            items.Add((field.Key, value));
        }

        if (node.Original is not Array array)
        {
            return Fill(CreateEmpty(type), items);
        }

        // An array that was cut would keep its last items, which were not judged.
        return items.Count == array.Length ? Fill(array.Clone(), items) : null;
    }

    // Of two members with one field, one may be hidden and the other not.
    static bool SharesAField(Field[] fields) =>
        Array.Exists(fields, field =>
            field.IsHidden && fields.Count(other => other.Member!.Field?.Name == field.Member!.Field?.Name) > 1
        );

    static object? Fill(object? copy, List<(object? Key, object? Value)> items)
    {
        for (var i = 0; i < items.Count; i++)
        {
            switch (copy)
            {
                case Array array:
                    array.SetValue(items[i].Value, PositionIn(array, i));
                    break;
                case IDictionary entries:
                    entries[items[i].Key!] = items[i].Value;
                    break;
                case IList list:
                    list.Add(items[i].Value);
                    break;
            }
        }

        return copy;
    }

    // An array lists its items with the last index running fastest.
    static int[] PositionIn(Array array, int index)
    {
        var position = new int[array.Rank];
        for (var dimension = array.Rank - 1; dimension >= 0; dimension--)
        {
            position[dimension] = array.GetLowerBound(dimension) + (index % array.GetLength(dimension));
            index /= array.GetLength(dimension);
        }

        return position;
    }

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor, typeof(List<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor, typeof(Dictionary<,>))]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Without the constructor, no copy is made.")]
    static object? CreateEmpty(Type type) => type.GetConstructor([])?.Invoke(null);
}
