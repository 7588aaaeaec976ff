using System.Text;
using NLog;
using NLog.MessageTemplates;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>
/// Prints a stand-in as its text. It also redacts <c>{@X}</c>, because NLog formats a message before any target sees it,
/// and would call hidden getters.
/// </summary>
sealed class RedactingFormatter(IValueFormatter inner, Installation installation) : IValueFormatter
{
    public bool FormatValue(object? value, string? format, CaptureType captureType, IFormatProvider? formatProvider, StringBuilder builder)
    {
        value = captureType == CaptureType.Serialize ? new StandInWalk(installation.Redactor.Quiet, Wanted.Structure).Visit(value) : AsText(value);
        return inner.FormatValue(value, format, captureType, formatProvider, builder);
    }

    static object? AsText(object? value) => value switch
    {
        StandInObject standIn => standIn.ToString(),
        StandInList items => new StandInList([.. items.Select(AsText)]),
        _ => value,
    };
}
