using Redacted.Policies;
using Redacted.Scrubbing;
using Redacted.Shapes;
using Redacted.Walking;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>
/// Applies marks, names and patterns to values that Serilog has captured, by whichever route. What has nothing to hide
/// comes back as it is.
/// </summary>
readonly struct CapturedValues(Policy policy)
{
    /// <summary>What is hidden in the object that a policy or an enricher made these values from.</summary>
    public HiddenContent? Source { get; init; }

    public static IEnumerable<KeyValuePair<string, object?>> Scalars(
        IEnumerable<KeyValuePair<string, LogEventPropertyValue>> properties
    ) => properties.Select(property => KeyValuePair.Create(property.Key, (property.Value as ScalarValue)?.Value));

    /// <returns>Null when the value is to be left out.</returns>
    public LogEventPropertyValue? Redact(string? name, LogEventPropertyValue value)
    {
        if (!policy.Names.Hides(name, (value as ScalarValue)?.Value))
        {
            return Redact(value);
        }

        if (!policy.Names.Replaces)
        {
            return policy.Names.Removes ? null : new ScalarValue(policy.Mask);
        }

        var original = value is ScalarValue scalar ? scalar.Value : value.ToString();
        return new ScalarValue(new StandInWalk(policy, Rendering.Text).VisitNamed(name, original));
    }

    public LogEventPropertyValue Redact(LogEventPropertyValue value) =>
        value switch
        {
            JudgedText judged when Source is null && ReferenceEquals(judged.Judge, policy.Text) => value,
            ScalarValue scalar => Redact(scalar),
            StructureValue structure => Redact(structure),
            SequenceValue sequence => Redact(sequence),
            DictionaryValue dictionary => Redact(dictionary),
            _ => RedactUnknown(value),
        };

    LogEventPropertyValue RedactUnknown(LogEventPropertyValue value) =>
        policy.Text.IsClean(value.ToString()) ? value : new ScalarValue(policy.Text.Scrub(value.ToString()));

    ScalarValue Redact(ScalarValue scalar)
    {
        if (scalar.Value is string text)
        {
            var masked = Source?.MaskValuesIn(text, policy.Mask) ?? text;
            var redacted = CapturedText.Redact(policy, masked, mayBeCut: scalar is not JudgedText);
            return ReferenceEquals(redacted, text) ? scalar : new ScalarValue(redacted);
        }

        if (policy.IsPlainlyClean(null, scalar.Value) || Inspection.Of(policy, scalar.Value) is { FoundSecret: false })
        {
            return scalar;
        }

        // A sink prints an object that Serilog has kept as a scalar.
        return new ScalarValue(
            scalar.Value is Uri uri ? policy.Text.Scrub(uri.OriginalString) : TextWalk.Of(policy, scalar.Value)
        );
    }

    StructureValue Redact(StructureValue structure)
    {
        // Without our policy, as in a sink inside WriteTo.Async, the tag is all that is left of the type.
        var shapes = structure is JudgedStructure ? [] : TaggedTypes.Of(structure);
        List<LogEventProperty>? changed = null;
        for (var i = 0; i < structure.Properties.Count; i++)
        {
            var property = structure.Properties[i];
            var value = Redact(structure, property, shapes);
            if (changed is null && !ReferenceEquals(value, property.Value))
            {
                changed = [.. structure.Properties.Take(i)];
            }

            if (value is not null)
            {
                changed?.Add(value == property.Value ? property : new LogEventProperty(property.Name, value));
            }
        }

        return changed is null ? structure : new JudgedStructure(policy.Names, changed, structure.TypeTag);
    }

    LogEventPropertyValue? Redact(StructureValue owner, LogEventProperty property, Shape[] shapes)
    {
        if (property is PlannedProperty planned)
        {
            return Redact(planned);
        }

        if (Source is not null && Source.TryGetMask(property.Name, out var mask))
        {
            return mask is null ? null : new ScalarValue(mask);
        }

        var neighbours = Scalars(owner.Properties.Select(other => KeyValuePair.Create(other.Name, other.Value)));
        if (IsHiddenInSource(property.Name, neighbours))
        {
            return new ScalarValue(policy.Mask);
        }

        if (TaggedTypes.HidingOf(shapes, property.Name) is { } hiding)
        {
            return hiding.IsOmitted ? null : new ScalarValue(TaggedTypes.MaskFor(hiding, property.Value));
        }

        if (policy.Names.IsLike((owner as JudgedStructure)?.Judge) || TaggedTypes.IsOptedOut(shapes, property.Name))
        {
            return Redact(property.Value);
        }

        var name = policy.Names.HeaderNameOf(owner.TypeTag, property.Name);
        return Redact(name ?? policy.Names.JudgedName(property.Name, neighbours), property.Value);
    }

    LogEventPropertyValue Redact(PlannedProperty property) =>
        property switch
        {
            { Masked: { } masked } when !property.Hiding!.IsRevealedAt(policy.Reveal) => new ScalarValue(masked),
            { Hiding: not null, Value: ScalarValue } => property.Value,
            _ => Redact(property.Value),
        };

    SequenceValue Redact(SequenceValue sequence)
    {
        var items = sequence.Elements;
        if (sequence is not JudgedSequence && IsNamedTuple(items, out var name))
        {
            return new JudgedSequence([items[0], Redact(name, items[1]) ?? new ScalarValue(policy.Mask)]);
        }

        List<LogEventPropertyValue>? changed = null;
        for (var i = 0; i < items.Count && i <= policy.Limits.MaxItems; i++)
        {
            var value = i < policy.Limits.MaxItems ? RedactItem(sequence, i) : new ScalarValue(Placeholder.TooMany);
            if (changed is null && !ReferenceEquals(value, items[i]))
            {
                changed = [.. items.Take(i)];
            }

            changed?.Add(value);
        }

        return changed is null ? sequence : new JudgedSequence(changed);
    }

    LogEventPropertyValue RedactItem(SequenceValue sequence, int index)
    {
        var item = sequence.Elements[index];
        var previous = index > 0 && sequence is not JudgedSequence ? sequence.Elements[index - 1] : null;
        var option = policy.Names.OptionHiding((previous as ScalarValue)?.Value, (item as ScalarValue)?.Value);
        return Redact(option, item) ?? new ScalarValue(policy.Mask);
    }

    // For {X}, Serilog turns ("Password", x) into a sequence. A list of names, ["Password", "Token"], looks the same.
    bool IsNamedTuple(IReadOnlyList<LogEventPropertyValue> items, out string? name)
    {
        name = items is [ScalarValue first, _] ? first.Value as string : null;
        return name is not null && !name.Contains(' ') && !name.Contains('=') && policy.Names.IsMatch(name);
    }

    DictionaryValue Redact(DictionaryValue dictionary)
    {
        var keys = new Keys(policy);
        var entries = new List<Field<LogEventPropertyValue>>();
        var isChanged = false;
        foreach (var (key, original) in dictionary.Elements)
        {
            if (entries.Count == policy.Limits.MaxItems)
            {
                entries.Add(new(keys.Unique(Placeholder.TooMany), new ScalarValue(Placeholder.TooMany)));
                isChanged = true;
                break;
            }

            var name = keys.Redact(key.Value!);
            var value = Redact(dictionary, Neighbours.NameIn(key.Value), original);
            isChanged |= !ReferenceEquals(name, key.Value) || !ReferenceEquals(value, original);
            if (value is not null)
            {
                entries.Add(new(name, value));
            }
        }

        return isChanged ? new JudgedDictionary(policy.Names, entries) : dictionary;
    }

    LogEventPropertyValue? Redact(DictionaryValue owner, string? key, LogEventPropertyValue value)
    {
        if (key is not null && Source is not null && Source.TryGetMask(key, out var mask))
        {
            return mask is null ? null : new ScalarValue(mask);
        }

        if (key is not null && Source is not null)
        {
            // The dictionary may stand for an object, whose value takes its name from a neighbour.
            var neighbours = Scalars(
                owner.Elements.Select(other => KeyValuePair.Create($"{other.Key.Value}", other.Value))
            );
            if (IsHiddenInSource(key, neighbours))
            {
                return new ScalarValue(policy.Mask);
            }

            var judged = policy.Names.JudgedName(key, neighbours);
            if (judged != key)
            {
                return Redact(judged, value);
            }
        }

        return policy.Names.IsLike((owner as JudgedDictionary)?.Judge) ? Redact(value) : Redact(key, value);
    }

    bool IsHiddenInSource(string name, IEnumerable<KeyValuePair<string, object?>> neighbours)
    {
        var source = Source;
        if (source is null)
        {
            return false;
        }

        // Reflection over EF Core's entries reaches every tracked entity, and texts that list all their values.
        if (source.HasTrackedEntities && name is "Context" or "DebugView")
        {
            return true;
        }

        if (!Neighbours.IsValue(name))
        {
            return false;
        }

        // { PropertyName = "RecoveryAnswer", CurrentValue = … }. A tracked value that names no member could be any.
        var members = neighbours
            .Where(other => Neighbours.GivesName(other.Key, name))
            .Select(other => other.Value)
            .OfType<string>()
            .ToList();
        return members.Count == 0
            ? source.HasTrackedEntities && name is "OriginalValue" or "CurrentValue"
            : members.Exists(member => source.TryGetMask(member, out _));
    }
}
