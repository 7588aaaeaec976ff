using Redacted.Policies;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// The keys of one dictionary. A key can be a secret too, and two that get the same mask must stay two.
/// </summary>
sealed class Keys(Policy policy)
{
    HashSet<object>? taken;
    int repeats = 1;

    /// <returns>The same key when it has nothing to hide.</returns>
    public object Redact(object key)
    {
        var redacted = key switch
        {
            null => null!,
            string text => policy.Text.Scrub(text),
            _ when Shape.Of(key.GetType()).Kind == Kind.Scalar || Inspection.Of(policy, key).IsClean => key,
            _ => TextWalk.Of(policy, key),
        };
        return ReferenceEquals(redacted, key) ? key : Unique(redacted);
    }

    public object Unique(object key)
    {
        taken ??= [];
        var unique = key;
        while (taken.Contains(unique))
        {
            repeats++;
            unique = $"{key} ({repeats})";
        }

        taken.Add(unique);
        return unique;
    }
}
