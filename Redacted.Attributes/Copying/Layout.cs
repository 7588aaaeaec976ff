using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using Redacted.Shapes;

namespace Redacted.Copying;

/// <summary>A type's fields and properties, as a serializer may reach them.</summary>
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
    static readonly ConditionalWeakTable<Type, Layout> Known = new();

    // These collections run no code of the user's when they are read.
    static readonly string[] CollectionNamespaces =
    [
        "System.Collections",
        "Google.Protobuf.Collections",
        "Microsoft.FSharp.Collections",
    ];

    readonly Type[] madeLater;
    readonly ILookup<string?, PropertyInfo> propertiesByField;

    Layout(Type type)
    {
        var levels = Storage.Levels(type).ToList();
        Plan = RecordedPlan.Of(type);
        IsMessage = type.GetInterfaces().Any(contract => contract.FullName == "Google.Protobuf.IMessage");
        Fields = [.. Storage.FieldsOf(type).Where(field => !IsLeaf(field.FieldType) || HidingOf(field) is not null)];
        Properties =
        [
            .. levels
                .Where(level => level.Namespace?.Split('.')[0] != "System")
                .SelectMany(level => level.GetProperties(Storage.Declared))
                .Where(property => property.GetMethod is not null && property.GetIndexParameters().Length == 0)
                .Where(property => property.Name != "EqualityContract"),
        ];
        propertiesByField = Properties.ToLookup(property => Storage.FieldBehind(property.GetMethod!)?.Name);
        IsCollection = Array.Exists(CollectionNamespaces, name =>
            type.Namespace?.StartsWith(name, StringComparison.Ordinal) == true
        );
        CanBeCopied =
            IsMessage || (IsCollection && !typeof(IDisposable).IsAssignableFrom(type)) || Storage.IsPlainData(type);

        // An iterator or a query makes its items when it is read, so there are none to copy. Nor is a value that is
        // made on first use, or kept for each thread, in any field yet.
        var deferred = levels.Where(DefersValue).SelectMany(level => level.GenericTypeArguments);
        madeLater = [.. deferred.Concat(typeof(IEnumerable).IsAssignableFrom(type) ? type.GetInterfaces() : [])];
    }

    public RecordedPlan Plan { get; }

    /// <summary>
    /// Whether protoc generated the type. Its setters are plain, and its fields may be shared by a oneof.
    /// </summary>
    public bool IsMessage { get; }

    public bool CanBeCopied { get; }

    /// <summary>The fields that are hidden, or may lead to something that is.</summary>
    public FieldInfo[] Fields { get; }

    public PropertyInfo[] Properties { get; }

    bool IsCollection { get; }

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
        var isInMachinery =
            type.Namespace is "System.Threading" or "Microsoft.Extensions.Logging" or "Google.Protobuf.Reflection";
        return isSimple || isMachinery || (isInMachinery && !type.IsInterface && !DefersValue(type));
    }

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

    /// <summary>Whether a serializer in this namespace writes what the field holds, whatever its settings.</summary>
    public bool IsWritten(FieldInfo field, string library) =>
        IsCollection || PropertiesOf(field).Any(property => IsWritten(property, library));

    /// <summary>The properties that only return the field.</summary>
    public IEnumerable<PropertyInfo> PropertiesOf(FieldInfo field) => propertiesByField[field.Name];

    /// <summary>The declared types of what a serializer gets from an object of this type.</summary>
    public IEnumerable<Type> TypesGiven(string library) =>
        Properties
            .Where(property => IsWritten(property, library) && HidingOf(property) is null)
            .Select(property => property.PropertyType)
            .Concat(Fields.Where(field => field.IsPublic).Select(field => field.FieldType))
            .Concat(madeLater);

    public Hiding? HidingOf(MemberInfo member) => Plan.HidingOf(Storage.NameOf(member));

    static bool DefersValue(Type type) => type.Name is "Lazy`1" or "ThreadLocal`1" or "AsyncLocal`1";
}
