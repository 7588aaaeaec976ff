using Redacted.Analysis.Configuration;
using Redacted.Analysis.Flow;
using Redacted.Formats;

namespace Redacted.Analysis.Marks;

/// <summary>Why a member is hidden, the most specific first. The numbers are part of the recorded plan.</summary>
enum Reason
{
    Mark = 0,
    Rule = 1,
    Type = 2,
    CommonName = 3,

    /// <summary>It stores the very value of a hidden member or parameter.</summary>
    Storage = 4,
    Derived = PlanFormat.DerivedReason,
}

sealed record Hiding(Treatment Treatment, Reason Reason, string Why)
{
    /// <summary>Whether nothing but a name stands behind it, its own or that of the member it is derived from.</summary>
    public bool IsGuess { get; init; } = Reason == Reason.CommonName;

    /// <summary>Whether the mark is another library's attribute, which only an <c>&lt;Attribute&gt;</c> rule makes one.</summary>
    public bool IsAlias { get; init; }

    public Evidence Evidence => IsGuess ? Evidence.Guess : Evidence.Declared;

    public static Hiding ByName(Treatment treatment) => new(treatment, Reason.CommonName, "a common name");
}

/// <param name="Why">The opt-out as the user wrote it.</param>
/// <param name="NamesMember">False when it stands on the whole type.</param>
sealed record OptOut(string Why, bool NamesMember);

/// <param name="Treatment">How its value is hidden.</param>
/// <param name="HasMember">Whether a member has the parameter's name, and so its mark.</param>
/// <param name="IsExplicit">False when it only has a common name.</param>
sealed record ParameterMark(Treatment Treatment, bool HasMember, bool IsExplicit);
