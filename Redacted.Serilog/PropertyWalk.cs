using System.Reflection;
using Redacted.Policies;
using Redacted.Shapes;
using Redacted.Walking;
using Serilog.Core;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>
/// Builds one level of Serilog's values, in the form that Serilog gives it. What lies inside goes back through Serilog,
/// so that the user's policies and limits apply to it.
/// </summary>
sealed class PropertyWalk(Policy policy, ILogEventPropertyValueFactory factory, HostLimits host)
    : Walk<LogEventPropertyValue>(policy)
{
    const string Unreadable = "Accessing this property is not supported via Reflection API";

    readonly bool isAtDepth = host.IsAtDepth(factory);

    protected override int HostsMaxItems => host.Count;

    protected override bool PassesOnFailures => host.Audits;

    // Serilog reads a property by reflection, and so its caller expects the exception that reflection throws.
    protected override object? Read(Member member, object owner)
    {
        try
        {
            return member.Read(owner);
        }
        catch (Exception exception) when (host.Audits)
        {
            throw new TargetInvocationException(exception);
        }
    }

    protected override LogEventPropertyValue Scalar(object? value)
    {
        if (value is null || (isAtDepth && host.DepthIsUsers))
        {
            return ScalarValue.Null;
        }

        if (isAtDepth)
        {
            return new ScalarValue(Placeholder.TooDeep);
        }

        return value is string text && text.Length > host.Length
            ? new JudgedText(Policy.Text, string.Concat(text.AsSpan(0, host.Length - 1), "…"))
            : new ScalarValue(value);
    }

    protected override LogEventPropertyValue Child(object? value) =>
        value switch
        {
            _ when isAtDepth => Scalar(value),
            string text when text.Length > host.Length => new JudgedText(
                Policy.Text,
                Policy.Text.ScrubStart(text, host.Length - 1) + "…"
            ),
            string or Uri => Visit(value),
            null or int or bool or long or Guid => Scalar(value),
            _ => factory.CreatePropertyValue(value, destructureObjects: true),
        };

    protected override bool Includes(Member member) => !member.IsField;

    protected override bool HasEntries(Shape shape) => host.IsDictionary(shape.Type);

    // Behind logging.Redact(), a stand-in is redacted already.
    protected override LogEventPropertyValue Visit(object value, Shape shape)
    {
        if (value is not StandInObject standIn)
        {
            return base.Visit(value, shape);
        }

        var fields = standIn.Fields.Select(field => new Field<LogEventPropertyValue>(
            field.Key,
            field.Node is string ? Scalar(field.Node) : Child(field.Node),
            field.Member,
            field.Masked
        ));
        return new JudgedStructure(Policy.Names, fields.Select(PropertyOf), standIn.Shape.Tag);
    }

    protected override LogEventPropertyValue Build(
        object value,
        Shape shape,
        List<Field<LogEventPropertyValue>> fields,
        Outcome outcome
    )
    {
        if (HasEntries(shape))
        {
            // Past its depth, Serilog has null for each key, and leaves such entries out.
            return new JudgedDictionary(Policy.Names, isAtDepth && host.DepthIsUsers ? [] : fields.ConvertAll(CutKey));
        }

        if (shape.Kind == Kind.Dictionary)
        {
            return new JudgedSequence(DistinctPairs(fields));
        }

        if (shape.Kind == Kind.Sequence || shape.IsTuple)
        {
            return new JudgedSequence(fields.ConvertAll(field => field.Node));
        }

        var properties = fields.ConvertAll(PropertyOf);
        AddUnreadable(properties, shape);
        return new JudgedStructure(Policy.Names, properties, shape.Tag);
    }

    static LogEventProperty PropertyOf(Field<LogEventPropertyValue> field) =>
        field.Member is { Hiding: not null } or { IsOptedOut: true }
            ? new PlannedProperty(field.Member, field.Node, field.Masked)
            : new LogEventProperty((string)field.Key!, field.Node);

    Field<LogEventPropertyValue> CutKey(Field<LogEventPropertyValue> entry) =>
        entry.Key is string key && key.Length > host.Length
            ? entry with
            {
                Key = new Keys(Policy).Unique(((ScalarValue)Scalar(key)).Value!),
            }
            : entry;

    // A property such as Memory<T>.Span cannot be boxed, and Serilog says so in its place.
    void AddUnreadable(List<LogEventProperty> properties, Shape shape)
    {
        foreach (var (index, name) in shape.UnreadableProperties)
        {
            properties.Insert(Math.Min(index, properties.Count), new LogEventProperty(name, Scalar(Unreadable)));
        }
    }

    /// <summary>
    /// Leaves out the pairs whose value was removed, and keeps apart two keys that got the same mask.
    /// </summary>
    IEnumerable<LogEventPropertyValue> DistinctPairs(List<Field<LogEventPropertyValue>> items)
    {
        var keys = new Keys(Policy);
        foreach (var (_, item, _, _) in items)
        {
            if (item is JudgedStructure { Properties: [{ Name: "Key" }] })
            {
                continue;
            }

            if (
                item is JudgedStructure { Properties: [{ Value: ScalarValue key }, var value] } pair
                && Equals(key.Value, Policy.Mask)
            )
            {
                var distinct = new LogEventProperty(pair.Properties[0].Name, new ScalarValue(keys.Unique(Policy.Mask)));
                yield return new JudgedStructure(Policy.Names, [distinct, value], pair.TypeTag);
            }
            else
            {
                yield return item;
            }
        }
    }
}
