#pragma warning disable EXTEXP0003 // Transitive is experimental, and users use it.
using Microsoft.Extensions.Logging;
using Redacted;

namespace AssemblyToProcess;

public record Order(int Number, [Redacted] User? Buyer, User Seller, [Redacted] int[] Codes);

public static partial class Log
{
    [LoggerMessage(Level = LogLevel.Error, Message = "Paid by {admin}")]
    public static partial void Paid(
        ILogger logger,
        [LogProperties] Payment payment,
        [LogProperties] Admin admin,
        [LogProperties] Pin? digits,
        [LogProperties] Database target
    );

    [LoggerMessage(Level = LogLevel.Error, Message = "Ordered")]
    public static partial void Ordered(
        ILogger logger,
        [LogProperties(Transitive = true, SkipNullProperties = true)] Order order
    );

    [LoggerMessage(Level = LogLevel.Error, Message = "{Name} signed in with {Proof}")]
    public static partial void SignedIn(ILogger logger, string name, [Redacted(ShowLast = 4)] string proof);

    [LoggerMessage(Level = LogLevel.Error, Message = "{A} {B} {C} {D} {E} {Name} {Proof}")]
    public static partial void Many(
        ILogger logger,
        int a,
        int b,
        int c,
        int d,
        int e,
        string name,
        [Redacted] string proof
    );
}
