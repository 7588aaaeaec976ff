using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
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
            where type is not null && (MakesText(use) || printsToo(use))
            select (use, type),
        ];

    /// <summary>Also finds the text that a helper makes of the object, which it takes as an <c>object</c> or a <c>T</c>.</summary>
    public IEnumerable<(Use Use, TypeDefinition Type)> WithHelpersIn(IEnumerable<MethodDefinition> methods) =>
        In(DepthFirst.PostOrder(methods, CallersOfHelper), use => ParametersFor(use).Any())
            .GroupBy(found => found.Type, found => found.Use)
            .SelectMany(uses =>
                DepthFirst.PostOrder(uses, UsesInHelpers).Where(MakesText).Select(use => (use, uses.Key))
            );

    static bool TakesAnything(ParameterDefinition parameter) =>
        parameter.ParameterType is GenericParameter or { MetadataType: MetadataType.Object };

    IEnumerable<MethodDefinition> CallersOfHelper(MethodDefinition method) =>
        method.Parameters.Any(TakesAnything)
            ? analysis
                .Index.Of(method.Name)
                .Select(mention => mention.Method)
                .Where(caller => caller.Module == method.Module)
            : [];

    IEnumerable<Use> UsesInHelpers(Use use) =>
        ParametersFor(use).SelectMany(parameter => parameter.Copies()).SelectMany(copy => copy.Uses);

    IEnumerable<Value> ParametersFor(Use use) =>
        use is { Position: >= 0, User: { Method: not null, DelegateTarget: null } }
        && analysis.Sinks.KindOf(use) == SinkKind.None
            ? analysis
                .Solver.Dispatch.TargetsOf(use.User)
                .Where(helper => TakesAnything(helper.Parameters[use.Position]))
                .Select(helper => analysis.Index.GraphOf(helper).Argument(use.Argument))
            : [];

    bool MakesText(Use use) => CallsToString(use) || IsPartOfText(use);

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
