using Redacted.Formats;

namespace Redacted.Analysis.Metadata;

/// <summary>The module being woven, and what can be known of the assemblies around it.</summary>
sealed class Universe(ModuleDefinition module)
{
    readonly Dictionary<IMetadataScope, bool> markedScopes = [];

    readonly Dictionary<MemberReference, IMemberDefinition?> resolved = [];

    public ModuleDefinition Module { get; } = module;

    /// <summary>The types that a user wrote and that can have members to hide.</summary>
    public List<TypeDefinition> Types { get; } =
    [.. module.GetTypes().Where(type => !CompilerNames.IsGenerated(type) && !type.IsEnum)];

    public Hierarchy Hierarchy => field ??= new(this);

    public TypeKinds Kinds => field ??= new(this);

    /// <summary>Whether woven code can call Redacted.Attributes.</summary>
    public bool CanNameOurAttributes =>
        Find(new AssemblyNameReference(PlanFormat.AttributesAssembly, null)) is not null;

    public static bool IsFramework(TypeReference type) => type.Namespace.Split('.')[0] is "System" or "Microsoft";

    public static bool HasRealBodies(ModuleDefinition candidate) =>
        !candidate.Assembly.Has("System.Runtime.CompilerServices", "ReferenceAssemblyAttribute");

    public static bool NamesOurAttributes(ModuleDefinition candidate) =>
        candidate.AssemblyReferences.Any(reference => reference.Name == PlanFormat.AttributesAssembly);

    /// <summary>Whether a type is ours, or from an assembly that uses Redacted. No other type has a plan.</summary>
    public bool MayHavePlan(TypeReference type)
    {
        if (
            type is GenericParameter
            || (type is TypeSpecification && !type.IsGenericInstance)
            || type.Scope is not { } scope
        )
        {
            return false;
        }

        if (!markedScopes.TryGetValue(scope, out var marked))
        {
            marked = scope == Module || (scope != type.Module.TypeSystem.CoreLibrary && UsesRedacted(scope));
            markedScopes[scope] = marked;
        }

        return marked;
    }

    public AssemblyDefinition? Find(AssemblyNameReference name)
    {
        try
        {
            return Module.AssemblyResolver.Resolve(name);
        }
        catch (AssemblyResolutionException)
        {
            // Fody's resolver answers null here, and others throw.
            return null;
        }
    }

    public TypeDefinition? Resolve(TypeReference? type) =>
        type is null or GenericParameter or ArrayType or FunctionPointerType
            ? null
            : (TypeDefinition?)Cached(type.GetElementType());

    public MethodDefinition? Resolve(MethodReference method) =>
        method.DeclaringType.IsArray ? null : (MethodDefinition?)Cached(method.GetElementMethod());

    public FieldDefinition? Resolve(FieldReference field) => (FieldDefinition?)Cached(field);

    /// <summary>The base type, unless it is one of the roots that have nothing to print.</summary>
    public TypeDefinition? BaseOf(TypeDefinition type) =>
        type.BaseType is null or { Namespace: "System", Name: "Object" or "ValueType" or "Enum" or "MulticastDelegate" }
            ? null
            : Resolve(type.BaseType);

    public IEnumerable<TypeDefinition> SelfAndBases(TypeDefinition? type)
    {
        for (; type is not null; type = BaseOf(type))
        {
            yield return type;
        }
    }

    /// <summary>A pointer or a ref struct cannot become an object.</summary>
    public bool CanBox(TypeReference type)
    {
        const int AllowsRefStruct = 0x20;
        return type switch
        {
            PointerType or FunctionPointerType or ByReferenceType => false,
            GenericParameter parameter => ((int)parameter.Attributes & AllowsRefStruct) == 0,
            { IsValueType: true, IsPrimitive: false } => Resolve(type)
                ?.Has("System.Runtime.CompilerServices", "IsByRefLikeAttribute") != true,
            _ => true,
        };
    }

    bool UsesRedacted(IMetadataScope scope)
    {
        var other = scope is AssemblyNameReference name ? Find(name)?.MainModule : scope as ModuleDefinition;
        return other is not null && NamesOurAttributes(other);
    }

    IMemberDefinition? Cached(MemberReference member)
    {
        if (member is IMemberDefinition definition)
        {
            return definition;
        }

        if (!resolved.TryGetValue(member, out var found))
        {
            var scope = (member as TypeReference ?? member.DeclaringType).Scope;
            var isMissing = scope is AssemblyNameReference name && Find(name) is null;
            found = isMissing ? null : member.Resolve();
            resolved[member] = found;
        }

        return found;
    }
}
