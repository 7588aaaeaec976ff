using System.Collections;
using System.Globalization;
using System.Net;
using System.Numerics;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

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

    static readonly Type[] Texts =
    [
        typeof(Uri),
        typeof(StringBuilder),
        typeof(char[]),
        typeof(Memory<char>),
        typeof(ReadOnlyMemory<char>),
        typeof(JsonElement),
        typeof(JsonNode),
        typeof(System.Xml.XmlNode),
        typeof(System.Xml.Linq.XNode),
        typeof(System.Xml.Linq.XAttribute),
    ];

    static readonly Type[] Untouchables =
    [
        typeof(Task),
        typeof(ValueTask),
        typeof(Stream),
        typeof(TextReader),
        typeof(Delegate),
        typeof(IServiceProvider),
    ];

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

    public static bool IsNewtonsoftToken(Type? type) =>
        type is not null && (type.FullName == "Newtonsoft.Json.Linq.JToken" || IsNewtonsoftToken(type.BaseType));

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

        if (type.IsPrimitive || Array.Exists(Scalars, type.IsAssignableTo))
        {
            return Kind.Scalar;
        }

        if (type.IsAssignableTo(typeof(ISecret)))
        {
            return Kind.Secret;
        }

        var isConvertibleCollection = collection != Kind.Object && type.IsAssignableTo(typeof(IConvertible));
        if (Array.Exists(Texts, type.IsAssignableTo) || IsNewtonsoftToken(type) || isConvertibleCollection)
        {
            return Kind.Text;
        }

        var isPending =
            (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ValueTask<>))
            || (isAsync && collection == Kind.Object);
        return isPending || Array.Exists(Untouchables, type.IsAssignableTo) ? Kind.Untouchable : collection;
    }

    static Kind CollectionKind(Type type, Type? itemType)
    {
        if (type.IsAssignableTo(typeof(IDictionary)) || IsPair(itemType))
        {
            return Kind.Dictionary;
        }

        return type.IsAssignableTo(typeof(IEnumerable)) ? Kind.Sequence : Kind.Object;
    }
}
