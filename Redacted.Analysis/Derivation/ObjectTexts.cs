using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Derivation;

/// <summary>Finds where objects of some types are made into text: by <c>ToString()</c>, or as a part of a longer one.</summary>
/// <param name="analysis">The analysis.</param>
/// <param name="wanted">Gives the type that is looked for, if a value of the given type has its text.</param>
sealed class ObjectTexts(SecretAnalysis analysis, Func<TypeReference?, TypeDefinition?> wanted)
{
    public static void Seed(Solver solver, Use use, Taint taint)
    {
        if (CallsToString(use))
        {
            solver.Add(use.User, taint);
        }
        else
        {
            solver.Add(use, taint);
        }
    }

    /// <param name="methods">Where to look.</param>
    /// <param name="printsToo">Which other uses print the object.</param>
    public List<(Use Use, TypeDefinition Type)> In(IEnumerable<MethodDefinition> methods, Func<Use, bool> printsToo) =>
        [
            .. from method in methods.Where(MentionsWantedType).ToList()
            from value in analysis.Index.GraphOf(method).Values
            where !value.IsCopy
            from use in value.Inputs
            let type = wanted(use.Value.ObjectType)
            where type is not null && (CallsToString(use) || IsPartOfText(use) || printsToo(use))
            select (use, type),
        ];

    // base.ToString() in a class without a base gives the type's name.
    static bool CallsToString(Use use) =>
        use is { Index: 0, User.Method: { Name: "ToString", HasThis: true } method }
        && !(use.User.Code == Code.Call && method.DeclaringType.Is("System", "Object"));

    bool IsPartOfText(Use use) => use.User.Code != Code.Newobj && analysis.Composers.TakesAsText(use);

    /// <summary>Spares most methods a graph: a value of a type has to come from somewhere that names the type.</summary>
    bool MentionsWantedType(MethodDefinition method)
    {
        var declared = method
            .Parameters.Select(parameter => parameter.ParameterType)
            .Append(CompilerNames.OwnerOf(method));
        var produced = method.Body.Instructions.Select(instruction =>
            instruction.Operand switch
            {
                FieldReference field => Generics.TypeOf(field),
                MethodReference { Name: ".ctor" } constructor => constructor.DeclaringType,
                MethodReference called => Generics.ResultOf(called),
                _ => instruction.Operand as TypeReference,
            }
        );
        return declared
            .Concat(produced)
            .Any(type => type is not null && wanted(type is ArrayType array ? array.ElementType : type) is not null);
    }
}
