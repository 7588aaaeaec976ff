using Redacted.Fody.Diagnostics;
using Redacted.Fody.Recording;

namespace Redacted.Fody.Metadata;

/// <summary>The module being woven, and what can be known of the assemblies around it.</summary>
sealed class Universe(ModuleDefinition module)
{
    readonly Dictionary<IMetadataScope, bool> markedScopes = [];
    readonly Dictionary<ModuleDefinition, bool> wovenModules = [];
    readonly Dictionary<MemberReference, IMemberDefinition?> resolved = [];

    public ModuleDefinition Module { get; } = module;

    /// <summary>The types that a user wrote and that can have members to hide.</summary>
    public List<TypeDefinition> Types { get; } =
    [.. module.GetTypes().Where(type => !CompilerNames.IsGenerated(type) && !type.IsEnum)];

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
            markedScopes[scope] = marked =
                scope == Module
                || scope switch
                {
                    ModuleDefinition other => NamesOurAttributes(other),
                    AssemblyNameReference name when name != type.Module.TypeSystem.CoreLibrary => Find(name)
                        is { } assembly
                        && NamesOurAttributes(assembly.MainModule),
                    _ => false,
                };
        }

        return marked;
    }

    public bool IsWoven(ModuleDefinition candidate)
    {
        if (!wovenModules.TryGetValue(candidate, out var woven))
        {
            var format = candidate == Module ? null : PlanFormat.Of(candidate);
            wovenModules[candidate] = woven = format is not null;
            if (woven && format != PlanFormat.Current)
            {
                throw new DiagnosticException(Catalog.NewerPlan(candidate.Assembly.Name.Name, format!));
            }
        }

        return woven;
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

    IMemberDefinition? Cached(MemberReference member)
    {
        if (member is IMemberDefinition definition)
        {
            return definition;
        }

        if (!resolved.TryGetValue(member, out var found))
        {
            var scope = (member as TypeReference ?? member.DeclaringType).Scope;
            resolved[member] = found =
                scope is AssemblyNameReference name && Find(name) is null ? null : member.Resolve();
        }

        return found;
    }
}
