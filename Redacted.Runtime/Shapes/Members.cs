using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Redacted.Shapes;

/// <summary>Finds a type's members, in the order in which loggers write them.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Shape.MayLackMembers allows for trimming.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "As for IL2070.")]
static class Members
{
    public const string ChangeTracking = "Microsoft.EntityFrameworkCore.ChangeTracking";

    const BindingFlags Public = BindingFlags.Instance | BindingFlags.Public;
    const int MostDirectItems = 7;

    public static Member[] Of(Type type, RecordedPlan plan)
    {
        var printed = Levels(type)
            .SelectMany(level => Declared(level, Public | BindingFlags.DeclaredOnly))
            .Select(member => member.Name)
            .ToList();
        return
        [
            .. Declared(type, Public)
                .DistinctBy(member => member.Name)
                .Select(member => Describe(member, plan, printed.IndexOf(member.Name))),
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

    /// <summary>A tuple's items. They are read without reflection, which Native AOT may not have for them.</summary>
    public static Member[] OfTuple(Type type) =>
        [
            .. ItemTypes(type)
                .Select(
                    (item, i) =>
                        new Member($"Item{i + 1}", item, tuple => ((ITuple)tuple)[i], null, false, IsStored: true)
                        {
                            PrintOrder = i,
                        }
                ),
        ];

    /// <summary>The type and its bases, the furthest base first.</summary>
    public static IEnumerable<Type> Levels(Type? type) => type is null ? [] : Levels(type.BaseType).Append(type);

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

    static Member Describe(MemberInfo member, RecordedPlan plan, int printOrder)
    {
        var getter = (member as PropertyInfo)?.GetMethod;
        var field = member as FieldInfo;
        var isStored = field is not null || IsGenerated(getter) || OnlyReturnsAField(member);
        var isComputed = getter is not null && (!isStored || GetterSources.IsLazy(getter.ReturnType));
        return new Member(
            member.Name,
            field?.FieldType ?? getter!.ReturnType,
            field is null ? LazyReader(getter!) : field.GetValue,
            plan.HidingOf(member.Name),
            plan.IsOptedOut(member.Name),
            isStored
        )
        {
            IsField = field is not null,
            OtherNames = new(
                () => OtherNamesOf(member, isComputed ? getter : null),
                LazyThreadSafetyMode.PublicationOnly
            ),
            JsonName = SerializerAttributes.JsonNameOf(member),
            IsIgnoredByAHost = SerializerAttributes.IsIgnored(member),
            IsKeptBack =
                SerializerAttributes.HasConverter(member)
                || SerializerAttributes.IsUnlisted(member)
                || SerializerHooks.Decide(member),
            PrintOrder = printOrder,
        };
    }

    // EF Core's exceptions lead to their entities through EntityEntry.Entity.
    static bool OnlyReturnsAField(MemberInfo member) =>
        IsAnonymous(member.DeclaringType!)
        || Kinds.IsPair(member.DeclaringType)
        || member is { Name: "Entity", DeclaringType.Namespace: ChangeTracking };

    static string[]? OtherNamesOf(MemberInfo member, MethodInfo? computingGetter)
    {
        var sources = computingGetter is null ? [] : GetterSources.Of(member.ReflectedType!, computingGetter);
        return sources is null ? null : [.. SerializerAttributes.NamesOf(member).Union(sources)];
    }

    static Func<object, object?> LazyReader(MethodInfo getter)
    {
        Func<object, object?>? reader = null;
        return owner =>
        {
            reader ??= Reader(getter);
            return reader(owner);
        };
    }

    static Func<object, object?> Reader(MethodInfo getter)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled || getter.ReturnType.IsByRef)
        {
            return MethodInvoker.Create(getter).Invoke;
        }

        // owner => (object)((Owner)owner).Property
        var owner = Expression.Parameter(typeof(object));
        var call = Expression.Call(Expression.Convert(owner, getter.DeclaringType!), getter);
        return Expression.Lambda<Func<object, object?>>(Expression.Convert(call, typeof(object)), owner).Compile();
    }
}
