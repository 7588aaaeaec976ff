using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;
using Redacted.Names;

namespace Redacted.Analysis.Libraries;

/// <summary>
/// Makes the step of an access path for a member, which says whether printing the object would show that member.
/// </summary>
sealed class MemberSteps(Universe universe)
{
    readonly Dictionary<(TypeDefinition, string), Step.Member> known = [];

    public Step.Member To(TypeReference holder, string member)
    {
        if (universe.Resolve(holder) is not { } type || CompilerNames.IsGenerated(type))
        {
            return new Step.Member(member, IsPrinted: true);
        }

        return known.GetOrAdd((type, member), _ => new Step.Member(
            member,
            MayPrint(type, member),
            universe.MayHavePlan(type) ? type : null
        ));
    }

    bool MayPrint(TypeDefinition type, string member)
    {
        var kind = universe.Kinds.Of(type);
        if (!universe.MayHavePlan(type))
        {
            return kind is not (TypeKind.Service or TypeKind.Plumbing) || universe.Kinds.OverridesToString(type);
        }

        // A logger takes other objects apart, but asks these only for their text.
        var isException = universe.Kinds.IsException(type);
        var showsPublicMembers = kind != TypeKind.Plumbing && !isException;
        var levels = universe.SelfAndBases(type).ToList();
        return (showsPublicMembers && levels.Exists(level => HasPublicMember(level, member)))
            || TextMayRead(levels.FindAll(universe.MayHavePlan), member, isException);
    }

    // A private field counts when a public property has its name.
    static bool HasPublicMember(TypeDefinition type, string member) =>
        type.Fields.Any(field => field.IsPublic && field.Name == member)
        || type.Properties.Any(property =>
            property.GetMethod is { IsPublic: true }
            && NamePattern.Normalize(property.Name) == NamePattern.Normalize(member)
        );

    static bool TextMayRead(List<TypeDefinition> levels, string member, bool isException)
    {
        var methods = levels
            .SelectMany(level => level.Methods)
            .Where(method => method.HasBody)
            .ToLookup(method => method.Name);
        var printing = methods
            .SelectMany(overloads => overloads)
            .Where(PrintingMethods.Includes)
            .Concat(isException ? methods["get_" + nameof(Exception.Message)] : []);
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
                        || Library.IsSerializer(called),
                    _ => false,
                }
            );

        bool IsOwn(MethodReference called) => levels.Exists(level => level.Name == called.DeclaringType.Name);
    }

    static IEnumerable<MemberReference> Mentions(MethodDefinition method) =>
        method.Body.Instructions.Select(instruction => instruction.Operand).OfType<MemberReference>();
}
