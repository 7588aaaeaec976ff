namespace Redacted.Logging;

/// <summary>A property of an event or a scope, before and after.</summary>
/// <param name="Name">Null for a positional argument.</param>
/// <param name="Original">What the host has formatted.</param>
/// <param name="Value">What is logged: the same object, when there is nothing to hide.</param>
/// <param name="Change">Why the two differ.</param>
readonly record struct Property(string? Name, object? Original, object? Value, Change Change = Change.None)
{
    public bool IsChanged => Change != Change.None;

    /// <summary>Whether it is hidden whole, so that the text around it has no more to say.</summary>
    public bool IsSettled => Change is Change.Whole or Change.Removed;

    public bool IsRemoved => Change == Change.Removed;

    public static Property Unchanged(string? name, object? value) => new(name, value, value);
}

enum Change
{
    None,

    /// <summary>No secret was seen, and the value was replaced because not all of it could be seen.</summary>
    Precaution,

    /// <summary>A part of the value is hidden.</summary>
    Part,

    /// <summary>The value is hidden by its name, or by the text around it.</summary>
    Whole,

    /// <summary>It is masked in the text, and left out of the structured output.</summary>
    Removed,
}
