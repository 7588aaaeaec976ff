using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// Copies an object into one of the same class, with masks in place of its secrets. The host then applies to the copy
/// all that it would have applied to the original: its policies, attributes, limits and formats.
/// </summary>
static class MaskedCopy
{
    static readonly ConditionalWeakTable<object, HashSet<string>> MaskedMembers = [];

    public static void SetOrClear(object owner, System.Reflection.FieldInfo field, object? value) =>
        field.SetValue(owner, field.FieldType.IsInstanceOfType(value) ? value : null);

    public static object Unowned(object original)
    {
        var copy = Storage.ShallowCopy(original);
#pragma warning disable CA1816 // The original still owns whatever a finalizer would release.
        GC.SuppressFinalize(copy);
#pragma warning restore CA1816
        return copy;
    }

    /// <summary>Whether the owner is a copy whose member is masked already. A mask must not be hashed again.</summary>
    public static bool HasMasked(object owner, Member member) =>
        MaskedMembers.TryGetValue(owner, out var names) && names.Contains(member.Name);

    /// <summary>
    /// Whether a copy can show just what the fields do: each changed member is stored, and can hold its mask.
    /// </summary>
    public static bool CanBeExact(Shape shape, List<Field<object?>> fields) =>
        !shape.MayLackMembers
        && fields.Count == shape.Members.Length
        && fields.TrueForAll(field => !field.IsChanged || (field.Member!.IsStored && Fits(field)));

    /// <summary>A member that cannot hold its mask gets its default value.</summary>
    /// <returns>Null when a secret could still be read from the copy.</returns>
    public static object? OfObject(object original, Shape shape, List<Field<object?>> fields)
    {
        var kept = fields.ToDictionary(field => field.Member!.Name);
        var copy = MaskedCopy.Unowned(original);
        var replaced = ReplaceStored(copy, shape, kept);
        foreach (var member in shape.Members)
        {
            var hides = !kept.TryGetValue(member.Name, out var field) || field.Hides;
            if (!hides || (member.IsStored && replaced.Contains(member.Name)))
            {
                continue;
            }

            if (!TryMaskComputed(member, field.Node, original, copy))
            {
                return null;
            }
        }

        MaskedMembers.Add(copy, replaced);
        return copy;
    }

    /// <summary>
    /// A copy whose marked members hold no secret, for code of the user's that may derive anything from them.
    /// </summary>
    public static object WithoutMarkedValues(object original, Shape shape)
    {
        var copy = MaskedCopy.Unowned(original);
        foreach (var storage in Storage.FieldsOf(shape.Type))
        {
            if (shape.Plan.HidingOf(Storage.NameOf(storage)) is not null)
            {
                // As long as the original, so that code which takes a part of it does not throw.
                var filler = storage.GetValue(copy) is string text ? new string('*', text.Length) : null;
                MaskedCopy.SetOrClear(copy, storage, filler);
            }
        }

        return copy;
    }

    /// <returns>Null unless it is an array, a list or a dictionary that can hold the redacted items.</returns>
    public static object? OfCollection(object original, Shape shape, List<Field<object?>> fields)
    {
        var definition = shape.Type.IsGenericType ? shape.Type.GetGenericTypeDefinition() : null;
        var types = shape.Type.GenericTypeArguments;
        if (definition == typeof(Dictionary<,>))
        {
            var fits = fields.TrueForAll(field => Holds(types[0], field.Key) && Holds(types[1], field.Node));
            return fits && CreateEmpty(shape.Type) is IDictionary entries ? Fill(entries, fields) : null;
        }

        if (shape.Kind != Kind.Sequence || !fields.TrueForAll(field => Holds(shape.ItemType, field.Node)))
        {
            return null;
        }

        if (definition == typeof(List<>))
        {
            return CreateEmpty(shape.Type) is IList items ? Fill(items, fields) : null;
        }

        return original is Array { Rank: 1 } array && array.Length == fields.Count ? Fill(array, fields) : null;
    }

    /// <summary>Hosts know tuples and pairs by their kind, whatever the types of the items.</summary>
    /// <returns>Null for a tuple of more than seven items.</returns>
    public static object? OfTuple(Shape shape, object?[] items) =>
        items switch
        {
            [string key, var value] when shape.IsPair => KeyValuePair.Create(key, value),
            [var key, var value] when shape.IsPair => KeyValuePair.Create(key, value),
            [var key] when shape.IsPair => KeyValuePair.Create(key, (object?)null),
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

    /// <returns>The names of the members whose storage was replaced.</returns>
    static HashSet<string> ReplaceStored(object copy, Shape shape, Dictionary<string, Field<object?>> kept)
    {
        var replaced = new HashSet<string>();
        foreach (var storage in Storage.FieldsOf(shape.Type))
        {
            var name = Storage.NameOf(storage);
            if (kept.TryGetValue(name, out var field))
            {
                // A lazy sequence that was read gives way to its items, even if they hide nothing.
                if (field.Hides || (field.IsChanged && field.Node is IEnumerable and not string))
                {
                    MaskedCopy.SetOrClear(copy, storage, As(storage.FieldType, field.Node));
                    replaced.Add(name);
                }
            }
            else if (IsMember(shape, name) || shape.Plan.HidingOf(name) is not null)
            {
                // It is a member that is left out, or the private storage of a marked one.
                MaskedCopy.SetOrClear(
                    copy,
                    storage,
                    shape.Plan.HidingOf(name) is { IsOmitted: false } hiding ? hiding.Mask : null
                );
                replaced.Add(name);
            }
        }

        return replaced;
    }

    static bool IsMember(Shape shape, string name) => Array.Exists(shape.Members, member => member.Name == name);

    // The copy's own ToString() would mask a partial mask or a fingerprint again, and would hide what was revealed.
    static bool Fits(Field<object?> field) =>
        field.Masked is null
        && field.Member!.Hiding?.NeedsValue != true
        && Holds(field.Member.Type, As(field.Member.Type, field.Node));

    static bool Holds(Type? type, object? value) =>
        value is null ? type?.IsValueType == false : type?.IsInstanceOfType(value) == true;

    /// <summary>The redacted value in a form that a member of this type can hold, where there is one.</summary>
    static object? As(Type type, object? node) =>
        node switch
        {
            string text when type == typeof(Uri) && Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out var uri) => uri,
            StandInList<object?> items when !type.IsInstanceOfType(items) => AsListFor(type, items) ?? node,
            _ => node,
        };

    // The list keeps the text of the original, which is part of the text of a record that holds it.
    static object? AsListFor(Type type, StandInList<object?> items)
    {
        if (
            !RuntimeFeature.IsDynamicCodeSupported
            || type is not { IsInterface: true, GenericTypeArguments: [var itemType] }
        )
        {
            return null;
        }

        var converted = items.Select(item => As(itemType, item)).ToArray();
        return Array.TrueForAll(converted, item => Holds(itemType, item))
            ? CreateList(itemType, converted, items.ToString())
            : null;
    }

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "It is not called under Native AOT.")]
    static object? CreateList(Type itemType, object?[] items, string text)
    {
        var array = Array.CreateInstance(itemType, items.Length);
        items.CopyTo(array, 0);
        return Activator.CreateInstance(typeof(StandInList<>).MakeGenericType(itemType), array, text);
    }

    /// <returns>Whether the copy's getter now gives no secret.</returns>
    static bool TryMaskComputed(Member member, object? node, object original, object copy)
    {
        try
        {
            var value = member.Read(original);
            if (member.Hiding is not null)
            {
                // The plan also hides what a hidden getter reads, so on the copy that getter has only masks to work on.
                // One that gives the same as before takes its secret from somewhere else.
                var masked = member.Read(copy);
                return !member.Hiding.Equals(Hiding.Unknown)
                    && member.IsLeaf
                    && (masked is null || !masked.Equals(value));
            }

            // Most such getters return a private field as it is.
            var replacement = As(member.Type, node);
            foreach (var storage in Storage.FieldsOf(original.GetType()))
            {
                if (value is not null && ReferenceEquals(storage.GetValue(copy), value))
                {
                    MaskedCopy.SetOrClear(copy, storage, replacement);
                }
            }

            var result = member.Read(copy);
            return result is null || ReferenceEquals(result, replacement);
        }
        catch (Exception)
        {
            return false;
        }
    }

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor, typeof(List<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor, typeof(Dictionary<,>))]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Without the constructor, no copy is made.")]
    static object? CreateEmpty(Type type) => type.GetConstructor([])?.Invoke(null);

    static IDictionary Fill(IDictionary copy, List<Field<object?>> fields)
    {
        foreach (var field in fields)
        {
            copy[field.Key!] = field.Node;
        }

        return copy;
    }

    static IList Fill(IList copy, List<Field<object?>> fields)
    {
        foreach (var field in fields)
        {
            copy.Add(field.Node);
        }

        return copy;
    }

    static Array Fill(Array original, List<Field<object?>> fields)
    {
        var copy = (Array)original.Clone();
        for (var i = 0; i < fields.Count; i++)
        {
            copy.SetValue(fields[i].Node, i);
        }

        return copy;
    }
}
