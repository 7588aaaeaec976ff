using Redacted;

namespace AssemblyToProcess;

public record User(int Id, string Name, [Redacted] string Password);

public record Admin(int Id, string Name, string Password, string Role) : User(Id, Name, Password);

public readonly record struct Pin([Redacted] int Digits, int Tries);

public record Payment(
    [Redacted(ShowLast = 4)] string Card,
    [Redacted(Mask = "<email>", Level = Sensitivity.Internal)] string Email,
    [Redacted(Hash = true)] string Account,
    [Redacted(Level = Sensitivity.Restricted)] string Cvv,
    decimal Amount
);

public record Database(string Host, [Redacted] string Pw)
{
    public string Connection => $"host={Host};pw={Pw}";
}

[Redacted]
public record Vault(string Content, [Unredacted] string TokenLabel);

public record Generated(string Kind, string LeaseToken);

public class Account
{
    public string Owner { get; set; } = "";

    [Redacted]
    public virtual string Key { get; set; } = "";

    public override string ToString() => $"{Owner}:{Key}";
}

public class Explosive
{
    public string Label { get; set; } = "";

    [Redacted]
    public string Fuse => throw new InvalidOperationException($"The hidden getter of {Label} was called.");
}
