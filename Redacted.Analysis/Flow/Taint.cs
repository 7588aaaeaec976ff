using Redacted.Analysis.Configuration;
using Redacted.Analysis.Graphs;
using Redacted.Names;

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

/// <summary>Where a flow starts: a hidden member, or a marked parameter.</summary>
/// <param name="type">The type that it is hidden in.</param>
/// <param name="member">Its name there.</param>
/// <param name="name">The marked member that it goes back to, as C# spells that.</param>
/// <param name="treatment">How it is hidden.</param>
sealed class Source(TypeDefinition type, string member, string name, Treatment treatment)
{
    public TypeDefinition Type { get; } = type;

    public string Member { get; } = member;

    public string Name { get; } = name;

    public Treatment Treatment { get; } = treatment;

    /// <summary>For a derived member: the steps from the marked member up to and including this one.</summary>
    public IReadOnlyList<string> Steps { get; init; } = [];

    /// <summary>Whether it is hidden by more than a mark on its type.</summary>
    public bool IsSpecific { get; init; } = true;

    /// <summary>
    /// Whether it is a connection string that only its name hides. Most pieces of one are no secrets.
    /// </summary>
    public bool IsCompound { get; init; }

    /// <summary>Whether it is a <c>Secret&lt;T&gt;</c>, which masks itself until the user reveals it.</summary>
    public bool MasksItself { get; init; }

    /// <summary>Whether the flow starts where a serializer reads the member with the rest of its object.</summary>
    public bool IsSerialized { get; init; }

    /// <summary>For a derived member: whether only a doubtful flow has reached it.</summary>
    public bool IsDoubtful { get; init; }

    public static bool NamesConnectionString(string name) => NamePattern.Normalize(name).Contains("CONNECTIONSTRING");
}

/// <summary>The steps that a taint took, the last first.</summary>
sealed record Trail(Value Step, Trail? Earlier);

/// <summary>Says that a value holds something of a source.</summary>
/// <param name="Context">Under which condition it does.</param>
/// <param name="Source">Null in a summary, where the taint stands for whatever a caller passes in.</param>
/// <param name="Strength">How much of the source it holds.</param>
/// <param name="Path">Where in the value, or null for the value itself.</param>
sealed record Taint(Context Context, Source? Source, Strength Strength, AccessPath? Path = null)
{
    /// <summary>The instruction that put the secret into an existing object, which was clean before.</summary>
    public Value? Since { get; init; }

    /// <summary>For messages only. Two taints that came by different ways are the same taint.</summary>
    public Trail? Trail { get; init; }

    /// <summary>
    /// Whether the flow took a step that most runs do not: into a callback that only some objects were given, or into a
    /// member by a piece of a text that is mostly something else.
    /// </summary>
    public bool IsOnlyPossible { get; init; }

    /// <summary>Such a flow is enough for a mask, and too little for a warning.</summary>
    public bool IsDoubtful => IsOnlyPossible || Source is { IsDoubtful: true };

    public bool HasContent => Strength >= Strength.Piece;

    /// <summary>Such a piece is masked in a log. The member that a parser stores it in goes by its own name.</summary>
    public bool IsSetting => Strength == Strength.Piece && Source!.IsCompound;

    public Taint AtMost(Strength limit) => Strength <= limit ? this : this with { Strength = limit };

    public Taint At(AccessPath? path) => this with { Path = path };

    /// <summary>The taint of an object that has this value in the given place.</summary>
    public Taint Within(AccessPath place) => At(place with { Rest = Path });

    public Taint Through(Value step) => this with { Trail = new Trail(step, Trail), Since = null };

    public bool Equals(Taint? other) =>
        other is not null
        && Context == other.Context
        && Source == other.Source
        && Strength == other.Strength
        && Since == other.Since
        && IsOnlyPossible == other.IsOnlyPossible
        && Path == other.Path;

    public override int GetHashCode() =>
        Context.GetHashCode() ^ (Source?.GetHashCode() ?? 0) ^ (Path?.Name.GetHashCode() ?? 0) ^ (int)Strength;
}
