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
        var printed = Storage
            .Levels(type)
            .SelectMany(level => Declared(level, Public | BindingFlags.DeclaredOnly))
            .Select(member => member.Name)
            .ToList();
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
