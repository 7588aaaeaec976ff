using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;
using Redacted.Policies;
using Redacted.Shapes;

namespace Redacted.Json;

/// <summary>
/// Judges a text that the serializer writes in pieces, where no name or pattern would match: the letters of a
/// <c>char[]</c>, or the properties of an <c>XElement</c>.
/// </summary>
static class PiecewiseText
{
    /// <summary>Whether the value is such a text with a secret, or a collection that holds one.</summary>
    public static bool HoldsSecret(Policy policy, object? value)
    {
        if (value is null or string or Uri or JsonElement or JsonNode)
        {
            return false;
        }

        var shape = Shape.Of(value.GetType());
        if (shape.Kind == Kind.Text)
        {
            return !policy.Text.IsClean(TextRules.ContentOf(value));
        }

        // An item has no property of its own under which a mask could be written.
        return ItemsThatMayBeLetters(value, shape)
            .Take(policy.Limits.MaxItems)
            .Any(item => IsLetters(item?.GetType()) && HoldsSecret(policy, item));
    }

    static IEnumerable<object?> ItemsThatMayBeLetters(object value, Shape shape)
    {
        var declared = shape.ContentType ?? typeof(object);
        if (!shape.IsStoredCollection || !(declared == typeof(object) || IsLetters(declared)))
        {
            return [];
        }

        return shape.Kind switch
        {
            Kind.Sequence => ((IEnumerable)value).Cast<object?>(),
            Kind.Dictionary => Entries.Of((IEnumerable)value).Select(entry => entry.Value),
            _ => [],
        };
    }

    static bool IsLetters(Type? type) =>
        type == typeof(char[]) || type == typeof(Memory<char>) || type == typeof(ReadOnlyMemory<char>);
}
