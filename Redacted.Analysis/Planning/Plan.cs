using Redacted.Analysis.Configuration;
using Redacted.Analysis.Derivation;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>Everything decided about a module. Rewriting, recording and the report only carry it out.</summary>
sealed class Plan(Universe universe, WeaverOptions options, List<Diagnostic> diagnostics)
{
    public WeaverOptions Options { get; } = options;

    public Universe Universe { get; } = universe;

    public List<Diagnostic> Diagnostics { get; } = diagnostics;

    /// <summary>The module's types that hide or opt out something.</summary>
    public List<TypePlan> Types { get; } = [];

    /// <summary>The secrets that are no member of the module's types.</summary>
    public List<HiddenValue> Values { get; } = [];

    public List<RecordPlan> Records { get; } = [];

    /// <summary>The changes to hand-written and generated methods.</summary>
    public List<Edit> Edits { get; } = [];

    /// <summary>The hand-written printing methods that get masks, each with what it masks.</summary>
    public Dictionary<MethodDefinition, HashSet<string>> MaskedPrinting { get; } = [];

    /// <summary>Those of them that mask more than guesses.</summary>
    public HashSet<MethodDefinition> MasksDeclared { get; } = [];

    /// <summary>The types whose hand-written text is nothing but a hidden value.</summary>
    public HashSet<TypeDefinition> Conversions { get; } = [];

    /// <summary>The types that get a <c>ToString</c> which returns the mask, since their base's would print a secret.</summary>
    public Dictionary<TypeDefinition, string> TextOverrides { get; } = [];

    /// <summary>The types whose text prints a guessed secret and stays as it is, each with its warning.</summary>
    public Dictionary<TypeDefinition, Diagnostic?> KeptTexts { get; } = [];

    /// <summary>The entries of the record that later projects read.</summary>
    public List<string> Flows { get; } = [];

    /// <summary>The methods for <c>[LogProperties]</c> that get masks.</summary>
    public HashSet<MethodDefinition> Flattened { get; } = [];

    public List<LoggedSecret> MaskedCalls { get; } = [];

    public HashSet<ParameterDefinition?> MaskedParameters { get; } = [];

    /// <summary>
    /// Methods near a hidden member that a user has opted out, each with the members that it still prints.
    /// </summary>
    public Dictionary<MethodDefinition, HashSet<string>> Reviewed { get; } = [];

    /// <summary>The types whose marks cannot be carried out, which fails the build.</summary>
    public HashSet<TypeDefinition> Uncovered { get; } = [];

    public void Add(IEnumerable<Edit> edits) => Edits.AddRange(edits);

    public void Keep(TypeDefinition type, Diagnostic? warning) => KeptTexts.GetOrAdd(type, _ => warning);

    /// <summary>Settles the texts that stay, some of which only an earlier round of planning has seen the reason for.</summary>
    public void KeepOnly(Dictionary<TypeDefinition, Diagnostic?> kept)
    {
        KeptTexts.Clear();
        foreach (var (type, warning) in kept)
        {
            Keep(type, warning);
        }

        Diagnostics.AddRange(kept.Values.OfType<Diagnostic>().Distinct());
    }
}

/// <summary>A parameter, a result, a key or a library's member that is hidden.</summary>
/// <param name="Name">Such as <c>Acme.Door.SignIn(word)</c>, <c>Acme.Vault.Next()</c> or <c>["Payments:Key"]</c>.</param>
/// <param name="Hiding">How and why.</param>
sealed record HiddenValue(string Name, Hiding Hiding);

/// <summary>Which members of a type are hidden, how and why, inherited ones included.</summary>
sealed record TypePlan(
    TypeMarks Marks,
    TypePlan? Base,
    Dictionary<string, Hiding> Hidden,
    Dictionary<string, OptOut> Shown
)
{
    public TypeDefinition Type => Marks.Type;

    /// <summary>
    /// The hidden members that the type's own printing takes care of. In an unwoven assembly, marks alone do nothing.
    /// </summary>
    public Dictionary<string, Hiding> Enforced { get; init; } = Hidden;

    public bool HidesOnlyGuesses => Hidden.Values.All(hiding => hiding.IsGuess);

    /// <summary>Whether the text that the compiler gives the type stays as it is.</summary>
    public bool IsKeptIn(SecretAnalysis analysis) => analysis.KeptTexts.Contains(Type) && HidesOnlyGuesses;

    public Hiding? EnforcedOn(string name) => Enforced.GetValueOrDefault(name);

    public Treatment? TreatmentOf(string name) => Hidden.TryGetValue(name, out var hiding) ? hiding.Treatment : null;
}

/// <summary>One member in a record's text.</summary>
/// <param name="Member">How the compiler's code reads it.</param>
/// <param name="Owner">The record that declares it, as the record being printed names that.</param>
/// <param name="Treatment">Null for a member that shows.</param>
sealed record Slot(PrintedMember Member, TypeReference Owner, Treatment? Treatment);

/// <summary>
/// A new body for a synthesized <c>PrintMembers</c>: an optional call to a base's, and then the slots.
/// </summary>
sealed record MembersPlan(MethodDefinition Method, MethodReference? BaseCall, List<Slot> Slots);

/// <summary>A <c>ToString</c> that builds the whole text by itself.</summary>
sealed record TextPlan(MethodDefinition Method, string TypeName, List<Slot> Slots);

sealed record RecordPlan(MembersPlan? Members, TextPlan? Text);
