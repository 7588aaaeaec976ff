using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Derivation;

/// <summary>
/// What a serializer would find in an object of some type: its public members, and theirs, through collections too.
/// </summary>
/// <param name="analysis">The analysis so far.</param>
/// <param name="library">The namespace of the serializer, or of the logger that takes the object apart.</param>
/// <param name="withChosen">
/// Whether a member counts that a secret only chooses, which is hidden but is no source.
/// </param>
sealed class HiddenContents(SecretAnalysis analysis, string library, bool withChosen = false)
{
    readonly Dictionary<TypeDefinition, List<TypeDefinition>> neighbours = [];
    readonly HashSet<TypeDefinition> clean = [];
    readonly Dictionary<(TypeDefinition?, bool), Source?> found = [];

    Universe Universe => analysis.Universe;

    /// <returns>The nearest hidden member, or null. One that is declared goes before any guess.</returns>
    public Source? FirstIn(TypeReference? type, bool withSubtypes = true)
    {
        var start = (Universe.Resolve(type), withSubtypes);
        return type is { IsGenericInstance: false } && start.Item1 is not null
            ? found.GetOrAdd(start, _ => Search(type, withSubtypes))
            : Search(type, withSubtypes);
    }

    Source? Search(TypeReference? type, bool withSubtypes)
    {
        Source? guess = null;
        var seen = new HashSet<TypeDefinition>();
        var pending = new Queue<TypeDefinition>(TypesIn(type, withSubtypes));
        while (pending.Count > 0)
        {
            var next = pending.Dequeue();
            if (clean.Contains(next) || !seen.Add(next))
            {
                continue;
            }

            var hidden = MembersOf(next)
                .Select(member => SourceOf(next, member.Name))
                .Where(source => source is { MasksItself: false })
                .ToList();
            if (hidden.Find(source => source!.Evidence == Evidence.Declared) is { } declared)
            {
                return declared;
            }

            // Most assemblies with guesses declare nothing, and a search of all their types for each call would take long.
            guess ??= hidden.FirstOrDefault();
            if (guess is not null && !analysis.Marks.HasDeclaredAny)
            {
                return guess;
            }

            foreach (var neighbour in NeighboursOf(next))
            {
                pending.Enqueue(neighbour);
            }
        }

        if (guess is null)
        {
            clean.UnionWith(seen);
        }

        return guess;
    }

    /// <summary>Whether the type, or one of its own members, can hold an object of any type.</summary>
    public bool IsOpen(TypeReference? type) =>
        IsOpenItself(type)
        || TypesIn(type, withSubtypes: false).SelectMany(MembersOf).Any(member => IsOpenItself(member.Type));

    Source? SourceOf(TypeDefinition type, string member)
    {
        var causes = withChosen
            ? Universe.SelfAndBases(type).SelectMany(level => analysis.Members.CausesOf(level, member))
            : [];
        return analysis.Members.SourceOf(type, member)
            ?? (analysis.Marks.Of(type).Shown.ContainsKey(member) ? null : causes.FirstOrDefault()?.Source);
    }

    bool IsOpenItself(TypeReference? type) =>
        type switch
        {
            null or GenericParameter or { MetadataType: MetadataType.Object } => true,
            GenericInstanceType instance => instance.GenericArguments.Any(IsOpenItself),
            TypeSpecification other => IsOpenItself(other.ElementType),
            _ => Universe.Resolve(type) is { IsAbstract: true, IsSealed: false } && !Universe.IsFramework(type),
        };

    bool IsIgnored(Member member) =>
        member.Property?.CustomAttributes.Any(attribute =>
            attribute.AttributeType.Name == "JsonIgnoreAttribute"
            && !attribute.HasProperties
            && IsOfLibrary(attribute.AttributeType)
        ) == true;

    // Each library has a JsonIgnore of its own, and their namespaces differ from the first word on.
    bool IsOfLibrary(TypeReference attribute) => attribute.Namespace.Split('.')[0] == library.Split('.')[0];

    static bool IsOptedIn(ICustomAttributeProvider? member) =>
        member?.CustomAttributes.Any(attribute =>
            attribute.AttributeType.Name is "JsonIncludeAttribute" or "JsonPropertyAttribute" or "DataMemberAttribute"
        ) == true;

    IEnumerable<Member> MembersOf(TypeDefinition type) =>
        analysis
            .Marks.Of(type)
            .InstanceMembers()
            .Where(member =>
                (member.IsPublic || IsOptedIn(member.Property) || IsOptedIn(member.Field)) && !IsIgnored(member)
            );

    List<TypeDefinition> NeighboursOf(TypeDefinition type)
    {
        if (!neighbours.TryGetValue(type, out var all))
        {
            var inherited = Universe
                .SelfAndBases(type)
                .Select(level => level.BaseType)
                .OfType<GenericInstanceType>()
                .SelectMany(parent => parent.GenericArguments);
            all =
            [
                .. MembersOf(type)
                    .Select(member => member.Type)
                    .Concat(inherited)
                    .SelectMany(held => TypesIn(held, withSubtypes: true))
                    .Distinct(),
            ];
            neighbours[type] = all;
        }

        return all;
    }

    IEnumerable<TypeDefinition> TypesIn(TypeReference? type, bool withSubtypes)
    {
        var named = DepthFirst
            .PostOrder<TypeReference>(type is null ? [] : [type], Parts)
            .Where(Universe.MayHavePlan)
            .Select(Universe.Resolve)
            .OfType<TypeDefinition>();
        named = named.Where(definition => !CompilerNames.IsGenerated(definition) && !definition.IsEnum).Reverse();
        return withSubtypes
            ? named.SelectMany(definition => Universe.Hierarchy.DescendantsOf(definition).Prepend(definition))
            : named;

        static IEnumerable<TypeReference> Parts(TypeReference whole) =>
            whole switch
            {
                GenericInstanceType instance => instance.GenericArguments,
                TypeSpecification other => [other.ElementType],
                _ => [],
            };
    }
}
