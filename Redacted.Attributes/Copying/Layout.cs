using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using Redacted.CompilerServices;
using Redacted.Formats;

namespace Redacted.Copying;

/// <summary>A type's fields and properties, and which of them the recorded plan hides.</summary>
#if NET
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming",
    "IL2070",
    Justification = "What trimming removes holds no value."
)]
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming",
    "IL2075",
    Justification = "What trimming removes holds no value."
)]
#endif
sealed class Layout
{
    const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    static readonly ConditionalWeakTable<Type, Layout> Known = new();

    readonly Dictionary<string, HiddenMemberAttribute?> entries = [];
    readonly Type[] madeLater;

    Layout(Type type)
    {
        var levels = new List<Type>();
        for (var level = type; level is not null; level = level.BaseType)
        {
            levels.Insert(0, level);
        }

        foreach (var level in levels)
        {
            ReadPlan(level);
        }

        IsMessage = type.GetInterfaces().Any(contract => contract.FullName == "Google.Protobuf.IMessage");
        Fields =
        [
            .. levels
                .SelectMany(level => level.GetFields(Declared))
                .Where(field => !IsLeaf(field.FieldType) || HidingOf(field) is not null),
        ];

        var isFramework = type.Namespace?.Split('.')[0] == "System";
        var properties = isFramework ? [] : levels.SelectMany(level => level.GetProperties(Declared));
        Properties =
        [
            .. properties.Where(property =>
                property.GetMethod is not null
                && property.GetIndexParameters().Length == 0
                && property.Name != "EqualityContract"
            ),
        ];
        Computed =
        [
            .. Properties.Where(property =>
                property.GetMethod!.IsPublic && !property.GetMethod.IsDefined(typeof(CompilerGeneratedAttribute))
            ),
        ];

        // An iterator or a query makes its items when it is read, so there are none to copy. Nor is a value that is
        // made on first use, or kept for each thread, in any field yet.
        var isLazy = typeof(IEnumerator).IsAssignableFrom(type) || typeof(IQueryable).IsAssignableFrom(type);
        var deferred = levels.Where(DefersValue).SelectMany(level => level.GenericTypeArguments);
        madeLater = [.. deferred.Concat(isLazy ? type.GetInterfaces() : [])];
    }

    public bool Hides => entries.Values.Any(entry => entry is not null);

    /// <summary>
    /// Whether protoc generated the type. Its setters are plain, and its fields may be shared by a oneof.
    /// </summary>
    public bool IsMessage { get; }

    /// <summary>The fields that are hidden, or may lead to something that is.</summary>
    public FieldInfo[] Fields { get; }

    public PropertyInfo[] Properties { get; }

    /// <summary>The public properties whose getters run code.</summary>
    public PropertyInfo[] Computed { get; }

    public static Layout Of(Type type) => Known.GetValue(type, unknown => new Layout(unknown));

    /// <summary>Whether no hidden member that a serializer would write can lie within a value of the type.</summary>
    public static bool IsLeaf(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsArray)
        {
            return IsLeaf(type.GetElementType()!);
        }

        var isSimple =
            type.IsPrimitive
            || type.IsEnum
            || type.IsPointer
            || type == typeof(string)
            || type == typeof(Guid)
            || Type.GetTypeCode(type) is TypeCode.Decimal or TypeCode.DateTime;
        var isMachinery =
            typeof(Delegate).IsAssignableFrom(type)
            || typeof(ICustomAttributeProvider).IsAssignableFrom(type)
            || typeof(Stream).IsAssignableFrom(type)
            || typeof(IServiceProvider).IsAssignableFrom(type);
        return isSimple
            || isMachinery
            || (
                type.Namespace is "System.Threading" or "Microsoft.Extensions.Logging" or "Google.Protobuf.Reflection"
                && !type.IsInterface
                && !DefersValue(type)
            );
    }

    /// <summary>Reflection cannot return a span.</summary>
    public static bool CanRead(PropertyInfo property) =>
        !property.PropertyType.IsByRef
        && !property.PropertyType.CustomAttributes.Any(attribute =>
            attribute.AttributeType.Name == "IsByRefLikeAttribute"
        );

    /// <summary>
    /// The member that a field stands for: <c>&lt;Pin&gt;k__BackingField</c> and <c>Pin@</c> are both Pin.
    /// </summary>
    public static string NameOf(MemberInfo member) =>
        member.Name[0] == '<' && member.Name.LastIndexOf('>') > 1
            ? member.Name.Substring(1, member.Name.LastIndexOf('>') - 1)
            : member.Name.TrimEnd('@');

    /// <summary>
    /// Whether a serializer in this namespace writes the property. Each heeds only a JsonIgnore of its own.
    /// </summary>
    public static bool IsWritten(PropertyInfo property, string library) =>
        property.GetMethod!.IsPublic
        && !property.CustomAttributes.Any(attribute =>
            attribute.AttributeType.Name == "JsonIgnoreAttribute"
            && attribute.NamedArguments.Count == 0
            && attribute.AttributeType.Namespace?.Split('.')[0] == library.Split('.')[0]
        );

    /// <summary>The types of objects that a serializer may get from this one, though no field holds them.</summary>
    public IEnumerable<Type> TypesMade(string library) =>
        Computed
            .Where(property => IsWritten(property, library))
            .Select(property => property.PropertyType)
            .Concat(madeLater);

    public HiddenMemberAttribute? HidingOf(MemberInfo member) =>
        entries.TryGetValue(NameOf(member), out var entry) || entries.TryGetValue(PlanFormat.EveryMember, out entry)
            ? entry
            : null;

    static bool DefersValue(Type type) => type.Name is "Lazy`1" or "ThreadLocal`1" or "AsyncLocal`1";

    void ReadPlan(Type level)
    {
        foreach (var hidden in level.GetCustomAttributes<HiddenMemberAttribute>(inherit: false))
        {
            entries[hidden.Name] = hidden;
        }

        foreach (var shown in level.GetCustomAttributes<ShownMemberAttribute>(inherit: false))
        {
            entries[shown.Name] = null;
        }
    }
}
