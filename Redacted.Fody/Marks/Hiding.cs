namespace Redacted.Fody.Marks;

/// <summary>Why a member is hidden, the most specific first. The numbers are part of the recorded plan.</summary>
enum Reason
{
    Mark = 0,
    Rule = 1,
    Type = 2,
    CommonName = 3,

    /// <summary>It stores the very value of a hidden member or parameter.</summary>
    Storage = 4,
    Derived = 5,
}

sealed record Hiding(Treatment Treatment, Reason Reason, string Why);

/// <param name="Why">The opt-out as the user wrote it.</param>
/// <param name="NamesMember">False when it stands on the whole type.</param>
sealed record OptOut(string Why, bool NamesMember);
