namespace Redacted.Secrets;

/// <summary>How secrets are written: masked, revealed, or revealed only to a <see cref="SecretProtection"/>.</summary>
sealed record SecretJsonMode(bool Reveals, SecretProtection? Protection)
{
    public static readonly SecretJsonMode Masked = new(false, null);
}
