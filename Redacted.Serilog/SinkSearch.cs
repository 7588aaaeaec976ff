using System.Collections;
using Redacted.Shapes;
using Serilog.Core;

namespace Redacted.Logging;

/// <summary>
/// Finds out whether a sink lies under others. Serilog sets up the sinks inside <c>Async</c>, <c>Conditional</c> and a
/// sub-logger on a configuration of their own, which does not lead to the logger's.
/// </summary>
sealed class SinkSearch(ILogEventSink wanted)
{
    const int MostItems = 256;

    readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);

    public bool IsUnder(IEnumerable<ILogEventSink> sinks) => sinks.Any(Reaches);

    bool Reaches(object? candidate)
    {
        if (candidate == wanted)
        {
            return true;
        }

        if (candidate is not (ILogEventSink or Serilog.ILogger) || !seen.Add(candidate))
        {
            return false;
        }

        return Storage.FieldsOf(candidate.GetType()).Select(field => field.GetValue(candidate)).Any(Holds);
    }

    bool Holds(object? field)
    {
        try
        {
            return field switch
            {
                IEnumerable<ILogEventSink> sinks => sinks.Any(Reaches),
                IDictionary byKey => byKey.Values.Cast<object?>().Take(MostItems).Any(Reaches),
                _ => Reaches(field),
            };
        }
        catch (InvalidOperationException)
        {
            // A sink of the user's is changing the collection.
            return false;
        }
    }
}
