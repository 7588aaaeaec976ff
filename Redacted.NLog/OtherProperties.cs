using NLog;
using NLog.MessageTemplates;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>The properties of an event that are no arguments of its message.</summary>
static class OtherProperties
{
    public static IEnumerable<KeyValuePair<string, object?>> NeighboursIn(LogEventInfo original) =>
        original.Properties.Select(other => KeyValuePair.Create($"{other.Key}", (object?)other.Value));

    /// <returns>Those that change, or null when there are none.</returns>
    public static Dictionary<object, Property>? Redact(
        StateRedactor states,
        LogEventInfo original,
        MessageTemplateParameters holes
    )
    {
        if (!original.HasProperties || HasOnlyArguments(original, holes))
        {
            return null;
        }

        Dictionary<object, Property>? changed = null;
        foreach (var (key, value) in original.Properties)
        {
            if (IsArgument(holes, key, value))
            {
                continue;
            }

            var name = key as string ?? Walk.TextOf(states.Policy, key);
            if (states.Context.IsPlainlyClean(name, value))
            {
                continue;
            }

            var node = RedactingFormatter.IsObject(value) ? Readings.Of(original, states.Policy, value, false) : null;
            var property = states.Context.Redact(name, value, asksForStructure: false, NeighboursIn(original), node);
            if (property.IsChanged)
            {
                changed ??= [];
                changed[key] = property;
            }
        }

        return changed;
    }

    // Listing the properties makes NLog build a dictionary, which a look-up does not.
    static bool HasOnlyArguments(LogEventInfo original, MessageTemplateParameters holes)
    {
        if (holes.IsPositional || original.Properties.Count != holes.Count)
        {
            return false;
        }

        for (var i = 0; i < holes.Count; i++)
        {
            if (!original.Properties.TryGetValue(holes[i].Name, out var value) || value != holes[i].Value)
            {
                return false;
            }
        }

        return true;
    }

    public static void CopyTo(
        LogEventInfo copy,
        LogEventInfo original,
        MessageTemplateParameters holes,
        Dictionary<object, Property>? changed
    )
    {
        if (!original.HasProperties || HasOnlyArguments(original, holes))
        {
            return;
        }

        foreach (var (key, value) in original.Properties)
        {
            var property = changed?.GetValueOrDefault(key, Property.Unchanged(null, value))
                ?? Property.Unchanged(null, value);
            if (!property.IsRemoved && !IsArgument(holes, key, value))
            {
                copy.Properties[key] = property.Value;
            }
        }
    }

    static bool IsArgument(MessageTemplateParameters holes, object key, object? value)
    {
        for (var i = 0; i < holes.Count && !holes.IsPositional; i++)
        {
            if (ReferenceEquals(holes[i].Value, value) && holes[i].Name.Equals(key))
            {
                return true;
            }
        }

        return false;
    }
}
