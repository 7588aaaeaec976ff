namespace Redacted;

/// <summary>
/// Marks a member that cannot carry <see cref="RedactedAttribute"/> itself, because it is inherited or generated.
/// </summary>
/// <param name="name">The name of a property or field of this type.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface, AllowMultiple = true)]
public sealed class RedactedMemberAttribute(string name) : Attribute
{
    /// <summary>The name of the member to hide.</summary>
    public string Name { get; } = name;

    /// <summary>
    /// The text that stands for the value. The default is <c>***</c>, or the <c>Mask</c> in FodyWeavers.xml.
    /// </summary>
    public string? Mask { get; set; }

    /// <summary>How many leading characters to show, provided that at least four stay hidden.</summary>
    public int ShowFirst { get; set; }

    /// <summary>How many trailing characters to show, provided that at least four stay hidden.</summary>
    public int ShowLast { get; set; }

    /// <summary>Follows the mask with a <see cref="Fingerprint"/>, so that log lines can be matched up.</summary>
    public bool Hash { get; set; }

    /// <summary>How sensitive the value is. <see cref="Sensitivity.Restricted"/> leaves the member out.</summary>
    public Sensitivity Level { get; set; } = Sensitivity.Sensitive;
}
