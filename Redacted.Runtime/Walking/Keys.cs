using Redacted.Logging;

namespace Redacted.Walking;

/// <summary>The keys of one dictionary. A key can be a secret too, and two that get the same mask must stay two.</summary>
sealed class Keys(Redactor redactor)
{
    readonly HashSet<object> taken = [];
    int repeats = 1;

    /// <summary>The name that a key gives its value, if it gives one.</summary>
    public static string? NameOf(object? key) => key as string ?? (key as Enum)?.ToString();

    public object Redact(object? key) =>
        Unique(
            key switch
            {
                null => "null",
                string text => redactor.Scrub(text),
                _ => Shape.Of(key.GetType()).Kind == Kind.Scalar ? key : redactor.TextOf(key),
            }
        );

    public object Unique(object key)
    {
        var unique = key;
        while (!taken.Add(unique))
        {
            unique = $"{key} ({++repeats})";
        }

        return unique;
    }
}
