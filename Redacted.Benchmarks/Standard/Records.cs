namespace Redacted.Benchmarks.Standard;

public record User(Guid Id, string Nick, [Redacted] string Email, int Age, bool Active, [Redacted] string Password);

public static class Unmarked
{
    public record User(Guid Id, string Nick, string Email, int Age, bool Active, string Password);
}
