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
    /// An object whose code cannot be read, and which acts: an interface, or a library's class that is disposable or
    /// has asynchronous methods. It may keep a secret inside, and its answers are not made of it.
    /// </summary>
    Service,

    /// <summary>A logger, delegate, task, channel, token, lock or stream, which is never a secret itself.</summary>
    Plumbing,
}

/// <summary>Sorts types by what they can hold. It goes by a type's shape and by <see cref="KnownTypes"/>.</summary>
sealed class TypeKinds(Universe universe)
{
    readonly Dictionary<TypeDefinition, TypeKind> known = [];

    /// <summary>Whether what is written to an object of the type can be read from it again.</summary>
    public static bool IsBuffer(TypeReference? type) => type is ArrayType || KnownTypes.Buffers.Contains(type);

    public static bool IsSpan(TypeReference? type) => KnownTypes.Spans.Contains(type);

    /// <summary>A tuple, a pair or an anonymous type, whose constructor stores each argument in a member.</summary>
    public static bool IsTuple(TypeReference type) =>
        KnownTypes.Tuples.Contains(type) || CompilerNames.IsAnonymous(type);

    /// <summary>
    /// Takes off what only delays or wraps a value: an address, a task, its awaiter or <c>Nullable</c>.
    /// </summary>
    public static TypeReference? Unwrapped(TypeReference? type) =>
        type switch
        {
            ByReferenceType or IModifierType or PinnedType => Unwrapped(((TypeSpecification)type).ElementType),
            GenericInstanceType instance when KnownTypes.Wrappers.Contains(instance) => Unwrapped(
                instance.GenericArguments[0]
            ),
            _ => type,
        };

    /// <summary>Whether a change to a value of this type leaves alone the value that it was copied from.</summary>
    public static bool IsCopiedByValue(TypeReference? type) =>
        type is not null && (type.MetadataType == MetadataType.String || (type.IsValueType && !IsSpan(type)));

    /// <summary>The type that is left when wrappers and collections are taken off. A dictionary gives its values.</summary>
    public TypeReference? InnermostOf(TypeReference? type)
    {
        type = Unwrapped(type);
        var item = type is GenericInstanceType instance
            ? instance.GenericArguments.Last()
            : (type as ArrayType)?.ElementType;
        return item is not null && Of(type) == TypeKind.Collection ? InnermostOf(item) : type;
    }

    /// <summary>Whether the type has no members that a secret could be in.</summary>
    public bool IsAtom(TypeReference? type) =>
        type?.MetadataType == MetadataType.String || Of(type) is TypeKind.Scalar or TypeKind.Verdict;

    public bool IsInterpolation(TypeReference? type) =>
        type is { IsValueType: true, IsPrimitive: false }
        && universe.Resolve(type)?.Has("System.Runtime.CompilerServices", "InterpolatedStringHandlerAttribute") == true;

    public bool IsWriter(TypeReference? type) => KnownTypes.Writers.Covers(type, universe);

    public bool OverridesToString(TypeReference? type) =>
        universe
            .SelfAndBases(universe.Resolve(type))
            .Any(level =>
                !KnownTypes.PrintingTheirName.Contains(level) && level.Methods.Any(PrintingMethods.IsToString)
            );

    public bool IsDelegate(TypeReference? type) =>
        universe.Resolve(type)?.BaseType?.Is("System", "MulticastDelegate") == true;

    public bool IsEnum(TypeReference? type) => universe.Resolve(type) is { IsEnum: true };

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
        if (type.IsEnum || KnownTypes.Times.Contains(type) || KnownTypes.OtherScalars.Contains(type))
        {
            return TypeKind.Scalar;
        }

        if (KnownTypes.Texts.Contains(type) || IsInterpolation(type))
        {
            return TypeKind.Text;
        }

        if (KnownTypes.Plumbing.Covers(type, universe))
        {
            return TypeKind.Plumbing;
        }

        if (KnownTypes.Sequences.Covers(type, universe))
        {
            return KnownTypes.EnumerableServices.Covers(type, universe) ? TypeKind.Service : TypeKind.Collection;
        }

        return Acts(type) && !KnownTypes.DisposableData.Covers(type, universe) ? TypeKind.Service : TypeKind.Data;
    }

    bool Acts(TypeDefinition type)
    {
        if (type.IsInterface)
        {
            return universe
                .Hierarchy.AncestorsOf(type)
                .Append(type)
                .Any(level => level.Methods.Any(method => !method.IsSpecialName));
        }

        // The code of a user's class says what it does, so nothing has to be assumed of it.
        if (type.IsValueType || universe.MayHavePlan(type))
        {
            return false;
        }

        return KnownTypes.Disposables.Covers(type, universe)
            || type.Methods.Any(method =>
                method is { IsPublic: true, HasThis: true } && KnownTypes.Tasks.Contains(method.ReturnType)
            );
    }
}
