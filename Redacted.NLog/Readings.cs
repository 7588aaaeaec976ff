using System.Runtime.CompilerServices;
using NLog;
using Redacted.Policies;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>
/// The objects of one event, as they were read. NLog formats a message before any target sees its event, and then gives
/// the event to each target in turn. All of them share these nodes, so that no getter or sequence is read twice.
/// </summary>
sealed class Readings
{
    // Layouts format values too, and no event ever claims those.
    const int MostUnclaimed = 64;

    static readonly ConditionalWeakTable<LogEventInfo, Readings> OfEvents = [];

    // The formatter is not told which event it formats. That is the next one to reach a target on this thread.
    [ThreadStatic]
    static List<Reading>? unclaimed;

    readonly List<Reading> readings = [];

    /// <summary>Reads a value that NLog is formatting.</summary>
    public static Node Record(Policy policy, object value, bool asksForStructure)
    {
        var reading = Read(policy, value, asksForStructure) with { IsFormatted = true };
        unclaimed ??= [];
        if (unclaimed.Count == MostUnclaimed)
        {
            unclaimed.RemoveAt(0);
        }

        unclaimed.Add(reading);
        return reading.Node;
    }

    /// <summary>Forgets what was formatted, so that this thread does not keep it alive.</summary>
    public static void Forget() => unclaimed?.Clear();

    /// <summary>The node of one of an event's values. It is read now if nothing has read it yet.</summary>
    public static Node Of(LogEventInfo logEvent, Policy policy, object value, bool asksForStructure)
    {
        bool IsIt(Reading each) =>
            ReferenceEquals(each.Value, value)
            && each.AsksForStructure == asksForStructure
            && ReferenceEquals(each.Policy, policy);

        var readings = OfEvents.GetValue(logEvent, _ => new Readings()).readings;
        lock (readings)
        {
            if (readings.Find(IsIt) is { } known)
            {
                return known.Node;
            }
        }

        var reading = unclaimed?.FindLast(IsIt) ?? Read(policy, value, asksForStructure);
        lock (readings)
        {
            readings.Add(reading);
        }

        return reading.Node;
    }

    /// <summary>Whether NLog has made the event's message from this very node.</summary>
    public static bool WasFormatted(LogEventInfo logEvent, Node node)
    {
        var readings = OfEvents.GetValue(logEvent, _ => new Readings()).readings;
        lock (readings)
        {
            return readings.Exists(each => each.Node == node && each.IsFormatted);
        }
    }

    static Reading Read(Policy policy, object value, bool asksForStructure) =>
        new(policy, value, asksForStructure, new Walk(policy) { RevealsInText = asksForStructure }.Visit(value));

    sealed record Reading(Policy Policy, object Value, bool AsksForStructure, Node Node, bool IsFormatted = false);
}
