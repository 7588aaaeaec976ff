using Redacted.Analysis.Graphs;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Flow;

/// <summary>Says how much of a taint a value can hold, by its type.</summary>
static class Capacity
{
    /// <returns>Null when it can hold nothing of it.</returns>
    public static Taint? Fit(Taint taint, Value value, Universe universe)
    {
        var type = TypeKinds.Unwrapped(value.Type);
        var kinds = universe.Kinds;
        if (taint.Path is not null)
        {
            return kinds.IsAtom(type) ? null : taint;
        }

        if (ReadsFixedByte(value, type))
        {
            return taint with { IsDoubtful = true };
        }

        return kinds.Of(type) switch
        {
            TypeKind.Verdict => taint.AtMost(Choices.TestsPresence(value) ? Strength.Presence : Strength.Choice),
            TypeKind.Scalar when taint.IsGuess && !TakesGuess(type, taint.Strength, universe) => taint.AtMost(
                Strength.Choice
            ),
            TypeKind.Service when taint.Strength is Strength.Piece or Strength.Content => taint.Within(
                InsideOf(type!, universe)
            ),
            TypeKind.Plumbing when taint.Strength != Strength.Exact && !Conveys(type!, kinds) => null,
            _ => taint,
        };
    }

    /// <summary>
    /// After a cast to string, the value is not the object that has the secret in some member. After a cast to one of the
    /// user's classes, it is not the text that a name was guessed to hold.
    /// </summary>
    public static bool SurvivesCast(Taint taint, TypeReference? type, Universe universe)
    {
        if (type is null)
        {
            return true;
        }

        var isOtherObject =
            universe.Kinds.Of(type) is TypeKind.Service
            || (universe.Kinds.Of(type) is TypeKind.Data && universe.MayHavePlan(type));
        return taint.Path is null ? !(taint.IsGuess && isOtherObject) : !universe.Kinds.IsAtom(type);
    }

    public static Step.Inside InsideOf(TypeReference type, Universe universe) =>
        new(IsPrinted: !universe.MayHavePlan(type) && universe.Kinds.OverridesToString(type));

    /// <summary>A letter is a piece of the text, and a number may be the whole of it. A date or an enum is neither.</summary>
    public static bool TakesGuess(TypeReference? type, Strength strength, Universe universe)
    {
        type = TypeKinds.Unwrapped(type);
        if (universe.Kinds.Of(type) != TypeKind.Scalar || type!.MetadataType is MetadataType.Char or MetadataType.Byte)
        {
            return true;
        }

        return strength == Strength.Exact || (strength == Strength.Converted && type.IsPrimitive);
    }

    /// <summary>In a buffer that holds a secret somewhere, the byte at a constant place is mostly a header's or a reply's.</summary>
    static bool ReadsFixedByte(Value read, TypeReference? type) =>
        (read.Code == Code.Ldelem_U1 || type?.MetadataType == MetadataType.Byte)
        && read.Operands.Count == 2
        && read.Operands[1].IsConstant;

    // A stream or a channel has content that can be read, and a logger or a lock has none.
    static bool Conveys(TypeReference plumbing, TypeKinds kinds) =>
        kinds.IsWriter(plumbing) || (plumbing.IsGenericInstance && !kinds.IsDelegate(plumbing));
}
