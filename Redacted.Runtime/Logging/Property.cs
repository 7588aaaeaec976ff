namespace Redacted.Logging;

/// <summary>A property of an event or a scope, before and after.</summary>
/// <param name="Name">Null for a positional argument.</param>
/// <param name="Original">What the caller gave.</param>
/// <param name="Value">What is logged: the same object, when there is nothing to hide.</param>
/// <param name="IsSettled">Whether it was hidden whole, so that the text around it has no more to say.</param>
/// <param name="IsRemoved">Whether it is left out of the structured output.</param>
readonly record struct Property(
    string? Name,
    object? Original,
    object? Value,
    bool IsSettled = false,
    bool IsRemoved = false
)
{
    public bool IsChanged => IsRemoved || !ReferenceEquals(Original, Value);
}
