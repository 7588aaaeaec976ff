using Redacted.Analysis.Derivation;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>Knows which types have a <c>ToString</c> whose text weaving changes, here or in another assembly.</summary>
sealed class MaskedTypes(SecretAnalysis analysis, TypePlans types, RecordLayouts layouts, Plan plan)
{
    readonly Dictionary<TypeDefinition, List<Mask>> known = [];

    Universe Universe => analysis.Universe;

    /// <returns>
    /// The type that masks, which is this one or a part of this tuple. Null when the text is what it was.
    /// </returns>
    public TypeDefinition? MaskingTypeOf(TypeReference? type) =>
        TypesIn(type).FirstOrDefault(part => MasksOf(part).Count > 0);

    /// <summary>The masks in a type's text, with those in the text of the records that it prints.</summary>
    public List<Mask> MasksOf(TypeDefinition type) =>
        known.GetOrAdd(type, _ => [.. DepthFirst.PostOrder([type], PrintedTypesOf).SelectMany(OwnMasksOf)]);

    /// <summary>Whether the compiler writes the type's text, which no program is likely to read back.</summary>
    public bool PrintsAsRecord(TypeDefinition type) =>
        ToStringOf(type) is { } toString
        && layouts.IsCompilers(toString)
        && RecordLayouts.PrintMembersOf(type) is { } members
        && layouts.IsCompilers(members);

    MethodDefinition? ToStringOf(TypeDefinition type) =>
        Universe.SelfAndBases(type).SelectMany(level => level.Methods).FirstOrDefault(PrintingMethods.IsToString);

    IEnumerable<TypeDefinition> TypesIn(TypeReference? type)
    {
        type = TypeKinds.Unwrapped(type);
        if (type is GenericInstanceType tuple && TypeKinds.IsTuple(tuple))
        {
            return tuple.GenericArguments.SelectMany(TypesIn);
        }

        return
            type is not null
            && Universe.MayHavePlan(type)
            && Universe.Resolve(type) is { } definition
            && !CompilerNames.IsGenerated(definition)
            ? [definition]
            : [];
    }

    IEnumerable<TypeDefinition> PrintedTypesOf(TypeDefinition type) =>
        PrintsAsRecord(type)
            ? analysis
                .Marks.Of(type)
                .InstanceMembers()
                .Where(member => member.IsPublic)
                .SelectMany(member => TypesIn(member.Type))
            : [];

    IEnumerable<Mask> OwnMasksOf(TypeDefinition type)
    {
        if (Universe.SelfAndBases(type).FirstOrDefault(plan.TextOverrides.ContainsKey) is { } overriding)
        {
            return [new Mask(overriding, IsGuess: false)];
        }

        if (ToStringOf(type) is not { } toString)
        {
            return [];
        }

        var isRecord = layouts.IsCompilers(toString) && RecordLayouts.PrintMembersOf(type) is not null;
        if (!PrintsAsRecord(type))
        {
            return HandWrittenMasks(isRecord ? RecordLayouts.PrintMembersOf(type)! : toString, type);
        }

        // A base record prints the members that it declares.
        return from level in Universe.SelfAndBases(type).Select(types.Of)
            where !level.IsKeptIn(analysis)
            from hidden in level.Hidden
            where level.Marks.Find(hidden.Key) is { IsPublic: true, IsStatic: false }
            select new Mask(level.Type, hidden.Value.IsGuess);
    }

    // The plan of another assembly lists no methods, but its woven code has the mask in it.
    IEnumerable<Mask> HandWrittenMasks(MethodDefinition method, TypeDefinition type)
    {
        var hidden = types.Of(type).Hidden.Values;
        if (method.Module == Universe.Module)
        {
            var masks = plan.MaskedPrinting.ContainsKey(method) && (method.DeclaringType == type || hidden.Count > 0);
            return masks ? [new Mask(method.DeclaringType, !plan.MasksDeclared.Contains(method))] : [];
        }

        var hasMask =
            method.HasBody
            && method.Body.Instructions.Any(instruction =>
                (instruction.Operand is string text && hidden.Any(hiding => hiding.Treatment.Mask == text))
                || (hidden.Count > 0 && instruction.Operand is MethodReference { DeclaringType.Name: "MaskedCopy" })
            );
        return hasMask ? [new Mask(method.DeclaringType, hidden.All(hiding => hiding.IsGuess))] : [];
    }

    /// <summary>Whether the type's text is nothing but a hidden value.</summary>
    public bool IsConversion(TypeDefinition type)
    {
        if (MasksOf(type).Exists(mask => plan.Conversions.Contains(mask.In)) && !PrintsAsRecord(type))
        {
            return true;
        }

        return ToStringOf(type) is { HasBody: true } method
            && method.Module != Universe.Module
            && analysis
                .Index.GraphOf(method)
                .Returns.All(exit =>
                    exit.Operands[0].Literal is not null
                    || exit.Operands[0].Original.Method?.DeclaringType.Name == "Masking"
                );
    }

    /// <param name="In">The type whose code has the mask.</param>
    /// <param name="IsGuess">Whether only a name asks for it.</param>
    public sealed record Mask(TypeDefinition In, bool IsGuess);
}
