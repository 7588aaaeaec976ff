using Redacted.Policies;

namespace Redacted.Walking;

/// <summary>
/// The keys of one dictionary. A key can be a secret too, and two that get the same mask must stay two.
/// </summary>
sealed class Keys(Policy policy)
{
    HashSet<object>? taken;
    int repeats = 1;

    /// <returns>The same key when it has nothing to hide, and cannot come to have.</returns>
    public object Redact(object key)
    {
        var redacted = key is string text ? policy.Text.Scrub(text) : RedactObject(key);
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

    object RedactObject(object key)
    {
        var node = new Walk(policy).Visit(key);
        var isFixed = node is Leaf or Branch { Shape.IsImmutable: true } or Branch { Shape.IsTuple: true };
        return isFixed && node.Verdict == Verdict.Clean ? key : node.Text;
    }
}
