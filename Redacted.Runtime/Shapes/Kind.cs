using System.Collections;
using System.Globalization;
using System.Net;
using System.Numerics;
using System.Reflection;

namespace Redacted.Shapes;

enum Kind
{
    /// <summary>It cannot hold a secret's text.</summary>
    Scalar,

    /// <summary>Its text is all there is to it.</summary>
    Text,

    /// <summary>Reading it would block or consume it, so its members are never read.</summary>
    Untouchable,
    Secret,
    Dictionary,
    Sequence,
    Object,
}

static class Kinds
{
    static readonly Type[] Scalars =
    [
        typeof(Enum),
        typeof(decimal),
        typeof(Guid),
        typeof(DateTime),
        typeof(DateTimeOffset),
        typeof(DateOnly),
        typeof(TimeOnly),
        typeof(TimeSpan),
        typeof(Half),
        typeof(Int128),
        typeof(UInt128),
        typeof(BigInteger),
        typeof(byte[]),
        typeof(Memory<byte>),
        typeof(ReadOnlyMemory<byte>),
        typeof(Version),
        typeof(IPAddress),
        typeof(EndPoint),
        typeof(MemberInfo),
        typeof(Assembly),
        typeof(Module),
        typeof(CultureInfo),
        typeof(TimeZoneInfo),
        typeof(CancellationToken),
        typeof(DBNull),
    ];

    // EF Core's entries lead to every tracked entity, and hold their values under no member's name.
    const string ChangeTracking = "Microsoft.EntityFrameworkCore.ChangeTracking";

    static readonly Type[] Untouchables =
    [
        typeof(Task),
        typeof(ValueTask),
        typeof(Stream),
        typeof(TextReader),
        typeof(Delegate),
        typeof(IServiceProvider),
    ];

    // ASP.NET Core logs an endpoint twice in each request. It prints its display name, and holds a large graph.
    static readonly string[] NamePrinters = ["Microsoft.AspNetCore.Http.Endpoint"];

    /// <summary>Whether the <c>ToString()</c> that this type declares gives a name, and reads nothing else.</summary>
    public static bool PrintsOnlyAName(Type? printer) => NamePrinters.Contains(printer?.FullName);

    public static bool IsFlag(Type type) => type == typeof(bool) || type == typeof(bool?);

    public static bool IsPair(Type? type) =>
        type == typeof(DictionaryEntry)
        || (type?.IsGenericType == true && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>));

    /// <summary>
    /// Whether a member of this type holds a string, a number or the like, and leads to no other object.
    /// </summary>
    public static bool IsLeaf(Type type)
    {
        var plain = Nullable.GetUnderlyingType(type) ?? type;
        return plain.IsPrimitive
            || plain.IsEnum
            || plain == typeof(string)
            || plain == typeof(decimal)
            || plain == typeof(Guid)
            || plain == typeof(DateTime)
            || plain == typeof(DateTimeOffset)
            || plain == typeof(TimeSpan);
    }

    /// <summary>Whether a value of this declared type could be, or lead to, a text or a key.</summary>
    public static bool CanHoldText(Type type)
    {
        var plain = Nullable.GetUnderlyingType(type) ?? type;
        var isScalar = plain.IsPrimitive || Array.Exists(Scalars, plain.IsAssignableTo);
        return !isScalar || plain == typeof(char) || plain == typeof(Guid);
    }

    public static bool IsSystems(Type type) => IsIn(type, "System");

    public static bool IsFrameworks(Type type) => IsSystems(type) || IsIn(type, "Microsoft");

    public static Kind Of(Type type, RecordedPlan plan, Type? itemType, bool isAsync)
    {
        var collection = CollectionKind(type, itemType);
        if (!plan.IsEmpty)
        {
            // A type that enumerates itself could be handing out a hidden member. One that inherits a plain collection
            // is not.
            var inheritsCollection = type.BaseType is not null && Shape.Of(type.BaseType).Kind == collection;
            return plan.WholeType is null && inheritsCollection ? collection : Kind.Object;
        }

        if (type.IsPrimitive || Array.Exists(Scalars, type.IsAssignableTo) || IsMemoryOfNumbers(type))
        {
            return Kind.Scalar;
        }

        if (type.IsAssignableTo(typeof(ISecret)))
        {
            return Kind.Secret;
        }

        var isConvertibleCollection = collection != Kind.Object && type.IsAssignableTo(typeof(IConvertible));
        if (Documents.Include(type) || isConvertibleCollection)
        {
            return Kind.Text;
        }

        var isPending =
            (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ValueTask<>))
            || (isAsync && collection == Kind.Object);
        var isUntouchable =
            isPending
            || (type.Namespace == ChangeTracking && collection == Kind.Object)
            || Array.Exists(Untouchables, type.IsAssignableTo);
        return isUntouchable ? Kind.Untouchable : collection;
    }

    static bool IsMemoryOfNumbers(Type type) =>
        type is { Namespace: "System", Name: "Memory`1" or "ReadOnlyMemory`1", GenericTypeArguments: [var item] }
        && !CanHoldText(item);

    static bool IsIn(Type type, string root) =>
        type.Namespace is { } name
        && name.StartsWith(root, StringComparison.Ordinal)
        && (name.Length == root.Length || name[root.Length] == '.');

    static Kind CollectionKind(Type type, Type? itemType)
    {
        if (type.IsAssignableTo(typeof(IDictionary)) || IsPair(itemType))
        {
            return Kind.Dictionary;
        }

        return type.IsAssignableTo(typeof(IEnumerable)) ? Kind.Sequence : Kind.Object;
    }
}
