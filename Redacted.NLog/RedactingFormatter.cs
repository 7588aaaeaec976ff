using System.Collections;
using System.Runtime.CompilerServices;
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
    static readonly ConditionalWeakTable<object, List<object?>> Snapshots = [];

    /// <summary>The items that formatting took from a lazy sequence, which may not give them again, or else the value itself.</summary>
    public static object? AsFormatted(object? value) =>
        value is IEnumerable and not string && Snapshots.TryGetValue(value, out var items) ? items : value;

    public bool FormatValue(
        object? value,
        string? format,
        CaptureType captureType,
        IFormatProvider? formatProvider,
        StringBuilder builder
    )
    {
        if (
            value is IEnumerable lazy and not string
            && Shape.Of(value.GetType()) is { Kind: Kind.Sequence, IsStoredCollection: false, Plan.IsEmpty: true }
            && captureType != CaptureType.Stringify
        )
        {
            Snapshots.AddOrUpdate(
                lazy,
                [.. lazy.Cast<object?>().Take(Math.Min(installation.Redactor.Limits.MaxItems, int.MaxValue - 1) + 1)]
            );
            value = AsFormatted(lazy);
        }

        value =
            captureType == CaptureType.Serialize
                ? new StandInWalk(installation.Redactor.Quiet, Wanted.Structure).Visit(value)
                : AsText(value);
        return inner.FormatValue(value, format, captureType, formatProvider, builder);
    }

    static object? AsText(object? value) =>
        value switch
        {
            StandInObject standIn => standIn.ToString(),
            StandInList items => new StandInList([.. items.Select(AsText)]),
            _ => value,
        };
}
