using Redacted.Policies;

namespace Redacted.Walking;

/// <summary>
/// What can be said of a value from what it stores. The worst part decides. Only for an exception does that run code of
/// the user's: its overrides of <c>Message</c>, <c>Data</c>, <c>ToString()</c> and the like.
/// </summary>
enum Verdict
{
    Clean,

    /// <summary>No secret was seen, and a getter, a lazy sequence or a <c>ToString()</c> could give one.</summary>
    Unread,
    Hides,
}

/// <summary>A value that has been judged.</summary>
abstract class Node
{
    public abstract Verdict Verdict { get; }

    /// <summary>What <c>ToString()</c> gives, redacted.</summary>
    public abstract string Text { get; }
}

/// <summary>A value that a host may have as it is: a number, a scrubbed string, a mask or a frozen document.</summary>
sealed class Leaf(object? value, Verdict verdict = Verdict.Clean) : Node
{
    public static readonly Leaf TooMany = Hiding(Placeholder.TooMany);
    public static readonly Leaf TooDeep = new(Placeholder.TooDeep, Verdict.Unread);

    public object? Value => value;

    public override Verdict Verdict => verdict;

    public override string Text => value?.ToString() ?? "";

    public static Leaf Hiding(string replacement) => new(replacement, Verdict.Hides);
}

/// <summary>A value of which only the text can be shown: a document with a secret, or a task or a stream.</summary>
sealed class Opaque(Walk walk, object original, string text, Verdict verdict) : Node
{
    public Walk Walk => walk;

    public object Original => original;

    /// <summary>For a value that reading could block or use up, what stands for its members.</summary>
    public string? TypeName { get; init; }

    public override Verdict Verdict => verdict;

    public override string Text => text;
}
