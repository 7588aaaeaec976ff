using System.Text;
using NLog;
using NLog.MessageTemplates;
using Redacted.Shapes;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>
/// Redacts <c>{@X}</c> while NLog formats a message. That happens before any target sees the event, and would call
/// hidden getters and use up lazy sequences.
/// </summary>
sealed class RedactingFormatter(IValueFormatter inner, Installation installation) : IValueFormatter
{
    /// <summary>The formatter that NLog would use without us.</summary>
    public IValueFormatter Inner => inner;

    public bool WrapsTheUsers { get; } = inner.GetType().Assembly != typeof(IValueFormatter).Assembly;

    public static RedactingFormatter Install(LogFactory factory, Installation installation)
    {
        var current = (IValueFormatter)factory.ServiceRepository.GetService(typeof(IValueFormatter));
        if (current is RedactingFormatter installed)
        {
            return installed;
        }

        var formatter = new RedactingFormatter(current, installation);
        factory.ServiceRepository.RegisterService(typeof(IValueFormatter), formatter);
        RenewMessageFormatter(factory);
        return formatter;
    }

    public bool FormatValue(
        object? value,
        string? format,
        CaptureType captureType,
        IFormatProvider? formatProvider,
        StringBuilder builder
    )
    {
        if (value is not (null or string or IConvertible or IStandIn))
        {
            value = Prepare(value, captureType);
        }

        return inner.FormatValue(value, format, captureType, formatProvider, builder);
    }

    /// <summary>
    /// The value with its secrets hidden. Findings are reported later, when the event reaches a target.
    /// </summary>
    public object? Serializable(object value, bool records)
    {
        if (value is string)
        {
            return value;
        }

        var policy = installation.States.Policy.Unreported();
        return new SnapshotWalk(policy, Rendering.Structure, records) { Fallback = installation.Fallback }.Visit(value);
    }

    // NLog's message formatter keeps the value formatter that it found at its first event. Setting its option again, to
    // what it is, makes a new one.
    static void RenewMessageFormatter(LogFactory factory)
    {
        var contract = Type.GetType("NLog.Internal.ILogMessageFormatter, NLog");
        var option = contract?.GetProperty("EnableMessageTemplateParser");
        if (option is not null)
        {
            var parses = (bool?)option.GetValue(factory.ServiceRepository.GetService(contract!));
            factory.Setup().SetupSerialization(serialization => serialization.ParseMessageTemplates(parses));
        }
    }

    object? Prepare(object value, CaptureType captureType)
    {
        if (captureType == CaptureType.Serialize)
        {
            return Serializable(value, records: true);
        }

        var isLazy =
            Shape.Of(value.GetType()) is { Kind: Kind.Sequence, IsStoredCollection: false, Plan.IsEmpty: true };
        return isLazy && captureType != CaptureType.Stringify
            ? SnapshotWalk.Record(value, installation.States.Policy.Limits)
            : value;
    }
}
