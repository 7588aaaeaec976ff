using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using Redacted.Logging;

namespace Redacted.Walking;

/// <summary>What the walk needs to know of a type, worked out once.</summary>
[UnconditionalSuppressMessage(
    "Trimming",
    "IL2070",
    Justification = "What trimming removes, no logger can read either."
)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "As for IL2070.")]
sealed class Shape
{
    const BindingFlags Public = BindingFlags.Instance | BindingFlags.Public | BindingFlags.DeclaredOnly;

    static readonly ConditionalWeakTable<Type, Shape> Known = [];

    Shape(Type type)
    {
        Type = type;
        Plan = RecordedPlan.Of(type);
        var contracts = type.GetInterfaces()
            .Where(contract => contract.IsGenericType)
            .ToLookup(contract => contract.GetGenericTypeDefinition(), contract => contract.GenericTypeArguments[0]);
        ItemType = contracts[typeof(IEnumerable<>)].OrderByDescending(Kinds.IsPair).FirstOrDefault();
        Kind = Kinds.Of(type, Plan, ItemType, isAsync: contracts.Contains(typeof(IAsyncEnumerable<>)));
        HasOwnText =
            type.GetMethod(nameof(ToString), [])?.DeclaringType is var printer
            && printer != typeof(object)
            && printer != typeof(ValueType);
        if (Kind != Kind.Object)
        {
            IsStoredCollection =
                Plan.IsEmpty
                && type.Namespace != "System.Linq"
                && type.GetInterfaces()
                    .Any(contract =>
                        contract.Name is nameof(ICollection) or "ICollection`1" or "IReadOnlyCollection`1"
                    );
            return;
        }

        var levels = Levels(type).ToList();
        var isAnonymous = type.Name.Contains("AnonymousType", StringComparison.Ordinal) && IsGenerated(type);
        var printers = levels
            .SelectMany(level => level.GetMethods(Public | BindingFlags.NonPublic))
            .Where(method => method.Name == "PrintMembers")
            .ToList();
        IsTuple = type.Namespace == nameof(System) && type.IsAssignableTo(typeof(ITuple));
        Tag = isAnonymous || IsTuple ? null : type.Name;
        PrintsMembers =
            isAnonymous
            || IsTuple
            || Kinds.IsPair(type)
            || (printers.Count > 0 && printers.Append(type.GetMethod(nameof(ToString), [])).All(IsGenerated));

        // Loggers read no fields. Showing one that the type's own text leaves out would make a log say more than it did without us.
        var all = levels
            .Where(level =>
                !(
                    level.IsAssignableTo(typeof(IEnumerable))
                    && level.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true
                )
            )
            .SelectMany(level =>
                level.GetProperties(Public).Where(IsReadable).Concat<MemberInfo>(level.GetFields(Public))
            )
            .GroupBy(member => member.Name, (_, same) => same.Last())
            .ToList();
        Members =
        [
            .. all.Where(member => member is PropertyInfo || PrintsMembers || Plan.HidingOf(member.Name) is not null)
                .Select(Describe),
        ];
        HasUnreadFields = Members.Length < all.Count;
        IsTransparent = PrintsMembers || (!HasUnreadFields && Members.All(member => member.IsStored));
        Namings = Members.Any(member => member.Name == "Value")
            ? Array.FindAll(Members, member => Redactor.NamesValue(member.Name) && member.Hiding is null)
            : [];
    }

    public Type Type { get; }

    public RecordedPlan Plan { get; }

    public Kind Kind { get; }

    /// <summary>The declared type of a collection's items.</summary>
    public Type? ItemType { get; }

    public Member[] Members { get; } = [];

    /// <summary>In a pair such as a header or a setting, the members that may give <c>Value</c> its name.</summary>
    public Member[] Namings { get; } = [];

    public bool HasOwnText { get; }

    public string? Tag { get; }

    public bool IsTuple { get; }

    /// <summary>Whether its text is nothing but its members: a record, a tuple or an anonymous type.</summary>
    public bool PrintsMembers { get; }

    /// <summary>Whether all that a logger could find in it can be read without running code that logging it as text would not run.</summary>
    public bool IsTransparent { get; }

    public bool HasUnreadFields { get; }

    /// <summary>Whether it holds its items, and does not compute them as it goes.</summary>
    public bool IsStoredCollection { get; }

    public static Shape Of(Type type) =>
        Known.TryGetValue(type, out var shape) ? shape : Known.GetValue(type, static type => new Shape(type));

    static IEnumerable<Type> Levels(Type? type) => type is null ? [] : Levels(type.BaseType).Append(type);

    static bool IsGenerated(MemberInfo? member) =>
        member?.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false) == true;

    static bool IsReadable(PropertyInfo property) =>
        property is { GetMethod.IsPublic: true, PropertyType: { IsByRefLike: false, IsPointer: false } }
        && property.GetIndexParameters().Length == 0;

    static Func<object, object?> Reader(MethodInfo getter)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled || getter.ReturnType.IsByRef)
        {
            return MethodInvoker.Create(getter).Invoke;
        }

        var owner = Expression.Parameter(typeof(object));
        return Expression
            .Lambda<Func<object, object?>>(
                Expression.Convert(
                    Expression.Call(Expression.Convert(owner, getter.DeclaringType!), getter),
                    typeof(object)
                ),
                owner
            )
            .Compile();
    }

    Member Describe(MemberInfo member)
    {
        var getter = (member as PropertyInfo)?.GetMethod;
        Func<object, object?>? reader = null;
        Func<object, object?> read = getter is null
            ? ((FieldInfo)member).GetValue
            : owner => (reader ??= Reader(getter))(owner);
        return new Member(
            member.Name,
            member.Name,
            read,
            Plan.HidingOf(member.Name),
            Plan.IsOptedOut(member.Name),
            getter is null || IsGenerated(getter)
        )
        {
            IsLeaf = Kinds.IsLeaf(getter?.ReturnType ?? ((FieldInfo)member).FieldType),
        };
    }
}
