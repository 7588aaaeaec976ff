namespace Redacted.Analysis.Metadata;

/// <summary>Which types derive from which, with an interface counting as a base.</summary>
sealed class Hierarchy(Universe universe)
{
    readonly Dictionary<TypeDefinition, HashSet<TypeDefinition>> ancestors = [];
    readonly Dictionary<TypeDefinition, List<TypeDefinition>> descendants = [];

    ILookup<string, TypeDefinition> ByParentName =>
        field ??= universe
            .Types.Concat(
                universe
                    .EarlierProjects.SelectMany(module => module.GetTypes())
                    .Where(type => !CompilerNames.IsGenerated(type))
            )
            .SelectMany(Parents, (type, parent) => (type, parent))
            .ToLookup(link => link.parent.Name, link => link.type);

    HashSet<string?> BaseNames => field ??= [.. universe.Types.Select(type => type.BaseType?.Name)];

    public bool IsOrDerivesFrom(TypeDefinition type, TypeDefinition ancestor) =>
        type == ancestor || AncestorsOf(type).Contains(ancestor);

    public bool AreRelated(TypeDefinition one, TypeDefinition other) =>
        IsOrDerivesFrom(one, other) || IsOrDerivesFrom(other, one);

    public HashSet<TypeDefinition> AncestorsOf(TypeDefinition type)
    {
        if (ancestors.TryGetValue(type, out var all))
        {
            return all;
        }

        all = [];
        ancestors[type] = all;
        foreach (var parent in Parents(type).Select(universe.Resolve).OfType<TypeDefinition>())
        {
            all.Add(parent);
            all.UnionWith(AncestorsOf(parent));
        }

        return all;
    }

    public bool HasSubclasses(TypeDefinition type) => BaseNames.Contains(type.Name) && DescendantsOf(type).Count > 0;

    /// <summary>The types of this project and of earlier ones that derive from the type, at any distance.</summary>
    public List<TypeDefinition> DescendantsOf(TypeDefinition type)
    {
        if (!descendants.TryGetValue(type, out var all))
        {
            var children = type.IsSealed
                ? []
                : ByParentName[type.Name].Where(child => AncestorsOf(child).Contains(type) && child != type);
            descendants[type] = [];
            all = [.. children.SelectMany(child => DescendantsOf(child).Prepend(child)).Distinct()];
            descendants[type] = all;
        }

        return all;
    }

    static IEnumerable<TypeReference> Parents(TypeDefinition type)
    {
        var interfaces = type.Interfaces.Select(implementation => implementation.InterfaceType);
        return type.BaseType is null || type.BaseType.Is("System", "Object")
            ? interfaces
            : interfaces.Prepend(type.BaseType);
    }
}
