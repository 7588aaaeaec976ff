using System.ComponentModel;

namespace Redacted.CompilerServices;

/// <summary>An entry of the plan that the weaver records: a member of this type is opted out.</summary>
[AttributeUsage(
    AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface,
    AllowMultiple = true,
    Inherited = false
)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ShownMemberAttribute(string name, bool inherited) : Attribute
{
    /// <summary>The member's name.</summary>
    public string Name { get; } = name;

    /// <summary>Whether the opt-out names the member itself, and so holds in derived types too.</summary>
    public bool Inherited { get; } = inherited;
}
