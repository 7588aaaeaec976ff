using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Redacted.Shapes;

/// <summary>Finds a type's members, in the order in which loggers write them.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Shape.MayLackMembers allows for trimming.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "As for IL2070.")]
static class Members
{
    const BindingFlags Public = BindingFlags.Instance | BindingFlags.Public;
    const int MostDirectItems = 7;

    public static Member[] Of(Type type, RecordedPlan plan)
    {
        var printed = Storage.Levels(type).SelectMany(InOrderOfSource).Select(member => member.Name).ToList();
        return
        [
            .. Declared(type, Public)
                .DistinctBy(member => member.Name)
                .Select(member => new Member(member, plan, printed.IndexOf(member.Name))),
        ];
    }

    public static (int Index, string Name)[] Unreadable(Type type) =>
        [
            .. type.GetProperties(Public)
                .Where(property => property.GetMethod?.IsPublic == true && property.GetIndexParameters().Length == 0)
                .Select((property, index) => (Index: index, Property: property))
                .Where(entry => entry.Property.PropertyType.IsByRefLike)
                .Select(entry => (entry.Index, entry.Property.Name)),
        ];

    public static Member[] OfTuple(Type type) => [.. ItemTypes(type).Select((item, i) => Member.OfTuple(i, item))];

    public static bool IsAnonymous(Type type) =>
        type.Name.Contains("AnonymousType", StringComparison.Ordinal) && IsGenerated(type);

    public static bool IsGenerated(MemberInfo? member) =>
        member?.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false) == true;

    // Metadata keeps properties apart from fields. An automatic property has its place among them by its own field.
    static IEnumerable<MemberInfo> InOrderOfSource(Type level)
    {
        var members = Declared(level, Public | BindingFlags.DeclaredOnly).ToList();
        if (!Storage.IsVisible || !members.Exists(member => member is FieldInfo))
        {
            return members;
        }

        var place = 0;
        var places = new Dictionary<MemberInfo, int>();
        foreach (var member in members)
        {
            var storage = member as FieldInfo ?? level.GetField($"<{member.Name}>k__BackingField", Storage.Declared);
            place = storage?.MetadataToken ?? place;
            places[member] = place;
        }

        return members.OrderBy(member => places[member]);
    }

    static Type[] ItemTypes(Type tuple)
    {
        var types = tuple.GenericTypeArguments;
        return types.Length > MostDirectItems ? [.. types[..^1], .. ItemTypes(types[^1])] : types;
    }

    static IEnumerable<MemberInfo> Declared(Type type, BindingFlags flags) =>
        type.GetProperties(flags).Where(IsReadable).Concat<MemberInfo>(type.GetFields(flags));

    static bool IsReadable(PropertyInfo property) =>
        property is { GetMethod.IsPublic: true, PropertyType: { IsByRefLike: false, IsPointer: false } }
        && property.GetIndexParameters().Length == 0;
}
