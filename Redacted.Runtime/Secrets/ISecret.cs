namespace Redacted;

/// <summary>Any <see cref="Secret{T}"/>, whatever it holds.</summary>
public interface ISecret
{
    /// <summary>
    /// The mask, <c>#</c> and the value's <see cref="Fingerprint"/>, as <c>Hash = true</c> prints it.
    /// </summary>
    string ToFingerprint();
}
