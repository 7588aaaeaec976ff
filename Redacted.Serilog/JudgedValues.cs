using Redacted.Policies;
using Redacted.Shapes;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>An object that the walk has been through.</summary>
sealed class JudgedStructure(NameRules judge, IEnumerable<LogEventProperty> properties, string? tag)
    : StructureValue(properties, tag)
{
    public NameRules Judge { get; } = judge;
}

/// <summary>A member that the plan hides or opts out, which a sink could not otherwise know.</summary>
sealed class PlannedProperty(Member member, LogEventPropertyValue value, string? masked)
    : LogEventProperty(member.Name, value)
{
    public Hiding? Hiding { get; } = member.Hiding;

    /// <summary>For a member that was revealed, the text that it has otherwise.</summary>
    public string? Masked { get; } = masked;
}

/// <summary>A dictionary that the walk has been through.</summary>
sealed class JudgedDictionary(NameRules judge, List<(object? Key, LogEventPropertyValue Value)> entries)
    : DictionaryValue(entries.Select(entry => KeyValuePair.Create(new ScalarValue(entry.Key), entry.Value)))
{
    public NameRules Judge { get; } = judge;
}

/// <summary>A sequence that the walk has been through, and that is known to be no tuple.</summary>
sealed class JudgedSequence(IEnumerable<LogEventPropertyValue> items) : SequenceValue(items);

/// <summary>A text that was scrubbed when it was captured, before any limit cut it.</summary>
sealed class JudgedText(TextRules judge, string text) : ScalarValue(text)
{
    public TextRules Judge { get; } = judge;
}

/// <summary>What the user's function has put in place of a value. A later pass must not give it its own result.</summary>
sealed class Replacement(object? value) : ScalarValue(value);
