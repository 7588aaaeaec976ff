using System.Reflection;
using Redacted.Shapes;

namespace Redacted.Copying;

/// <summary>
/// Masks in a serializer's text what no copy could: a hidden number, and the hidden members of an object that is not
/// plain data, or that a getter makes.
/// </summary>
sealed class TextMasks(string library)
{
    const int MostTypes = 10_000;

    /// <summary>A shorter text would be found in any JSON by chance.</summary>
    const int LeastSecret = 4;

    // The masks by each name that a serializer may give their members.
    readonly Dictionary<string, string> byName = [];

    // The masks that copies hold, which may be partial, and so are kept.
    readonly HashSet<string> written = [];
    readonly HashSet<Type> sharedTypes = [];

    // The serializer is given these values as they are. None of them may stay in the text.
    readonly HashSet<string> secrets = [];

    // A member that is written under none of its names went through a converter, which may have encoded it.
    readonly Dictionary<MemberInfo, string[]> expected = [];

    public bool IsEmpty => byName.Count == 0;

    /// <summary>Whether a hidden member can be reached through an object that was not copied.</summary>
    public bool SharesSecrets { get; private set; }

    public void AddWritten(string mask) => written.Add(mask);

    public void AddShared(Type type) => sharedTypes.Add(type);

    /// <param name="declarations">A field, and the properties that return it.</param>
    /// <param name="mask">What stands for its value.</param>
    /// <param name="commonMask">What stands for it if another value of that name has another mask.</param>
    public void AddMember(MemberInfo[] declarations, string mask, string? commonMask = null)
    {
        foreach (var name in declarations.SelectMany(JsonMembers.NamesOf))
        {
            var conflicts = byName.TryGetValue(name, out var earlier) && earlier != mask;
            byName[name] = conflicts ? commonMask ?? mask : mask;
        }
    }

    /// <summary>Adds a hidden value that the serializer will see.</summary>
    public void AddValue(MemberInfo[] declarations, object? value, Hiding hiding, bool isWritten)
    {
        SharesSecrets = true;
        AddMember(declarations, value is string ? hiding.TextFor(value) : hiding.Mask, hiding.Mask);
        AddSecret(value as string);
        if (isWritten && value is not null && !expected.ContainsKey(declarations[0]))
        {
            expected[declarations[0]] = [.. declarations.SelectMany(JsonMembers.NamesOf)];
        }
    }

    /// <summary>Adds the hidden members of a copied message that are no strings.</summary>
    public void AddUnmaskable(Layout message)
    {
        foreach (var property in message.Properties.Where(property => property.PropertyType != typeof(string)))
        {
            AddIfHidden(property, message);
        }
    }

    /// <summary>
    /// Adds the hidden members of all types that the shared objects declare. A getter may fetch an object that no field
    /// leads to, and another thread may store one after we have looked.
    /// </summary>
    /// <returns>False when there are too many types.</returns>
    public bool TryAddDeclaredTypes()
    {
        var seen = new HashSet<Type>();
        var pending = new Queue<Type>(sharedTypes);
        while (pending.Count > 0 && seen.Count < MostTypes)
        {
            var type = pending.Dequeue();
            var isNew = seen.Add(type);
            if (!isNew || Layout.IsLeaf(type))
            {
                continue;
            }

            var layout = Layout.Of(type);
            SharesSecrets |= !layout.Plan.IsEmpty;
            foreach (var member in layout.Properties.Concat<MemberInfo>(layout.Fields.Where(field => field.IsPublic)))
            {
                AddIfHidden(member, layout);
            }

            var parts = type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments;
            foreach (var part in parts.Concat(layout.TypesGiven(library)))
            {
                pending.Enqueue(part);
            }
        }

        return pending.Count == 0;
    }

    /// <returns>Null when a secret may be left in it.</returns>
    public string? Apply(string text)
    {
        var found = new HashSet<string>();
        var masked = JsonMembers.Mask(text, byName, written, (name, value) =>
        {
            found.Add(name);
            AddSecret(value);
        });
        if (masked is null || !expected.Values.All(found.Overlaps))
        {
            return null;
        }

        var unescaped = secrets.Count == 0 ? masked : JsonMembers.Unescape(masked);
        return secrets.Any(secret => masked.Contains(secret) || unescaped.Contains(secret)) ? null : masked;
    }

    void AddSecret(string? value)
    {
        if (value is { Length: >= LeastSecret } && !byName.ContainsValue(value))
        {
            secrets.Add(value);
        }
    }

    void AddIfHidden(MemberInfo member, Layout owner)
    {
        if (owner.HidingOf(member) is { } hiding && !JsonMembers.NamesOf(member).All(byName.ContainsKey))
        {
            AddMember([member], hiding.Mask);
        }
    }
}
