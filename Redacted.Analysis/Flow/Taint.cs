using System.Runtime.CompilerServices;
using Redacted.Analysis.Graphs;

namespace Redacted.Analysis.Flow;

/// <summary>
/// How much of a source is left in a value. A flow is as strong as its weakest step, so the order of these matters.
/// </summary>
enum Strength
{
    /// <summary>It depends on whether the source is set.</summary>
    Presence,

    /// <summary>It was chosen by the source's content, or is a verdict on it.</summary>
    Choice,

    Length,

    /// <summary>It was cut out of the source, as by <c>Split</c> or <c>Substring</c>.</summary>
    Piece,

    /// <summary>The content, or some of it, may be in the value, perhaps beside other things.</summary>
    Content,

    /// <summary>The value is the source in another form, and nothing else.</summary>
    Converted,

    Exact,
}

/// <summary>The steps that a taint took, the last first. A step is an instruction, or else a derived member.</summary>
sealed class Trail(Value? step, string? member, Trail? earlier)
{
    public Value? Step { get; } = step;

    public string? Member { get; } = member;

    public Trail? Earlier { get; } = earlier;
}

/// <summary>Says that a taint holds only where the caller of a method passes this key for a parameter.</summary>
sealed record KeyCondition(ParameterDefinition Parameter, string Key);

/// <summary>
/// The fact that a value holds something of a source. Each part of it comes from a finite set, and the solver only ever
/// adds facts. So it ends, and below the limits of widening with the same facts in whatever order it works.
/// </summary>
/// <param name="Context">Under which condition it holds.</param>
/// <param name="Source">Null in a summary, where the taint stands for whatever a caller passes in.</param>
/// <param name="Strength">How much of the source the value holds.</param>
/// <param name="Path">Where in the value, or null for the value itself.</param>
sealed record Taint(Context Context, Source? Source, Strength Strength, AccessPath? Path = null)
{
    /// <summary>The instruction that put the secret into an existing object, which was clean before.</summary>
    public Value? Since { get; init; }

    public KeyCondition? Condition { get; init; }

    /// <summary>
    /// Whether the flow took a step that most runs do not, as into a callback that only some objects were given. That
    /// is enough for a mask, and too little for a warning of the program's own output.
    /// </summary>
    public bool IsDoubtful { get; init; }

    /// <summary>The first way by which it came, for warnings and the report. It is no part of the fact, and decides no mask.</summary>
    public Trail? Trail { get; init; }

    public Evidence Evidence => Source?.Evidence ?? ((Summary)Context).Evidence;

    public bool IsGuess => Evidence == Evidence.Guess;

    public bool HasContent => Strength >= Strength.Piece;

    /// <summary>Such a piece is masked in a log. The member that a parser stores it in goes by its own name.</summary>
    public bool IsSetting => Strength == Strength.Piece && Source!.IsCompound;

    public Taint AtMost(Strength limit) => Strength <= limit ? this : this with { Strength = limit };

    public Taint At(AccessPath? path) => this with { Path = path };

    /// <summary>The taint of an object that has this value at the given step.</summary>
    public Taint Within(Step step) => At(new AccessPath(step, Path));

    public Taint Through(Value step) => this with { Trail = new Trail(step, null, Trail), Since = null };

    /// <summary>What a taint in a summary means for the caller that has passed this one.</summary>
    public Taint Followed(Taint inSummary) =>
        AtMost(inSummary.Strength) with
        {
            Path = inSummary.Path,
            IsDoubtful = IsDoubtful || inSummary.IsDoubtful,
        };

    public bool Equals(Taint? other) =>
        other is not null
        && Context == other.Context
        && Strength == other.Strength
        && Since == other.Since
        && IsDoubtful == other.IsDoubtful
        && Source == other.Source
        && Path == other.Path
        && Condition == other.Condition;

    public override int GetHashCode() =>
        RuntimeHelpers.GetHashCode(Context)
        ^ RuntimeHelpers.GetHashCode(Since)
        ^ (Source?.GetHashCode() ?? 0)
        ^ (Path?.GetHashCode() ?? 0)
        ^ (int)Strength;
}
