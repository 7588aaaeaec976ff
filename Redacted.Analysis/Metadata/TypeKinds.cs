namespace Redacted.Analysis.Metadata;

/// <summary>What a value of some type can do with a secret.</summary>
enum TypeKind
{
    /// <summary>A <c>bool</c>, which answers a question about a secret and has no room for one.</summary>
    Verdict,

    /// <summary>Another primitive, an enum, a time or a GUID.</summary>
    Scalar,

    /// <summary>Characters or bytes: a string, or an array, span or builder of them.</summary>
    Text,

    /// <summary>Any other array or collection. It holds what its items hold.</summary>
    Collection,

    /// <summary>Any other object that is a value, or one of unknown type.</summary>
    Data,

    /// <summary>
    /// A client, connection or the like. It may keep a secret inside, and its answers are not made of it.
    /// </summary>
    Service,

    /// <summary>A logger, delegate, task, token, lock or stream, which is never a secret.</summary>
    Plumbing,
}

/// <summary>Sorts types by what they can hold.</summary>
sealed class TypeKinds(Universe universe)
{
    static readonly HashSet<string> Times =
    [
        "DateTime",
        "DateTimeOffset",
        "TimeSpan",
        "DateOnly",
        "TimeOnly",
        "Timestamp",
        "Duration",
    ];
    static readonly HashSet<string> Buffers = ["MemoryStream", "StringWriter", "StringBuilder", "ArrayBufferWriter`1"];
    static readonly HashSet<string> Spans =
    [
        "Span`1",
        "ReadOnlySpan`1",
        "Memory`1",
        "ReadOnlyMemory`1",
        "ArraySegment`1",
    ];
    static readonly HashSet<string> PlumbingNames =
    [
        "Void",
        "Type",
        "MulticastDelegate",
        "Delegate",
        "Stream",
        "ILogger",
        "ILog",
        "ILoggerFactory",
        "EventSource",
    ];

    /// <summary>These are disposable, and yet they are no more than their content.</summary>
    static readonly HashSet<string> DisposableData =
    [
        "JsonDocument",
        "TextReader",
        "BinaryReader",
        "XmlReader",
        "JsonReader",
        "HttpContent",
        "IMemoryOwner`1",
    ];
    static readonly string[] ServiceSuffixes =
    [
        "Client",
        "Service",
        "Factory",
        "Provider",
        "Channel",
        "Context",
        "Manager",
        "Repository",
        "Handler",
        "Pipeline",
    ];

    readonly Dictionary<TypeDefinition, TypeKind> known = [];

    /// <summary>Whether what is written to an object of the type can be read from it again.</summary>
    public static bool IsBuffer(TypeReference? type) =>
        type is not null && (type.IsArray || Buffers.Contains(type.Name));

    public static bool IsSpan(TypeReference? type) => type is not null && Spans.Contains(type.Name);

    public static bool IsInterpolation(TypeReference type) =>
        type.Name.EndsWith("InterpolatedStringHandler", StringComparison.Ordinal);

    /// <summary>A tuple, a pair or an anonymous type, whose constructor stores each argument in a member.</summary>
    public static bool IsTuple(TypeReference type) =>
        type.Name.Contains("AnonymousType")
        || (type.Namespace == "System" && type.Name.Contains("Tuple"))
        || type.Name is "KeyValuePair`2" or "KeyValuePair" or "DictionaryEntry";

    /// <summary>
    /// Takes off what only delays or wraps a value: an address, a task, its awaiter or <c>Nullable</c>.
    /// </summary>
    public static TypeReference? Unwrapped(TypeReference? type) =>
        type switch
        {
            ByReferenceType or IModifierType or PinnedType => Unwrapped(((TypeSpecification)type).ElementType),
            GenericInstanceType instance when IsWrapper(instance) => Unwrapped(instance.GenericArguments[0]),
            _ => type,
        };

    /// <summary>The type of an array's items, or the last type argument of a collection.</summary>
    public static TypeReference? ItemsOf(TypeReference type) =>
        type is GenericInstanceType instance ? instance.GenericArguments.Last() : (type as ArrayType)?.ElementType;

    /// <summary>
    /// Whether a secret could be in a member or parameter of this type just because it has a secret's name.
    /// </summary>
    public bool FitsCommonName(TypeReference type)
    {
        var inner = Unwrapped(type)!;
        var isTime = Times.Contains(inner.Name);
        return Of(inner) is not (TypeKind.Verdict or TypeKind.Plumbing)
            && !isTime
            && universe.Resolve(inner) is not { IsEnum: true };
    }

    /// <summary>Whether nothing can be put into an existing value of this type by way of a copy of it.</summary>
    public static bool IsCopiedByValue(TypeReference? type) =>
        type is not null && (type.MetadataType == MetadataType.String || (type.IsValueType && !IsSpan(type)));

    public bool OverridesToString(TypeReference? type) =>
        universe
            .SelfAndBases(universe.Resolve(type))
            .Any(level =>
                level.BaseType is not null && level.Name != "Component" && level.Methods.Any(PrintingMethods.IsToString)
            );

    public bool IsDelegate(TypeReference? type) => universe.Resolve(type)?.BaseType?.Name == "MulticastDelegate";

    public bool IsException(TypeReference? type) =>
        universe.SelfAndBases(universe.Resolve(type)).Any(level => level.Is("System", "Exception"));

    public TypeKind Of(TypeReference? type)
    {
        var items = type switch
        {
            ArrayType or PointerType => ((TypeSpecification)type).ElementType,
            GenericInstanceType span when IsSpan(span) => span.GenericArguments[0],
            _ => null,
        };
        if (items is not null)
        {
            return items.MetadataType is MetadataType.Char or MetadataType.Byte ? TypeKind.Text : TypeKind.Collection;
        }

        return type switch
        {
            null or GenericParameter or { MetadataType: MetadataType.Object } => TypeKind.Data,
            { MetadataType: MetadataType.Void } => TypeKind.Plumbing,
            { MetadataType: MetadataType.Boolean } => TypeKind.Verdict,
            { MetadataType: MetadataType.String } => TypeKind.Text,
            { IsPrimitive: true } => TypeKind.Scalar,
            ByReferenceType or IModifierType or PinnedType or GenericInstanceType { Name: "Nullable`1" } => Of(
                Unwrapped(type)
            ),
            _ => universe.Resolve(type) is { } definition ? OfDefinition(definition) : TypeKind.Data,
        };
    }

    static bool IsWrapper(GenericInstanceType type)
    {
        var name = type.Name;
        return name is "Nullable`1" or "Task`1" or "ValueTask`1"
            || name.Contains("Awaiter")
            || name.Contains("Awaitable");
    }

    TypeKind OfDefinition(TypeDefinition type)
    {
        if (!known.TryGetValue(type, out var kind))
        {
            kind = Classify(type);
            known[type] = kind;
        }

        return kind;
    }

    TypeKind Classify(TypeDefinition type)
    {
        if (type.IsEnum || Times.Contains(type.Name) || type.Is("System", "Guid") || type.Is("System", "Decimal"))
        {
            return TypeKind.Scalar;
        }

        if (
            type.Name is "StringBuilder" or "StringWriter" or "ArrayBufferWriter`1" or "ByteString" or "BinaryData"
            || IsInterpolation(type)
        )
        {
            return TypeKind.Text;
        }

        var names = universe.Hierarchy.AncestorsOf(type).Append(type).Select(level => level.Name).ToList();
        var isThreading =
            type.Namespace.StartsWith("System.Threading", StringComparison.Ordinal)
            && type.Name is not ("AsyncLocal`1" or "ThreadLocal`1");
        if (isThreading || type.BaseType?.Name == "MulticastDelegate" || names.Exists(PlumbingNames.Contains))
        {
            return TypeKind.Plumbing;
        }

        if (
            names.Exists(name => name is "IEnumerable" or "IEnumerator" or "IAsyncEnumerable`1" or "IAsyncEnumerator`1")
        )
        {
            return type.Name == "IServiceCollection" || names.Contains("DbConnectionStringBuilder")
                ? TypeKind.Service
                : TypeKind.Collection;
        }

        var isDisposable =
            !type.IsValueType
            && names.Exists(name => name is "IDisposable" or "IAsyncDisposable")
            && !names.Exists(DisposableData.Contains);
        var isNamedAsService = Array.Exists(ServiceSuffixes, suffix =>
            type.Name.Split('`')[0].EndsWith(suffix, StringComparison.Ordinal)
        );
        var isRecord = type.Methods.Any(PrintingMethods.IsPrintMembers);
        return (isDisposable || isNamedAsService) && !isRecord ? TypeKind.Service : TypeKind.Data;
    }
}
