namespace Redacted.Benchmarks.Printing;

public static class Marked
{
    public record User(Guid Id, string Nick, [Redacted] string Email, int Age, bool Active, [Redacted] string Password);

    public sealed record SealedUser(
        Guid Id,
        string Nick,
        [Redacted] string Email,
        int Age,
        bool Active,
        [Redacted] string Password
    );

    public record struct StructUser(
        Guid Id,
        string Nick,
        [Redacted] string Email,
        int Age,
        bool Active,
        [Redacted] string Password
    );

    public sealed record Card(int Id, [Redacted(ShowLast = 4)] string Number);

    public record Entity(Guid Id);

    public record Person(Guid Id, string Nick, [Redacted] string Email) : Entity(Id);

    public sealed record Admin(Guid Id, string Nick, string Email, int Age, [Redacted] string Password)
        : Person(Id, Nick, Email);

    public sealed record Wide(
        int M0,
        string M1,
        long M2,
        int M3,
        string M4,
        long M5,
        int M6,
        string M7,
        long M8,
        [Redacted] int M9,
        string M10,
        long M11,
        int M12,
        string M13,
        long M14,
        int M15,
        string M16,
        long M17,
        int M18,
        [Redacted] string M19,
        long M20,
        int M21,
        string M22,
        long M23,
        int M24,
        string M25,
        long M26,
        int M27,
        string M28,
        [Redacted] long M29
    );

    [Redacted]
    public sealed record Token(string Value, int Version);

    public sealed record Nested(User User, Version Client, [Redacted] string Session);

    public sealed record Outside(int Number, [Redacted] string Key)
        : Standard.Unmarked.User(Guid.Empty, "ada", "a", 1, true, "p");
}

/// <summary>The same records as the compiler prints them.</summary>
public static class Unmarked
{
    public record User(Guid Id, string Nick, string Email, int Age, bool Active, string Password);

    public sealed record SealedUser(Guid Id, string Nick, string Email, int Age, bool Active, string Password);

    public record struct StructUser(Guid Id, string Nick, string Email, int Age, bool Active, string Password);

    public sealed record Card(int Id, string Number);

    public record Entity(Guid Id);

    public record Person(Guid Id, string Nick, string Email) : Entity(Id);

    public sealed record Admin(Guid Id, string Nick, string Email, int Age, string Password) : Person(Id, Nick, Email);

    public sealed record Wide(
        int M0,
        string M1,
        long M2,
        int M3,
        string M4,
        long M5,
        int M6,
        string M7,
        long M8,
        int M9,
        string M10,
        long M11,
        int M12,
        string M13,
        long M14,
        int M15,
        string M16,
        long M17,
        int M18,
        string M19,
        long M20,
        int M21,
        string M22,
        long M23,
        int M24,
        string M25,
        long M26,
        int M27,
        string M28,
        long M29
    );

    public sealed record Token(string Value, int Version);

    public sealed record Nested(User User, Version Client, string Session);

    public sealed record Outside(int Number, string Key) : Standard.Unmarked.User(Guid.Empty, "ada", "a", 1, true, "p");
}
