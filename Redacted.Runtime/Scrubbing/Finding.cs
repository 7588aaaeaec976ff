namespace Redacted;

/// <summary>Where a secret stands in a text. It never holds the secret.</summary>
/// <param name="Rule">The name of the rule. Where matches overlap, it is the most severe one's.</param>
/// <param name="Severity">The rule's severity.</param>
/// <param name="Index">The index of its first UTF-16 character.</param>
/// <param name="Length">Its length in UTF-16 characters.</param>
public readonly record struct Finding(string Rule, Severity Severity, int Index, int Length);
