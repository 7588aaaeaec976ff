using System.Diagnostics.CodeAnalysis;
using System.Text;
using NLog;
using NLog.MessageTemplates;
using Redacted.Shapes;
using Redacted.Views;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>
/// Redacts objects while NLog formats a message. That happens before any target sees the event, and would call
/// hidden getters and use up lazy sequences.
/// </summary>
sealed class RedactingFormatter(IValueFormatter inner, Installation installation) : IValueFormatter
{
    /// <summary>The formatter that NLog would use without us.</summary>
    public IValueFormatter Inner => inner;

    public bool WrapsTheUsers { get; } = inner.GetType().Assembly != typeof(IValueFormatter).Assembly;

    public static bool IsObject([NotNullWhen(true)] object? value) =>
        value is not (null or string or int or IView) && Shape.Of(value.GetType()).Kind != Kind.Scalar;

    public static RedactingFormatter Install(LogFactory factory, Installation installation)
    {
        var current = (IValueFormatter)factory.ServiceRepository.GetService(typeof(IValueFormatter));
        if (current is RedactingFormatter installed)
        {
            return installed;
        }

        var formatter = new RedactingFormatter(current, installation);
        factory.ServiceRepository.RegisterService(typeof(IValueFormatter), formatter);
        Internals.RenewMessageFormatter(factory);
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
        if (IsObject(value))
        {
            var asksForStructure = captureType == CaptureType.Serialize;
            var node = Readings.Record(installation.States.Policy, value, asksForStructure);
            value = (asksForStructure ? new Translator(installation.ReaderOf(true)) : Translator.ForPrinting).Translate(
                node
            );
        }

        return inner.FormatValue(value, format, captureType, formatProvider, builder);
    }
}
