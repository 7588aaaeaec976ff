namespace Redacted;

/// <summary>
/// Keeps the value of a member, a parameter or a method's result out of <c>ToString()</c> and logs. On a type it hides
/// every member. It passes to derived types and implementers.
/// </summary>
[AttributeUsage(
    AttributeTargets.Parameter
        | AttributeTargets.ReturnValue
        | AttributeTargets.Property
        | AttributeTargets.Field
        | AttributeTargets.Class
        | AttributeTargets.Struct
        | AttributeTargets.Interface
)]
public sealed class RedactedAttribute : Attribute
{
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
