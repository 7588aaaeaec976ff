using System.Collections;
using System.Globalization;
using System.Net;
using System.Numerics;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Redacted.Walking;

enum Kind
{
    /// <summary>It cannot hold a secret's text.</summary>
    Scalar,

    /// <summary>Its text is all there is to it.</summary>
    Text,

    /// <summary>Reading it would block or consume it, so its text always takes its place.</summary>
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
    ];

    static readonly Type[] Untouchables =
    [
        typeof(Task),
        typeof(ValueTask),
        typeof(Stream),
        typeof(TextReader),
        typeof(Delegate),
        typeof(FormattableString),
        typeof(IServiceProvider),
    ];

    public static bool IsPair(Type? type) =>
        type == typeof(DictionaryEntry)
        || (type?.IsGenericType == true && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>));

    public static bool IsLeaf(Type type) =>
        (Nullable.GetUnderlyingType(type) ?? type) is var plain
        && (
            plain.IsPrimitive
            || plain.IsEnum
            || plain == typeof(string)
            || plain == typeof(decimal)
            || plain == typeof(Guid)
            || plain == typeof(DateTime)
            || plain == typeof(DateTimeOffset)
        );

    public static Kind Of(Type type, RecordedPlan plan, Type? itemType, bool isAsync)
    {
        var collection =
            type.IsAssignableTo(typeof(IDictionary)) || IsPair(itemType) ? Kind.Dictionary
            : type.IsAssignableTo(typeof(IEnumerable)) ? Kind.Sequence
            : Kind.Object;
        if (!plan.IsEmpty)
        {
            // A type that enumerates itself could be handing out a hidden member. One that inherits a plain collection is not.
            return plan.WholeType is null && type.BaseType is { } parent && Shape.Of(parent).Kind == collection
                ? collection
                : Kind.Object;
        }

        return type.IsPrimitive || Array.Exists(Scalars, type.IsAssignableTo) ? Kind.Scalar
            : type.IsAssignableTo(typeof(ISecret)) ? Kind.Secret
            : Array.Exists(Texts, type.IsAssignableTo)
            || IsNewtonsoftToken(type)
            || (collection != Kind.Object && type.IsAssignableTo(typeof(IConvertible)))
                ? Kind.Text
            : Array.Exists(Untouchables, type.IsAssignableTo)
            || (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ValueTask<>))
            || (isAsync && collection == Kind.Object)
                ? Kind.Untouchable
            : collection;
    }

    static bool IsNewtonsoftToken(Type? type) =>
        type is not null && (type.FullName == "Newtonsoft.Json.Linq.JToken" || IsNewtonsoftToken(type.BaseType));
}
