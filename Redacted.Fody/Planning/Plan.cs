using Redacted.Fody.Diagnostics;
using Redacted.Fody.Marks;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Planning;

/// <summary>Everything decided about a module. Rewriting, recording and the report only carry it out.</summary>
sealed class Plan(Universe universe, List<Diagnostic> diagnostics)
{
    public Universe Universe { get; } = universe;

    public List<Diagnostic> Diagnostics { get; } = diagnostics;

    /// <summary>The module's types that hide or opt out something.</summary>
    public List<TypePlan> Types { get; } = [];

    public List<RecordPlan> Records { get; } = [];

    public List<MethodPlan> Methods { get; } = [];

    /// <summary>Methods near a hidden member that a user has opted out.</summary>
    public List<MethodDefinition> Reviewed { get; } = [];
}

/// <summary>Which members of a type are hidden, how and why, inherited ones included.</summary>
sealed record TypePlan(
    TypeMarks Marks,
    TypePlan? Base,
    Dictionary<string, Hiding> Hidden,
    Dictionary<string, OptOut> Shown
)
{
    public TypeDefinition Type => Marks.Type;

    /// <summary>The hidden members that the type's own printing takes care of. In an unwoven assembly, marks alone do nothing.</summary>
    public Dictionary<string, Hiding> Enforced { get; init; } = Hidden;

    /// <summary>A hidden member's name for a message, with its source when a reader would not see why it is hidden.</summary>
    public string Describe(string name) =>
        CompilerNames.Spell(Type, name) + (Hidden[name].Reason >= Reason.Storage ? $" ({Hidden[name].Why})" : "");

    public Treatment? TreatmentOf(string name) => Hidden.TryGetValue(name, out var hiding) ? hiding.Treatment : null;
}

/// <summary>One member in a record's text.</summary>
/// <param name="Member">How the compiler's code reads it.</param>
/// <param name="Owner">The record that declares it, as the record being printed names that.</param>
/// <param name="Treatment">Null for a member that shows.</param>
sealed record Slot(PrintedMember Member, TypeReference Owner, Treatment? Treatment);

/// <summary>A new body for a synthesized <c>PrintMembers</c>: an optional call to a base's, and then the slots.</summary>
sealed record MembersPlan(MethodDefinition Method, MethodReference? BaseCall, List<Slot> Slots);

/// <summary>A <c>ToString</c> that builds the whole text by itself.</summary>
sealed record TextPlan(MethodDefinition Method, string TypeName, List<Slot> Slots);

sealed record RecordPlan(MembersPlan? Members, TextPlan? Text);

/// <summary>A hand-written printing method or a generated logging one, and what in it becomes a mask.</summary>
sealed record MethodPlan(MethodDefinition Method, List<MaskedRead> Reads)
{
    public List<MaskedTag> Tags { get; init; } = [];
}

/// <summary>A call whose last argument is a hidden value, as an object.</summary>
sealed record MaskedTag(Instruction Call, Treatment Treatment);

sealed record MaskedRead(Instruction Read, Treatment Treatment, List<TextEdit> Edits);

/// <summary>How an instruction must change once the value that it handles is a string.</summary>
sealed record TextEdit(Instruction Instruction, TextEditKind Kind);

enum TextEditKind
{
    Drop,
    Store,
    Load,
    HasValue,
    AppendString,
    FormatString,
    SpanOfString,
}
