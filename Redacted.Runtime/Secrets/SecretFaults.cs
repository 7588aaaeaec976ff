namespace Redacted.Secrets;

/// <summary>
/// Why a secret could not be read. Parsers quote their input, so a cause is named by its type and never attached.
/// </summary>
static class SecretFaults
{
    public const string MaskRead =
        "The value is the mask '***' and not the secret: whoever wrote it masked it. "
        + "To pass a secret on, write it with RevealSecrets() or ProtectSecrets().";

    public static string NotConverted(Type valueType, Exception cause) =>
        $"The value of a Secret<{valueType.Name}> is not a valid {valueType.Name} ({cause.GetType().Name}). "
        + "It is not shown, since it may be secret.";
}
