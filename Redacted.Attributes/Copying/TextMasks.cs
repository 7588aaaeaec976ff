using System.Reflection;
using Redacted.CompilerServices;
using Redacted.Formats;

namespace Redacted.Copying;

/// <summary>
/// Masks in a serializer's text what the copy could not: a hidden number, a hidden getter's result, and the hidden
/// members of an object that a getter makes.
/// </summary>
sealed class TextMasks(ObjectCopier copier, string library)
{
    const int MostTypes = 10_000;

    /// <summary>A shorter text would be found in any JSON by chance.</summary>
    const int LeastSecret = 4;

    // The masks by each name that a serializer may give their members.
    readonly Dictionary<string, string> byName = [];

    // What hidden getters still return on the copy. None of it may stay in the text.
    readonly List<string> secrets = [];

    public bool IsEmpty => byName.Count == 0;

    /// <returns>False when there are too many types, or a getter cannot do with a mask.</returns>
    public bool TryCollect()
    {
        try
        {
            copier.Masked.ForEach(AddWhatShowsNoMask);
        }
        catch (TargetInvocationException)
        {
            // The getter would fail in the serializer too.
            return false;
        }

        return TryAddWhatGettersMake();
    }

    /// <returns>Null when a secret may be left in it.</returns>
    public string? Apply(string text)
    {
        if (JsonMembers.Mask(text, byName, copier.Masks) is not { } masked)
        {
            return null;
        }

        var unescaped = secrets.Count == 0 ? masked : JsonMembers.Unescape(masked);
        return secrets.Exists(secret => masked.Contains(secret) || unescaped.Contains(secret)) ? null : masked;
    }

    /// <summary>
    /// A getter may fetch an object that no field leads to, also one of a type that was met elsewhere.
    /// </summary>
    bool TryAddWhatGettersMake()
    {
        var seen = new HashSet<Type>();
        var pending = new Queue<Type>(copier.Types.SelectMany(type => Layout.Of(type).TypesMade(library)));
        while (pending.Count > 0 && seen.Count < MostTypes)
        {
            var type = pending.Dequeue();
            var isNew = seen.Add(type);
            if (!isNew || Layout.IsLeaf(type))
            {
                continue;
            }

            var layout = Layout.Of(type);
            var properties = layout.Properties.Where(property => Layout.IsWritten(property, library)).ToList();
            var members = properties.Concat<MemberInfo>(layout.Fields.Where(field => field.IsPublic));
            foreach (var member in layout.IsMessage ? [] : members)
            {
                AddByName(member, layout.HidingOf(member));
            }

            var parts = type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments;
            foreach (var part in parts.Concat(properties.Select(property => property.PropertyType)))
            {
                pending.Enqueue(part);
            }
        }

        return pending.Count == 0;
    }

    void AddWhatShowsNoMask(object copy)
    {
        var layout = Layout.Of(copy.GetType());
        foreach (var field in layout.Fields.Where(field => field.FieldType != typeof(string)))
        {
            AddByName(field, layout.HidingOf(field));
        }

        // Every getter is run, so that one that throws does so here.
        var computed = layout
            .Computed.Where(property => Layout.CanRead(property) && Layout.IsWritten(property, library))
            .ToDictionary(property => property, property => property.GetValue(copy));
        foreach (var property in layout.Properties)
        {
            if (layout.HidingOf(property) is not { } hiding)
            {
                continue;
            }

            var isComputed = computed.TryGetValue(property, out var value);
            var givesOtherValue = isComputed && !layout.IsMessage && value is not null && !value.Equals(hiding.Mask);
            if (property.PropertyType != typeof(string) || givesOtherValue)
            {
                AddByName(property, hiding);
                AddIfSecret(value, hiding);
            }
        }
    }

    // A derived member, or a text with the mask in it, was made from the copy. Any other comes from outside it.
    void AddIfSecret(object? value, HiddenMemberAttribute hiding)
    {
        if (
            value is string { Length: >= LeastSecret } text
            && hiding.Reason != PlanFormat.DerivedReason
            && !text.Contains(hiding.Mask)
        )
        {
            secrets.Add(text);
        }
    }

    void AddByName(MemberInfo member, HiddenMemberAttribute? hiding)
    {
        foreach (var name in hiding is null ? [] : JsonMembers.NamesOf(member))
        {
            byName[name] = hiding!.Mask;
        }
    }
}
