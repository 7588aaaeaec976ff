using Redacted.Walking;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>Applies names and patterns to values that Serilog has captured, by whichever route. What has nothing to hide comes back as it is.</summary>
readonly struct CapturedValues(Redactor redactor)
{
    /// <returns>Null when the value is to be left out.</returns>
    public LogEventPropertyValue? Redact(string? name, LogEventPropertyValue value)
    {
        if (name is null || !redactor.Names.IsMatch(name))
        {
            return Redact(value);
        }

        var original = !redactor.ReplacesNames ? null : value is ScalarValue scalar ? scalar.Value : value.ToString();
        return redactor.Redact(name, original, Wanted.Text) is { IsRemoved: false } property ? new ScalarValue(property.Value) : null;
    }

    static string? NameOfValue(StructureValue structure) =>
        structure.Properties.FirstOrDefault(property => property.Name is "Key" or "Name")?.Value is ScalarValue { Value: string name } ? name : null;

    LogEventPropertyValue Redact(LogEventPropertyValue value) => value switch
    {
        ScalarValue scalar => redactor.Redact(null, scalar.Value, Wanted.Text) is { IsChanged: true } property ? new ScalarValue(property.Value) : value,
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

    LogEventPropertyValue? Redact(StructureValue owner, LogEventProperty property) => property switch
    {
        PlannedProperty { Masked: { } masked } revealed when !revealed.Hiding!.IsRevealedAt(redactor.Reveal) => new ScalarValue(masked),
        PlannedProperty { Hiding: not null, Value: ScalarValue } => property.Value,
        _ when property is PlannedProperty || redactor.NamesAlike((owner as JudgedStructure)?.Judge) => Redact(property.Value),
        _ => Redact(property.Name == "Value" && NameOfValue(owner) is { } name && redactor.Names.IsMatch(name) ? name : property.Name, property.Value),
    };

    SequenceValue Redact(SequenceValue sequence)
    {
        List<LogEventPropertyValue>? changed = null;
        for (var i = 0; i < sequence.Elements.Count && i <= redactor.Limits.MaxItems; i++)
        {
            var value = i < redactor.Limits.MaxItems ? Redact(sequence.Elements[i]) : new ScalarValue(Trail.TooMany);
            changed ??= ReferenceEquals(value, sequence.Elements[i]) ? null : [.. sequence.Elements.Take(i)];
            changed?.Add(value);
        }

        return changed is null ? sequence : new SequenceValue(changed);
    }

    DictionaryValue Redact(DictionaryValue dictionary)
    {
        var (keys, entries, isChanged) = (new Keys(redactor), new List<KeyValuePair<ScalarValue, LogEventPropertyValue>>(), false);
        var isJudged = redactor.NamesAlike((dictionary as JudgedDictionary)?.Judge);
        foreach (var (key, original) in dictionary.Elements)
        {
            var (name, value) = (keys.Redact(key.Value), Redact(isJudged ? null : key.Value as string ?? (key.Value as Enum)?.ToString(), original));
            isChanged |= !ReferenceEquals(name, key.Value) || !ReferenceEquals(value, original);
            if (value is not null)
            {
                entries.Add(new(new ScalarValue(name), value));
            }
        }

        return isChanged ? new DictionaryValue(entries) : dictionary;
    }
}
