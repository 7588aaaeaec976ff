using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;

namespace Redacted.Audit.Findings;

/// <summary>Which of the members that some plans hide would be written if an object were logged whole.</summary>
sealed class PrintedMembers(IEnumerable<Plan> plans)
{
    readonly Dictionary<TypeDefinition, TypePlan> types = plans
        .SelectMany(plan => plan.Types)
        .ToDictionary(type => type.Type);
    readonly ILookup<TypeDefinition, string> handWritten = plans
        .SelectMany(plan => plan.MaskedPrinting)
        .SelectMany(method => method.Value.Select(member => (method.Key.DeclaringType, member)))
        .ToLookup(printed => printed.DeclaringType, printed => printed.member);
    readonly List<Universe> universes = [.. plans.Select(plan => plan.Universe)];

    /// <param name="type">The object's static type.</param>
    /// <param name="isTakenApart">Whether the logger reads its properties, and not its text.</param>
    /// <param name="universe">That of the code which logs it.</param>
    public List<string> Of(TypeReference type, bool isTakenApart, Universe universe)
    {
        var members = new List<string>();
        var seen = new HashSet<TypeDefinition>();
        var pending = new Queue<TypeReference>([type]);
        while (pending.Count > 0)
        {
            foreach (var next in OwnTypesIn(pending.Dequeue(), universe).Where(seen.Add))
            {
                var levels = universe.SelfAndBases(next).ToList();
                members.AddRange(isTakenApart ? [] : levels.SelectMany(level => handWritten[level]));
                if (!isTakenApart && !next.Methods.Any(PrintingMethods.IsPrintMembers))
                {
                    continue;
                }

                foreach (var (level, member) in PublicMembersOf(levels))
                {
                    if (HasSuspectName(next, member.Name))
                    {
                        members.Add(CompilerNames.Spell(level, member.Name));
                    }
                    else if (types.GetValueOrDefault(next)?.Hidden.ContainsKey(member.Name) != true)
                    {
                        pending.Enqueue(member.Type);
                    }
                }
            }
        }

        return members;
    }

    static IEnumerable<(TypeDefinition, Member)> PublicMembersOf(List<TypeDefinition> levels) =>
        from level in levels
        from member in Member.DeclaredBy(level).Values
        where member is { IsPublic: true, IsStatic: false }
        select (level, member);

    bool HasSuspectName(TypeDefinition type, string member) =>
        types.GetValueOrDefault(type)?.Hidden.GetValueOrDefault(member)?.Reason is Reason.Rule or Reason.CommonName;

    /// <summary>The program's types that a value of this type may be or hold.</summary>
    IEnumerable<TypeDefinition> OwnTypesIn(TypeReference type, Universe universe)
    {
        if (type is GenericParameter open)
        {
            // A pipeline's step logs its TRequest, which is any type that meets the constraint.
            return open
                .Constraints.Select(constraint => universe.Resolve(constraint.ConstraintType))
                .Where(constraint => constraint?.Namespace.Split('.')[0] is not (null or "System"))
                .SelectMany(constraint => Implementations(constraint!));
        }

        IEnumerable<TypeReference> parts = type switch
        {
            GenericInstanceType instance => instance.GenericArguments,
            TypeSpecification other => [other.ElementType],
            _ => [],
        };
        var itself = universe.Resolve(type) is { } definition && IsOwn(definition) ? Implementations(definition) : [];
        return itself.Concat(parts.SelectMany(part => OwnTypesIn(part, universe)));
    }

    IEnumerable<TypeDefinition> Implementations(TypeDefinition type) =>
        universes.SelectMany(universe => universe.Hierarchy.DescendantsOf(type)).Prepend(type).Where(IsOwn);

    bool IsOwn(TypeDefinition type) => universes.Exists(universe => universe.Module == type.Module);
}
