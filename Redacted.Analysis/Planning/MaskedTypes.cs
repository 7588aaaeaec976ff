using Redacted.Analysis.Derivation;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>Knows which types have a <c>ToString</c> whose text weaving changes, here or in another assembly.</summary>
sealed class MaskedTypes(SecretAnalysis analysis, TypePlans types, RecordLayouts layouts, Plan plan)
{
    readonly Dictionary<TypeDefinition, bool> known = [];

    Universe Universe => analysis.Universe;

    /// <returns>
    /// The type that masks, which is this one or a part of this tuple. Null when the text is what it was.
    /// </returns>
    public TypeDefinition? MaskingTypeOf(TypeReference? type)
    {
        type = TypeKinds.Unwrapped(type);
        if (type is GenericInstanceType tuple && TypeKinds.IsTuple(tuple))
        {
            return tuple.GenericArguments.Select(MaskingTypeOf).FirstOrDefault(part => part is not null);
        }

        return
            type is not null
            && Universe.MayHavePlan(type)
            && Universe.Resolve(type) is { } definition
            && Masks(definition)
            ? definition
            : null;
    }

    bool Masks(TypeDefinition type)
    {
        if (!known.TryGetValue(type, out var masks))
        {
            // A record may hold one of its own kind.
            known[type] = false;
            masks = Decide(type);
            known[type] = masks;
        }

        return masks;
    }

    bool Decide(TypeDefinition type)
    {
        var toString = Universe
            .SelfAndBases(type)
            .SelectMany(level => level.Methods)
            .FirstOrDefault(PrintingMethods.IsToString);
        if (toString is null || CompilerNames.IsGenerated(type))
        {
            return false;
        }

        var hidden = types.Of(type).Hidden;
        var printMembers = RecordLayouts.PrintMembersOf(type);
        if (!layouts.IsCompilers(toString) || printMembers is null)
        {
            return HasMask(toString, type);
        }

        if (!layouts.IsCompilers(printMembers))
        {
            return HasMask(printMembers, type);
        }

        return analysis
            .Marks.Of(type)
            .InstanceMembers()
            .Any(member =>
                member.IsPublic && (hidden.ContainsKey(member.Name) || MaskingTypeOf(member.Type) is not null)
            );
    }

    // The plan of another assembly lists no methods, but its woven code has the mask in it.
    bool HasMask(MethodDefinition method, TypeDefinition type)
    {
        if (method.Module == Universe.Module)
        {
            return plan.MaskedPrinting.ContainsKey(method)
                && (method.DeclaringType == type || types.Of(type).Hidden.Count > 0);
        }

        var masks = types.Of(type).Hidden.Values.Select(hiding => hiding.Treatment.Mask).ToList();
        return masks.Count > 0
            && method.HasBody
            && method.Body.Instructions.Any(instruction =>
                (instruction.Operand is string text && masks.Contains(text))
                || instruction.Operand is MethodReference { DeclaringType.Name: "MaskedCopy" }
            );
    }
}
