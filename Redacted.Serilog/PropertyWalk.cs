using Redacted.Walking;
using Serilog.Core;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>Builds Serilog's values. What lies inside an object goes back through Serilog, so that the user's policies and limits apply to it.</summary>
sealed class PropertyWalk(Redactor redactor, ILogEventPropertyValueFactory factory, int maximumCount) : Walk<LogEventPropertyValue>(redactor)
{
    static readonly ScalarValue Masked = new("***");

    protected override int MaxItems => Math.Min(maximumCount, base.MaxItems);

    protected override LogEventPropertyValue Scalar(object? value) => value switch
    {
        null => ScalarValue.Null,
        "***" => Masked,
        string => factory.CreatePropertyValue(value, destructureObjects: true),
        _ => new ScalarValue(value),
    };

    protected override LogEventPropertyValue Child(object? value, Member? member) => value switch
    {
        string or Uri => Visit(value),
        null or int or bool or long or Guid => Scalar(value),
        _ => factory.CreatePropertyValue(value, destructureObjects: true),
    };

    protected override LogEventPropertyValue Visit(object value, Shape shape) => value is StandInObject standIn
        ? new JudgedStructure(Redactor, standIn.Fields.ConvertAll(field => new Field<LogEventPropertyValue>($"{field.Key}" is { Length: > 0 } key && !string.IsNullOrWhiteSpace(key) ? key : "?", field.Node is string ? Scalar(field.Node) : Child(field.Node, null), field.Member, field.Masked)), null)
        : base.Visit(value, shape);

    protected override LogEventPropertyValue Build(object value, Shape shape, List<Field<LogEventPropertyValue>> fields, bool isChanged) =>
        shape.Kind == Kind.Sequence || shape.IsTuple ? new SequenceValue(fields.ConvertAll(field => field.Node))
        : shape.Kind == Kind.Dictionary ? new JudgedDictionary(Redactor, fields)
        : new JudgedStructure(Redactor, fields, shape.Tag);
}

/// <summary>An object that the walk has been through. It tells a sink what the plan says of each member.</summary>
sealed class JudgedStructure(Redactor judge, List<Field<LogEventPropertyValue>> fields, string? tag) : StructureValue(PropertiesOf(fields), tag)
{
    public Redactor Judge { get; } = judge;

    public List<Field<LogEventPropertyValue>> Fields { get; } = fields;

    static LogEventProperty[] PropertiesOf(List<Field<LogEventPropertyValue>> fields)
    {
        var properties = new LogEventProperty[fields.Count];
        for (var i = 0; i < properties.Length; i++)
        {
            properties[i] = new LogEventProperty((string)fields[i].Key!, fields[i].Node);
        }

        return properties;
    }
}

/// <summary>A dictionary that the walk has been through.</summary>
sealed class JudgedDictionary(Redactor judge, List<Field<LogEventPropertyValue>> fields) : DictionaryValue(fields.Select(field => KeyValuePair.Create(new ScalarValue(field.Key), field.Node)))
{
    public Redactor Judge { get; } = judge;
}
