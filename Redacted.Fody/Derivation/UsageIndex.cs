using Redacted.Fody.Flow;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Derivation;

/// <summary>Which types mention which names, so that only code near a hidden member is analysed.</summary>
sealed class UsageIndex
{
    readonly Universe universe;
    readonly Dictionary<string, List<TypeDefinition>> users = [];
    readonly ILookup<TypeDefinition?, TypeDefinition> subtypes;

    public UsageIndex(Universe universe)
    {
        this.universe = universe;
        subtypes = universe.Types.ToLookup(universe.BaseOf);
        universe.Types.ForEach(type => Scan(type, type));
    }

    /// <summary>Types that may touch a hidden member that no name in this module leads to.</summary>
    public HashSet<TypeDefinition> Outward { get; } = [];

    /// <summary>Answers once for each name, since the types are then on their way.</summary>
    public List<TypeDefinition> TakeUsersOf(string name) =>
        users.TryGetValue(name, out var types) && users.Remove(name) ? types : [];

    public IEnumerable<TypeDefinition> SubtypesOf(TypeDefinition type) => subtypes[type];

    void Scan(TypeDefinition type, TypeDefinition user)
    {
        foreach (var method in type.Methods)
        {
            if (method.HasBody && !CompilerNames.IsSynthesized(method))
            {
                foreach (var instruction in method.Body.Instructions)
                {
                    if (
                        instruction.Operand is MemberReference member and not TypeReference
                        && instruction.OpCode.Code != Code.Stfld
                    )
                    {
                        Note(member, user);
                    }
                }
            }
        }

        if (type.HasNestedTypes)
        {
            foreach (var nested in type.NestedTypes.Where(CompilerNames.HoldsVariables))
            {
                Scan(nested, user);
            }
        }
    }

    void Note(MemberReference member, TypeDefinition user)
    {
        var name = member is MethodReference method
            ? CompilerNames.GetterName(method) ?? method.Name
            : CompilerNames.MemberName((FieldReference)member);
        if (!users.TryGetValue(name, out var types))
        {
            users[name] = types = [];
        }

        if (types.Count == 0 || types[types.Count - 1] != user)
        {
            types.Add(user);
        }

        if (
            member.DeclaringType.Scope != universe.Module
            && (
                universe.MayHavePlan(member.DeclaringType)
                || (member is MethodReference call && KnownCalls.IsSerializer(call))
            )
        )
        {
            Outward.Add(user);
        }
    }
}
