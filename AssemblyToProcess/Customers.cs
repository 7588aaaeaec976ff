using System.Text.Json.Serialization;
using Redacted;

namespace AssemblyToProcess;

/// <summary>An entity with a common name, a marked member and a marked number.</summary>
public class Customer
{
    public int Id { get; set; }

    public string Nick { get; set; } = "";

    public string Password { get; set; } = "";

    [Redacted]
    public string RecoveryAnswer { get; set; } = "";

    [Redacted]
    public int Locker { get; set; }
}

public record SignUp(
    string Nick,
    [Redacted] string RecoveryAnswer,
    [Redacted] [property: JsonPropertyName("mmn")] string MaidenName
);
