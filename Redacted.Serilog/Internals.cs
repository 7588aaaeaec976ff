using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Redacted.Shapes;
using Serilog;
using Serilog.Core;

namespace Redacted.Logging;

/// <summary>
/// All the private members of Serilog that this package uses. Serilog has no public way to ask what a user has set in a
/// configuration, or to reach the sinks of a sub-logger. <see cref="Check"/> fails the set-up if one is missing.
/// </summary>
sealed class Internals(LoggerConfiguration configuration)
{
    /// <summary>Serilog's own limit, when the user sets none.</summary>
    public const int DefaultDepth = 10;

    const int MostItemsSearched = 256;

    public List<IDestructuringPolicy> Policies => Read<List<IDestructuringPolicy>>("_additionalDestructuringPolicies");

    public IEnumerable<Type> DictionaryTypes => Read<IEnumerable<Type>>("_additionalDictionaryTypes");

    public List<ILogEventSink> Sinks => Read<List<ILogEventSink>>("_logEventSinks");

    public List<ILogEventSink> AuditSinks => Read<List<ILogEventSink>>("_auditSinks");

    public int MaximumDepth => Read<int>("_maximumDestructuringDepth");

    public int MaximumCount => Read<int>("_maximumCollectionCount");

    public int MaximumLength => Read<int>("_maximumStringLength");

    static FieldInfo LoggersSink => Required(typeof(Logger).GetField("_sink", Storage.Declared), "_sink");

    static FieldInfo LoggersEnricher => Required(typeof(Logger).GetField("_enricher", Storage.Declared), "_enricher");

    /// <summary>Whether the logger adds properties to the events that pass through it.</summary>
    public static bool Enriches(Logger logger) => LoggersEnricher.GetValue(logger)?.GetType().Name != "EmptyEnricher";

    public static void WrapSinkOf(Logger logger, Func<ILogEventSink, ILogEventSink> wrap) =>
        LoggersSink.SetValue(logger, wrap((ILogEventSink)LoggersSink.GetValue(logger)!));

    /// <summary>
    /// The sinks and loggers that lie under these, and these themselves. Serilog sets up the sinks inside <c>Async</c>,
    /// <c>Conditional</c> and a sub-logger on a configuration of their own, which does not lead to the logger's.
    /// </summary>
    [DynamicDependency(
        DynamicallyAccessedMemberTypes.NonPublicFields,
        "Serilog.Core.Sinks.SecondaryLoggerSink",
        "Serilog"
    )]
    public static HashSet<object> Under(IEnumerable<ILogEventSink> sinks)
    {
        var found = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<object?>(sinks);
        while (pending.TryPop(out var next))
        {
            if (next is ILogEventSink or ILogger && found.Add(next))
            {
                foreach (
                    var part in Storage.FieldsOf(next.GetType()).SelectMany(field => PartsOf(field.GetValue(next)))
                )
                {
                    pending.Push(part);
                }
            }
        }

        return found;
    }

    public void Check() =>
        _ = (
            Policies,
            DictionaryTypes,
            Sinks,
            AuditSinks,
            MaximumDepth,
            MaximumCount,
            MaximumLength,
            LoggersSink,
            LoggersEnricher
        );

    static object?[] PartsOf(object? field)
    {
        try
        {
            return field switch
            {
                IEnumerable<ILogEventSink> sinks => [.. sinks],
                IDictionary byKey => [.. byKey.Values.Cast<object?>().Take(MostItemsSearched)],
                _ => [field],
            };
        }
        catch (InvalidOperationException)
        {
            // A sink of the user's is changing the collection.
            return [];
        }
    }

    static NotSupportedException Missing(string name) =>
        new($"This version of Serilog has no field {name}, which Redacted.Serilog reads. Update Redacted.Serilog.");

    static FieldInfo Required(FieldInfo? field, string name) => field ?? throw Missing(name);

    T Read<T>(string name) =>
        typeof(LoggerConfiguration).GetField(name, Storage.Declared)?.GetValue(configuration) is T value
            ? value
            : throw Missing(name);
}
