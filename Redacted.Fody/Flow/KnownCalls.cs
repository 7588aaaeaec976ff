using Redacted.Fody.Metadata;

namespace Redacted.Fody.Flow;

/// <summary>What is known of library methods, whose bodies are not followed.</summary>
static class KnownCalls
{
    static readonly string[] MutatorPrefixes =
    [
        "Add",
        "Append",
        "Insert",
        "Push",
        "Enqueue",
        "TryAdd",
        "GetOrAdd",
        "Set",
        "set_",
        "Write",
        "Union",
        "Replace",
        "Fill",
        ".ctor",
    ];

    static readonly string[] ReceptacleNames =
    [
        "Action",
        "Func",
        "Predicate",
        "Evaluator",
        "Writer",
        "Builder",
        "Stream",
        "List",
        "Collection",
        "Dictionary",
    ];

    public static bool IsImmutable(TypeReference type) =>
        type.IsPrimitive
        || type
            is {
                Namespace: "System",
                IsByReference: false,
                IsArray: false,
                Name: "String"
                    or "Decimal"
                    or "Guid"
                    or "DateTime"
                    or "DateTimeOffset"
                    or "TimeSpan"
                    or "Uri"
                    or "Nullable`1"
            };

    public static bool IsInterpolation(TypeReference type) =>
        type.Name.EndsWith("InterpolatedStringHandler", StringComparison.Ordinal);

    /// <summary>Whether the arguments can be read in the result.</summary>
    public static bool KeepsText(MethodReference method) =>
        method.Name == "ToString"
        || IsInterpolation(method.DeclaringType)
        || method.DeclaringType switch
        {
            { Namespace: "System", Name: "String" } => method.Name
                is "Concat"
                    or "Format"
                    or "Join"
                    or "Create"
                    or "op_Implicit"
                    or "PadLeft"
                    or "PadRight"
                    or "Trim"
                    or "TrimStart"
                    or "TrimEnd"
                    or "ToUpper"
                    or "ToLower"
                    or "ToUpperInvariant"
                    or "ToLowerInvariant",
            { Namespace: "System.Text", Name: "StringBuilder" } => method.Name is ".ctor" or "Insert"
                || method.Name.StartsWith("Append", StringComparison.Ordinal),
            { Namespace: "System", Name: "Nullable`1" } => method.Name is ".ctor" or "get_Value" or "GetValueOrDefault",
            { Namespace: "System", Name: "Span`1" or "ReadOnlySpan`1" } => method.Name is ".ctor" or "op_Implicit",
            { Name: "FormattableString" or "FormattableStringFactory" or "<PrivateImplementationDetails>" } => true,
            { Namespace: "System.Collections.Generic" } => method.Name is ".ctor" or "Create" or "Add" or "set_Item",
            var type => method.Name is ".ctor" or "Create"
                && (
                    type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal)
                    || (type.Namespace == "System" && type.Name.Contains("Tuple"))
                ),
        };

    /// <summary>Whether the result is argument <paramref name="index"/> in another form, or a piece of it. Then that argument holds whatever the result does.</summary>
    public static bool Converts(MethodReference method, int index) =>
        method.DeclaringType switch
        {
            { Namespace: "System", Name: "String" } => index == 0
                && method.Name is "Substring" or "Split" or "Replace" or "Remove" or "ToCharArray",
            { Namespace: "System.Text", Name: "Encoding" } => index == 1 && method.Name is "GetBytes" or "GetString",
            { Namespace: "System", Name: "Convert" } => index == 0,
            _ => index == 0 && !method.HasThis && method.Name is "Parse" or "EscapeDataString" or "UnescapeDataString",
        };

    public static bool IsWriter(TypeReference type) =>
        type.Name.EndsWith("Writer", StringComparison.Ordinal)
        || type.Name.EndsWith("Stream", StringComparison.Ordinal);

    /// <summary>A record's <c>==</c> reads every member, but not against null.</summary>
    public static bool IsNullTest(MethodReference method, List<Value> arguments) =>
        method.Name is "op_Equality" or "op_Inequality"
        && arguments.Exists(argument => argument.Source.Code == Code.Ldnull);

    /// <summary>Whether this is a <c>GetHashCode</c> that a user wrote, or the one of <c>object</c>, which reads no member.</summary>
    public static bool IsOwnHashCode(MethodReference method, TypeDefinition type) =>
        method is { Name: "GetHashCode", HasParameters: false }
        && (
            type.Methods.FirstOrDefault(own => own is { Name: "GetHashCode", HasParameters: false }) is { } declared
                ? !CompilerNames.IsSynthesized(declared) && !type.Methods.Any(PrintingMethods.IsPrintMembers)
                : type.BaseType?.Is("System", "Object") == true
        );

    public static bool IsSerializer(MethodReference method) =>
        method.Name.StartsWith("Serialize", StringComparison.Ordinal);

    /// <summary>How the other arguments may end up in argument <paramref name="index"/>, with <c>this</c> as 0.</summary>
    public static Way Mutation(MethodReference method, int index) =>
        method.HasThis && index == 0
            ? OfReceiver(method)
            : OfParameter(
                method,
                Generics.Unmodified(method.Parameters[index - (method.HasThis ? 1 : 0)].ParameterType),
                index
            );

    static Way OfReceiver(MethodReference method) =>
        IsImmutable(method.DeclaringType) ? Way.None
        : IsInterpolation(method.DeclaringType)
        || (IsNamedAsMutator(method) && method.DeclaringType.Namespace.StartsWith("System", StringComparison.Ordinal))
            ? Way.Text
        : IsCommand(method, method.DeclaringType) || method.Name == "Invoke" ? Way.Influenced
        : Way.None;

    static Way OfParameter(MethodReference method, TypeReference type, int index)
    {
        if (
            IsImmutable(method.DeclaringType)
            && !type.IsByReference
            && type.Name != "Span`1"
            && method.Name != "CopyTo"
        )
        {
            return Way.None;
        }

        return type switch
        {
            ByReferenceType or PointerType or ArrayType or { Name: "Span`1" or "Memory`1" or "StringBuilder" } =>
                Way.Computed,
            GenericParameter
            or { IsValueType: true }
            or { Name: "Object" or "String" or "IEnumerable" or "IEnumerable`1" or "IFormatProvider" } => Way.None,

            // A delegate is handed the other arguments, and an extension method's first argument is its receiver.
            _ => ReceptacleNames.Any(type.Name.Contains) || (index == 0 && IsCommand(method, type))
                ? Way.Influenced
                : Way.None,
        };
    }

    /// <summary>A method that answers with something other than its receiver is taken for a query, unless its name says otherwise.</summary>
    static bool IsCommand(MethodReference method, TypeReference receiver) =>
        method.ReturnType.MetadataType == MetadataType.Void
        || method.ReturnType.Name == receiver.Name
        || IsNamedAsMutator(method);

    static bool IsNamedAsMutator(MethodReference method) =>
        MutatorPrefixes.Any(prefix => method.Name.StartsWith(prefix, StringComparison.Ordinal));
}
