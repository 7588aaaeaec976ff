using Redacted.Fody.Names;

namespace Redacted.Walking;

/// <summary>A property or field as a logger sees it.</summary>
/// <param name="Name">Its name in C#, by which the plan knows it.</param>
/// <param name="Label">Its name in the output.</param>
/// <param name="Read">Reads it from its owner.</param>
/// <param name="Hiding">How the plan hides it, if it does.</param>
/// <param name="IsOptedOut">Whether the plan says that its name is no reason to hide it.</param>
/// <param name="IsStored">Whether reading it runs no code of the user's.</param>
record Member(string Name, string Label, Func<object, object?> Read, Hiding? Hiding, bool IsOptedOut, bool IsStored)
{
    public bool HasCommonName { get; } = CommonNames.IsMatch(Name) || CommonNames.IsMatch(Label);

    /// <summary>Whether it is declared as a string, a number or the like.</summary>
    public bool IsLeaf { get; init; }
}
