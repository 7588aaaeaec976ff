using Redacted.Walking;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>An object that the walk has been through.</summary>
sealed class JudgedStructure(Redactor judge, IEnumerable<LogEventProperty> properties, string? tag)
    : StructureValue(properties, tag)
{
    public Redactor Judge { get; } = judge;
}

/// <summary>A member that the plan hides or opts out, which a sink could not otherwise know.</summary>
sealed class PlannedProperty(Member member, LogEventPropertyValue value, string? masked)
    : LogEventProperty(member.Label, value)
{
    public Hiding? Hiding { get; } = member.Hiding;

    /// <summary>For a member that was revealed, the text that it has otherwise.</summary>
    public string? Masked { get; } = masked;
}

/// <summary>A dictionary that the walk has been through.</summary>
sealed class JudgedDictionary(Redactor judge, List<Field<LogEventPropertyValue>> fields)
    : DictionaryValue(fields.Select(field => KeyValuePair.Create(new ScalarValue(field.Key), field.Node)))
{
    public Redactor Judge { get; } = judge;
}
