using Redacted.Analysis.Configuration;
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

sealed record Hiding(Treatment Treatment, Reason Reason, string Why);

/// <param name="Why">The opt-out as the user wrote it.</param>
/// <param name="NamesMember">False when it stands on the whole type.</param>
sealed record OptOut(string Why, bool NamesMember);

/// <param name="Treatment">How its value is hidden.</param>
/// <param name="HasMember">Whether a member has the parameter's name, and so its mark.</param>
/// <param name="IsExplicit">False when it only has a common name.</param>
sealed record ParameterMark(Treatment Treatment, bool HasMember, bool IsExplicit);
