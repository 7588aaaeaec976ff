using Redacted.Formats;

namespace Redacted.Analysis.Metadata;

/// <summary>The module being woven, and what can be known of the assemblies around it.</summary>
sealed class Universe(ModuleDefinition module)
{
    const string OurToken = "63-D3-D8-28-97-9F-E3-7F";

    static readonly string[] FrameworkTokens =
    [
        "B0-3F-5F-7F-11-D5-0A-3A",
        "B7-7A-5C-56-19-34-E0-89",
        "7C-EC-85-D7-BE-A7-79-8E",
        "CC-7B-13-FF-CD-2D-DD-51",
        "AD-B9-79-38-29-DD-AE-60",
    ];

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

    /// <summary>The assemblies that use Redacted, among this one's references and theirs.</summary>
    public List<ModuleDefinition> EarlierProjects => field ??= EarlierProjectsOf(Module);

    /// <summary>Whether Microsoft has signed the type's assembly, as it signs those of .NET and ASP.NET Core.</summary>
    public static bool IsFramework(TypeReference type) =>
        IsFramework(type.Scope as AssemblyNameReference ?? type.Module.Assembly.Name);

    public static bool HasRealBodies(ModuleDefinition candidate) =>
        !candidate.Assembly.Has("System.Runtime.CompilerServices", "ReferenceAssemblyAttribute");

    public static bool NamesOurAttributes(ModuleDefinition candidate) =>
        candidate.AssemblyReferences.Any(reference => reference.Name == PlanFormat.AttributesAssembly);

    /// <returns>The values that the assembly's metadata has under the key.</returns>
    public static IEnumerable<string> MetadataOf(ModuleDefinition candidate, string key) =>
        candidate
            .Assembly.CustomAttributes.Where(attribute =>
                attribute.AttributeType.Is("System.Reflection", "AssemblyMetadataAttribute")
            )
            .Where(attribute => key.Equals(attribute.ConstructorArguments[0].Value))
            .Select(attribute => attribute.ConstructorArguments[1].Value)
            .OfType<string>();

    /// <summary>Whether the assembly is a user's project that has marks or was woven.</summary>
    public static bool UsesRedacted(ModuleDefinition candidate) =>
        TokenOf(candidate.Assembly.Name) != OurToken
        && (NamesOurAttributes(candidate) || MetadataOf(candidate, PlanFormat.Key).Any());

    /// <summary>Whether another assembly can name the type.</summary>
    public static bool IsVisibleOutside(TypeDefinition type) =>
        type.IsPublic
        || (type.IsNested && !type.IsNestedPrivate && IsVisibleOutside(type.DeclaringType))
        || type.Module.Assembly.Has("System.Runtime.CompilerServices", "InternalsVisibleToAttribute");

    public List<ModuleDefinition> EarlierProjectsOf(ModuleDefinition start)
    {
        var found = new List<ModuleDefinition> { start };
        for (var next = 0; next < found.Count; next++)
        {
            var used = found[next].AssemblyReferences.Where(UsesRedacted).Select(name => Find(name)!.MainModule);
            found.AddRange(used.Except(found).ToList());
        }

        found.Remove(start);
        return found;
    }

    /// <summary>
    /// Whether a type is ours, or from an assembly that uses Redacted. No other type has a plan, and no other type's
    /// code is followed.
    /// </summary>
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

        return scope == Module || UsesRedacted(scope);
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

    static string TokenOf(AssemblyNameReference name) => BitConverter.ToString(name.PublicKeyToken ?? []);

    static bool IsFramework(AssemblyNameReference name) => FrameworkTokens.Contains(TokenOf(name));

    bool UsesRedacted(IMetadataScope scope)
    {
        if (!markedScopes.TryGetValue(scope, out var uses))
        {
            var other = scope switch
            {
                AssemblyNameReference name => IsFramework(name) ? null : Find(name)?.MainModule,
                _ => scope as ModuleDefinition,
            };
            uses = other is not null && UsesRedacted(other);
            markedScopes[scope] = uses;
        }

        return uses;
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
