namespace Redacted;

/// <summary>How urgent a <see cref="Finding"/> is.</summary>
public enum Severity
{
    /// <summary>A guess, such as a string that looks random.</summary>
    Low = 0,

    /// <summary>Personal data that opens nothing, such as an e-mail address.</summary>
    Medium = 1,

    /// <summary>A credential, or a number that fraud can use.</summary>
    High = 2,

    /// <summary>A private key.</summary>
    Critical = 3,
}
