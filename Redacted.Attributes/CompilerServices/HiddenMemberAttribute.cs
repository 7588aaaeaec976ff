using System.ComponentModel;

namespace Redacted.CompilerServices;

/// <summary>An entry of the plan that the weaver records: this type hides a member.</summary>
[AttributeUsage(
    AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface,
    AllowMultiple = true,
    Inherited = false
)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HiddenMemberAttribute(
    string name,
    string mask,
    int showFirst,
    int showLast,
    bool hash,
    int level,
    int reason
) : Attribute
{
    /// <summary>The member's name, or <c>*</c> for every member that has no entry of its own.</summary>
    public string Name { get; } = name;

    /// <summary>The text that stands for the value.</summary>
    public string Mask { get; } = mask;

    /// <summary>How many leading characters show.</summary>
    public int ShowFirst { get; } = showFirst;

    /// <summary>How many trailing characters show.</summary>
    public int ShowLast { get; } = showLast;

    /// <summary>Whether a fingerprint follows the mask.</summary>
    public bool Hash { get; } = hash;

    /// <summary>The member's <see cref="Sensitivity"/>.</summary>
    public int Level { get; } = level;

    /// <summary>Why it is hidden, for the weaver of a downstream assembly.</summary>
    public int Reason { get; } = reason;
}
