using System.Reflection;
using System.Runtime.ExceptionServices;
using Redacted.Policies;
using Redacted.Shapes;
using Redacted.Views;
using Redacted.Walking;
using Serilog.Core;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>
/// Translates one level of the walk into Serilog's values, in the form that Serilog gives it. What lies inside goes
/// back through Serilog, so that the user's policies and limits apply to it.
/// </summary>
readonly struct Capture(Policy policy, ILogEventPropertyValueFactory factory, HostLimits host)
{
    readonly bool isAtDepth = host.IsAtDepth(factory);

    /// <summary>The branch whose part Serilog is capturing on this thread. The walk goes on from there.</summary>
    [field: ThreadStatic]
    public static Branch? Current { get; private set; }

    public LogEventPropertyValue Of(Branch node)
    {
        var outer = Current;
        Current = node;
        try
        {
            return node is CollectionNode collection ? OfCollection(collection) : OfObject(node);
        }
        finally
        {
            Current = outer;
        }
    }

    /// <summary>Behind <c>logging.Redact()</c>, a view is redacted already.</summary>
    public LogEventPropertyValue Of(ObjectView view)
    {
        var properties = new List<LogEventProperty>();
        foreach (var entry in view.Entries())
        {
            var value = view.ValueOf(entry);
            properties.Add(
                PropertyOf(entry.Name, entry.Field, value is string || isAtDepth ? Scalar(value) : Inner(value))
            );
        }

        return new JudgedStructure(policy.Names, properties, view.Tag);
    }

    static LogEventProperty PropertyOf(string name, Field? field, LogEventPropertyValue value) =>
        field?.Member is { Hiding: not null } or { IsOptedOut: true }
            ? new PlannedProperty(field.Member, value, field.IsRevealed ? field.Hiding!.TextFor(field.Value) : null)
            : new LogEventProperty(name, value);

    LogEventPropertyValue OfObject(Branch node)
    {
        var properties = new List<LogEventProperty>(node.Fields.Length);
        foreach (var field in node.Fields)
        {
            if (!field.Member!.IsField && !field.IsOmitted)
            {
                properties.Add(PropertyOf(field.Member.Name, field, Of(field)));
            }
        }

        if (node.Shape.IsTuple)
        {
            return new JudgedSequence(properties.Select(property => property.Value));
        }

        foreach (var (index, name) in node.Shape.UnreadableProperties)
        {
            properties.Insert(
                Math.Min(index, properties.Count),
                new LogEventProperty(name, Scalar(Translator.Unreadable))
            );
        }

        return new JudgedStructure(policy.Names, properties, node.Shape.Tag);
    }

    LogEventPropertyValue OfCollection(CollectionNode node)
    {
        var items = new List<(object? Key, LogEventPropertyValue Value)>();
        var keys = new Keys(policy);
        foreach (var field in node.Fields.Where(field => !field.IsOmitted))
        {
            var isCut = field.Key is string text && text.Length > host.Length;
            items.Add((isCut ? keys.Unique(Scalar(field.Key).Value!) : field.Key, Of(field)));
            if (items[^1].Value is ScalarValue { Value: Placeholder.TooMany } && node.Walk.IsSpent)
            {
                break;
            }
        }

        if (host.Audits && node.Failure is not null)
        {
            ExceptionDispatchInfo.Throw(node.Failure);
        }

        if (node.HasEntries)
        {
            // Past its depth, Serilog has null for each key, and leaves such entries out.
            return new JudgedDictionary(policy.Names, isAtDepth && host.DepthIsUsers ? [] : items);
        }

        var values = items.ConvertAll(item => item.Value);
        return new JudgedSequence(node.Shape.Kind == Kind.Dictionary ? DistinctPairs(values, keys) : values);
    }

    LogEventPropertyValue Of(Field field)
    {
        var isShown = !field.IsHidden || field.IsRevealed;
        var value = isShown ? field.Value : null;
        if (host.Audits && field.Failure is not null)
        {
            // Serilog reads a property by reflection, and so its caller expects the exception that reflection throws.
            throw new TargetInvocationException(field.Failure);
        }

        if (isAtDepth)
        {
            return Scalar(isShown ? value ?? field.Failure : policy.Mask);
        }

        if (!field.IsHidden && value is string text && text.Length > host.Length)
        {
            return new JudgedText(policy.Text, policy.Text.ScrubStart(text, host.Length - 1) + "…");
        }

        if (value is not (null or string or Uri or int or long or Guid or decimal))
        {
            return Inner(value);
        }

        return field.Node is Leaf leaf ? Scalar(leaf.Value) : Inner(((Branch)field.Node).Original);
    }

    LogEventPropertyValue Inner(object? value) => factory.CreatePropertyValue(value, destructureObjects: true);

    ScalarValue Scalar(object? value)
    {
        if (value is null || (isAtDepth && host.DepthIsUsers))
        {
            return ScalarValue.Null;
        }

        if (isAtDepth)
        {
            return new ScalarValue(Placeholder.TooDeep);
        }

        if (value is not string text)
        {
            return new ScalarValue(value);
        }

        return new JudgedText(
            policy.Text,
            text.Length > host.Length ? string.Concat(text.AsSpan(0, host.Length - 1), "…") : text
        );
    }

    /// <summary>Leaves out the pairs whose value was removed, and keeps apart two keys that got the same mask.</summary>
    List<LogEventPropertyValue> DistinctPairs(List<LogEventPropertyValue> items, Keys keys)
    {
        items.RemoveAll(item => item is JudgedStructure { Properties: [{ Name: "Key" }] });
        for (var i = 0; i < items.Count; i++)
        {
            if (
                items[i] is JudgedStructure { Properties: [{ Value: ScalarValue key } first, var value] } pair
                && Equals(key.Value, policy.Mask)
            )
            {
                var distinct = new LogEventProperty(first.Name, new ScalarValue(keys.Unique(policy.Mask)));
                items[i] = new JudgedStructure(policy.Names, [distinct, value], pair.TypeTag);
            }
        }

        return items;
    }
}
