using Redacted.Analysis.Configuration;

namespace Redacted.Analysis.Flow;

/// <summary>Why a value is taken for a secret.</summary>
enum Evidence
{
    /// <summary>It has a common name. That never fails a build, and never changes data.</summary>
    Guess,

    /// <summary>A user has marked it, or written a rule for it.</summary>
    Declared,
}

/// <summary>Where a flow starts. Two sources that say the same are one, so a program has only finitely many.</summary>
/// <param name="Name">The mark that it goes back to, as a message spells that.</param>
/// <param name="Member">The name of the member, parameter or key that is read.</param>
/// <param name="Treatment">How it is hidden.</param>
/// <param name="Evidence">Why.</param>
sealed record Source(string Name, string Member, Treatment Treatment, Evidence Evidence)
{
    /// <summary>The type that hides it, if it is a member or a constructor's parameter.</summary>
    public TypeDefinition? Type { get; init; }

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

    /// <summary>Whether it starts in an earlier project's code, and that project's own build could not know of it.</summary>
    public bool IsNewThere { get; init; }

    /// <summary>Whether it has had a warning of its own, so that the console and exceptions get none.</summary>
    public bool HasWarning { get; init; }

    /// <summary>Whether it is a guess under <c>CommonNames="Warn"</c>, which masks nothing.</summary>
    public bool OnlyWarns { get; init; }

    public override int GetHashCode() => Member.GetHashCode() ^ Name.GetHashCode();
}
