using Redacted.Policies;
using Redacted.Shapes;
using Redacted.Walking;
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
sealed class JudgedDictionary(NameRules judge, List<Field<LogEventPropertyValue>> fields)
    : DictionaryValue(fields.Select(field => KeyValuePair.Create(new ScalarValue(field.Key), field.Node)))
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
