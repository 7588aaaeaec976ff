using Redacted.Views;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>A property of an event or a scope, before and after.</summary>
/// <param name="Name">Null for a positional argument.</param>
/// <param name="Original">What the host has formatted.</param>
/// <param name="Value">What is logged: the same object, when there is nothing to hide.</param>
/// <param name="Change">Why the two differ.</param>
readonly record struct Property(string? Name, object? Original, object? Value, Change Change = Change.None)
{
    /// <summary>What the walk has judged, if the value needed one.</summary>
    public Node? Node { get; init; }

    /// <summary>What the message is to print. It shares each read of the original with <see cref="Value"/>.</summary>
    public object? Printed => Node is Branch ? Translator.ForPrinting.Translate(Node) : Value;

    public bool IsChanged => Change != Change.None;

    /// <summary>Whether it is hidden whole, so that the text around it has no more to say.</summary>
    public bool IsSettled => Change is Change.Whole or Change.Removed;

    public bool IsRemoved => Change == Change.Removed;

    public static Property Unchanged(string? name, object? value) => new(name, value, value);
}

enum Change
{
    None,

    /// <summary>It is an object, for which the host is given a copy or a view, whether or not that hides something.</summary>
    View,

    /// <summary>A part of its text is hidden.</summary>
    Part,

    /// <summary>The value is hidden by its name, or by the text around it.</summary>
    Whole,

    /// <summary>It is masked in the text, and left out of the structured output.</summary>
    Removed,
}
