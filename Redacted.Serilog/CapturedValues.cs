using Redacted.Logging.EntityFramework;
using Redacted.Policies;
using Redacted.Scrubbing;
using Redacted.Shapes;
using Redacted.Views;
using Redacted.Walking;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>
/// Applies marks, names and patterns to values that Serilog has captured, by whichever route. What has nothing to hide
/// comes back as it is.
/// </summary>
sealed class CapturedValues(Policy policy)
{
    int valuesLeft = policy.Limits.MaxValues;

    /// <summary>What is hidden in the object that a policy or an enricher made these values from.</summary>
    public HiddenContent? Source { get; init; }

    /// <summary>Whether that object leads into EF Core's change tracker.</summary>
    public bool HasTrackedEntities { get; init; }

    public static IEnumerable<KeyValuePair<string, object?>> Scalars(
        IEnumerable<KeyValuePair<string, LogEventPropertyValue>> properties
    ) => properties.Select(property => KeyValuePair.Create(property.Key, (property.Value as ScalarValue)?.Value));

    /// <returns>Null when the value is to be left out.</returns>
    public LogEventPropertyValue? Redact(string? name, LogEventPropertyValue value)
    {
        if (value is Replacement)
        {
            return value;
        }

        if (!policy.Names.Hides(name, (value as ScalarValue)?.Value))
        {
            return RedactShown(name, value);
        }

        if (!policy.Names.Replaces)
        {
            return policy.Names.Removes ? null : new ScalarValue(policy.Mask);
        }

        var original = value is ScalarValue scalar ? scalar.Value : value.ToString();
        var replaced = new Walk(policy).VisitNamed(name, original);
        return new Replacement(replaced is Leaf leaf ? leaf.Value : replaced.Text);
    }

    public LogEventPropertyValue Redact(LogEventPropertyValue value) =>
        value switch
        {
            JudgedText judged when Source is null && ReferenceEquals(judged.Judge, policy.Text) => value,
            ScalarValue scalar => Redact(scalar),
            _ when valuesLeft <= 0 => new ScalarValue(Placeholder.TooMany),
            StructureValue structure => Redact(structure),
            SequenceValue sequence => Redact(sequence),
            DictionaryValue dictionary => Redact(dictionary),
            _ => RedactUnknown(value),
        };

    // The name does not hide the value, and may exempt it from the patterns.
    LogEventPropertyValue RedactShown(string? name, LogEventPropertyValue value) =>
        value is ScalarValue { Value: string or Uri } && policy.Names.IsUnscrubbed(name)
            ? new CapturedValues(policy with { Text = policy.Text.KnownValuesOnly }) { Source = Source }.Redact(value)
            : Redact(value);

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

        if (policy.IsPlainlyClean(scalar.Value))
        {
            return scalar;
        }

        // A sink prints an object that Serilog has kept as a scalar, and is given the text that was judged.
        var node = new Walk(policy).Visit(scalar.Value);
        if (node is Leaf leaf)
        {
            return ReferenceEquals(leaf.Value, scalar.Value) ? scalar : new ScalarValue(leaf.Value);
        }

        return new ScalarValue(Translator.ForPrinting.Translate(node));
    }

    StructureValue Redact(StructureValue structure)
    {
        // Without our policy, as in a sink inside WriteTo.Async, the tag is all that is left of the type.
        var shapes = structure is JudgedStructure ? [] : TaggedTypes.Of(structure);
        List<LogEventProperty>? changed = null;
        valuesLeft -= structure.Properties.Count;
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

        if (Source?.HidingOf(property.Name) is { } marked)
        {
            return marked.IsOmitted ? null : new ScalarValue(Source.MaskOf(property.Name));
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
            return RedactShown(property.Name, property.Value);
        }

        var name = policy.Names.HeaderNameOf(owner.TypeTag, property.Name);
        return Redact(name ?? policy.Names.JudgedName(property.Name, neighbours), property.Value);
    }

    LogEventPropertyValue Redact(PlannedProperty property) =>
        property switch
        {
            { Masked: { } masked } when !property.Hiding!.IsRevealedAt(policy.Reveal) => new ScalarValue(masked),
            { Hiding: not null, Value: ScalarValue } => property.Value,
            _ => RedactShown(property.Name, property.Value),
        };

    SequenceValue Redact(SequenceValue sequence)
    {
        var items = sequence.Elements;
        if (sequence is not JudgedSequence && IsNamedTuple(items, out var name))
        {
            return new JudgedSequence([items[0], Redact(name, items[1]) ?? new ScalarValue(policy.Mask)]);
        }

        List<LogEventPropertyValue>? changed = null;
        var isCut = false;
        for (var i = 0; i < items.Count && !isCut; i++)
        {
            valuesLeft--;
            isCut = i >= policy.Limits.MaxItems || valuesLeft <= 0;
            var value = isCut ? new ScalarValue(Placeholder.TooMany) : RedactItem(sequence, i);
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
        var entries = new List<(object? Key, LogEventPropertyValue Value)>();
        var isChanged = false;
        foreach (var (key, original) in dictionary.Elements)
        {
            valuesLeft--;
            if (entries.Count == policy.Limits.MaxItems || valuesLeft <= 0)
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
        if (Source?.HidingOf(key) is { } marked)
        {
            return marked.IsOmitted ? null : new ScalarValue(Source.MaskOf(key!));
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

        return policy.Names.IsLike((owner as JudgedDictionary)?.Judge) ? RedactShown(key, value) : Redact(key, value);
    }

    bool IsHiddenInSource(string name, IEnumerable<KeyValuePair<string, object?>> neighbours)
    {
        var source = Source;
        if (source is null)
        {
            return false;
        }

        if (HasTrackedEntities && FailedSave.ListsEverything(name))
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
            ? HasTrackedEntities && FailedSave.IsTrackedValue(name)
            : members.Exists(member => source.HidingOf(member) is not null);
    }
}
