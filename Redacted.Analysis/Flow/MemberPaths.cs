using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;
using Redacted.Names;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Makes the step of an access path for a member, which says whether printing the object would show that member.
/// </summary>
sealed class MemberPaths(Universe universe)
{
    readonly Dictionary<(TypeDefinition, string), AccessPath> known = [];

    /// <returns>The most exact type of the object that may have a plan, or null.</returns>
    public TypeDefinition? PlannedTypeOf(MemberAccess member)
    {
        var exact = member.Receiver?.ObjectType;
        var type = exact is not null && universe.MayHavePlan(exact) ? exact : member.Declaring;
        return universe.MayHavePlan(type) && !CompilerNames.IsGenerated(type) ? universe.Resolve(type) : null;
    }

    public AccessPath To(MemberAccess member)
    {
        var planned = PlannedTypeOf(member);
        if ((planned ?? universe.Resolve(member.Declaring)) is not { } type)
        {
            return new AccessPath(member.Name, IsPrinted: true);
        }

        if (!known.TryGetValue((type, member.Name), out var path))
        {
            path = new AccessPath(member.Name, MayPrint(type, member.Name), planned);
            known[(type, member.Name)] = path;
        }

        return path;
    }

    bool MayPrint(TypeDefinition type, string member)
    {
        var isService = universe.Kinds.Of(type) is TypeKind.Service or TypeKind.Plumbing;
        if (!universe.MayHavePlan(type))
        {
            return !isService || universe.Kinds.OverridesToString(type);
        }

        var levels = universe.SelfAndBases(type).ToList();
        return (!isService && levels.Exists(level => HasPublicMember(level, member)))
            || ToStringMayRead(levels, member);
    }

    // A private field counts when a public property has its name.
    static bool HasPublicMember(TypeDefinition type, string member) =>
        type.Fields.Any(field => field.IsPublic && field.Name == member)
        || type.Properties.Any(property =>
            property.GetMethod is { IsPublic: true }
            && NamePattern.Normalize(property.Name) == NamePattern.Normalize(member)
        );

    static bool ToStringMayRead(List<TypeDefinition> levels, string member)
    {
        var methods = levels
            .SelectMany(level => level.Methods)
            .Where(method => method.HasBody)
            .ToLookup(method => method.Name);
        var printing = methods.SelectMany(overloads => overloads).Where(PrintingMethods.Includes);
        var reached = DepthFirst.PostOrder(printing, method =>
            Mentions(method).OfType<MethodReference>().Where(IsOwn).SelectMany(called => methods[called.Name])
        );
        return reached
            .SelectMany(Mentions)
            .Any(mention =>
                mention switch
                {
                    FieldReference field => CompilerNames.MemberName(field) == member,
                    MethodReference called => CompilerNames.GetterName(called) == member
                        || LibraryCalls.IsSerializer(called),
                    _ => false,
                }
            );

        bool IsOwn(MethodReference called) => levels.Exists(level => level.Name == called.DeclaringType.Name);
    }

    static IEnumerable<MemberReference> Mentions(MethodDefinition method) =>
        method.Body.Instructions.Select(instruction => instruction.Operand).OfType<MemberReference>();
}
