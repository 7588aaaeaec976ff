using Redacted.Walking;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>Applies names and patterns to values that Serilog has captured, by whichever route. What has nothing to hide comes back as it is.</summary>
/// <param name="redactor">The sink's options.</param>
/// <param name="marked">Names of marked members, where the values are a copy that someone made by reflection.</param>
readonly struct CapturedValues(Redactor redactor, HashSet<string>? marked = null)
{
    public static IEnumerable<KeyValuePair<string, object?>> Scalars(
        IEnumerable<KeyValuePair<string, LogEventPropertyValue>> properties
    ) => properties.Select(property => KeyValuePair.Create(property.Key, (property.Value as ScalarValue)?.Value));

    /// <returns>Null when the value is to be left out.</returns>
    public LogEventPropertyValue? Redact(string? name, LogEventPropertyValue value)
    {
        if (name is null || !redactor.Names.IsMatch(name))
        {
            return Redact(value);
        }

        var original =
            !redactor.ReplacesNames ? null
            : value is ScalarValue scalar ? scalar.Value
            : value.ToString();
        return redactor.Redact(name, original, Wanted.Text) is { IsRemoved: false } property
            ? new ScalarValue(property.Value)
            : null;
    }

    LogEventPropertyValue Redact(LogEventPropertyValue value) =>
        value switch
        {
            ScalarValue scalar => redactor.Redact(null, scalar.Value, Wanted.Text) is { IsChanged: true } property
                ? new ScalarValue(property.Value)
                : value,
            StructureValue structure => Redact(structure),
            SequenceValue sequence => Redact(sequence),
            DictionaryValue dictionary => Redact(dictionary),
            _ => new ScalarValue(redactor.Scrub(value.ToString())),
        };

    StructureValue Redact(StructureValue structure)
    {
        List<LogEventProperty>? changed = null;
        for (var i = 0; i < structure.Properties.Count; i++)
        {
            var property = structure.Properties[i];
            var value = Redact(structure, property);
            changed ??= ReferenceEquals(value, property.Value) ? null : [.. structure.Properties.Take(i)];
            if (value is not null)
            {
                changed?.Add(value == property.Value ? property : new LogEventProperty(property.Name, value));
            }
        }

        return changed is null ? structure : new StructureValue(changed, structure.TypeTag);
    }

    LogEventPropertyValue? Redact(StructureValue owner, LogEventProperty property) =>
        property switch
        {
            PlannedProperty { Masked: { } masked } revealed when !revealed.Hiding!.IsRevealedAt(redactor.Reveal) =>
                new ScalarValue(masked),
            PlannedProperty { Hiding: not null, Value: ScalarValue } => property.Value,
            _ when property is PlannedProperty || redactor.NamesAlike((owner as JudgedStructure)?.Judge) => Redact(
                property.Value
            ),
            _ => Redact(
                (
                    Redactor.IsValue(property.Name)
                        ? redactor.NameOfValue(
                            Scalars(owner.Properties.Select(other => KeyValuePair.Create(other.Name, other.Value)))
                        )
                        : null
                ) ?? property.Name,
                property.Value
            ),
        };

    SequenceValue Redact(SequenceValue sequence)
    {
        List<LogEventPropertyValue>? changed = null;
        for (var i = 0; i < sequence.Elements.Count && i <= redactor.Limits.MaxItems; i++)
        {
            var value =
                i < redactor.Limits.MaxItems
                    ? RedactPair(sequence.Elements[i]) ?? Redact(sequence.Elements[i])
                    : new ScalarValue(Trail.TooMany);
            changed ??= ReferenceEquals(value, sequence.Elements[i]) ? null : [.. sequence.Elements.Take(i)];
            changed?.Add(value);
        }

        return changed is null ? sequence : new SequenceValue(changed);
    }

    // For {X}, Serilog knows only Dictionary<,>. Headers and other collections of pairs reach us as texts like "[Cookie, a=b]".
    ScalarValue? RedactPair(LogEventPropertyValue item) =>
        item is ScalarValue { Value: string text }
        && text is ['[', .., ']']
        && text.IndexOf(", ", StringComparison.Ordinal) is > 1 and var comma
        && text[1..comma] is var name
        && redactor.Names.IsMatch(name)
            ? new ScalarValue($"[{redactor.Scrub(name)}, {redactor.Mask}]")
            : null;

    DictionaryValue Redact(DictionaryValue dictionary)
    {
        var (keys, entries, isChanged) = (
            new Keys(redactor),
            new List<KeyValuePair<ScalarValue, LogEventPropertyValue>>(),
            false
        );
        var isJudged = redactor.NamesAlike((dictionary as JudgedDictionary)?.Judge);
        foreach (var (key, original) in dictionary.Elements)
        {
            var (name, value) = (
                keys.Redact(key.Value),
                key.Value is string member && marked?.Contains(member) == true
                    ? new ScalarValue(redactor.Mask)
                    : Redact(isJudged ? null : Keys.NameOf(key.Value), original)
            );
            isChanged |= !ReferenceEquals(name, key.Value) || !ReferenceEquals(value, original);
            if (value is not null)
            {
                entries.Add(new(new ScalarValue(name), value));
            }
        }

        return isChanged ? new DictionaryValue(entries) : dictionary;
    }
}
