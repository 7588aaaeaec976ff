using Redacted.Walking;
using Serilog.Core;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>Builds Serilog's values. What lies inside an object goes back through Serilog, so that the user's policies and limits apply to it.</summary>
sealed class PropertyWalk(Redactor redactor, ILogEventPropertyValueFactory factory, (int Count, int Length) limits)
    : Walk<LogEventPropertyValue>(redactor)
{
    protected override int MaxItems => Math.Min(limits.Count, base.MaxItems);

    protected override LogEventPropertyValue Scalar(object? value) =>
        value switch
        {
            null => ScalarValue.Null,
            string text when text.Length > limits.Length => factory.CreatePropertyValue(
                value,
                destructureObjects: true
            ),
            _ => new ScalarValue(value),
        };

    protected override LogEventPropertyValue Child(object? value, Member? member) =>
        value switch
        {
            string or Uri => Visit(value),
            null or int or bool or long or Guid => Scalar(value),
            _ => factory.CreatePropertyValue(value, destructureObjects: true),
        };

    // Behind logging.Redact(), the value is redacted already.
    protected override LogEventPropertyValue Visit(object value, Shape shape) =>
        value is StandInObject standIn
            ? Structure(
                standIn.Fields.ConvertAll(field => new Field<LogEventPropertyValue>(
                    LogEventProperty.IsValidName($"{field.Key}") ? $"{field.Key}" : "?",
                    field.Node is string ? Scalar(field.Node) : Child(field.Node, null),
                    field.Member,
                    field.Masked
                )),
                null
            )
            : base.Visit(value, shape);

    protected override LogEventPropertyValue Build(
        object value,
        Shape shape,
        List<Field<LogEventPropertyValue>> fields,
        bool isChanged
    ) =>
        shape.Kind == Kind.Sequence || shape.IsTuple ? new SequenceValue(fields.ConvertAll(field => field.Node))
        : shape.Kind == Kind.Dictionary ? new JudgedDictionary(Redactor, fields)
        : Structure(fields, shape.Tag);

    static LogEventProperty PropertyOf(Field<LogEventPropertyValue> field) =>
        field.Member is { Hiding: not null } or { IsOptedOut: true }
            ? new PlannedProperty(field.Member, field.Node, field.Masked)
            : new LogEventProperty((string)field.Key!, field.Node);

    JudgedStructure Structure(List<Field<LogEventPropertyValue>> fields, string? tag) =>
        new(Redactor, fields.ConvertAll(PropertyOf), tag);
}
