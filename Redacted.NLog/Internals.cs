using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using NLog;
using Redacted.Shapes;

namespace Redacted.Logging;

/// <summary>
/// The private members of NLog that this package uses, besides the transformation that <see cref="NLogReader"/> runs.
/// The set-up fails if one is missing on which redaction depends. Without the others, an event takes longer, or a
/// redacted scope loses its time.
/// </summary>
static class Internals
{
    const string Timestamp = "NestedStateTimestamp";

    static readonly Type? TemplateFormatter = Type.GetType("NLog.Internal.LogMessageTemplateFormatter, NLog");
    static readonly FieldInfo? EventsProperties = typeof(LogEventInfo).GetField("_properties", Storage.Declared);
    static readonly PropertyInfo? ParentOfScope = Type.GetType("NLog.Internal.IScopeContextAsyncState, NLog")
        ?.GetProperty("Parent");
    static readonly PropertyInfo? StartOfScope = Type.GetType("NLog.Internal.IScopeContextAsyncState, NLog")
        ?.GetProperty(Timestamp);

    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, typeof(LogFactory))]
    public static object LockOf(LogFactory factory) =>
        Reflected.Field(factory, "_syncRoot") ?? throw Missing("_syncRoot");

    /// <summary>The factory's loggers, as weak references, in the order in which it tells them of new rules.</summary>
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, "NLog.LogFactory.LoggerCache", "NLog")]
    public static IDictionary LoggersOf(LogFactory factory) =>
        Reflected.Field(Reflected.Field(factory, "_loggerCache"), "_loggerCache") as IDictionary
        ?? throw Missing("_loggerCache");

    /// <summary>Whether NLog's own formatter makes the event's message.</summary>
    public static bool HasOwnFormatter(LogEventInfo logEvent) =>
        logEvent.MessageFormatter.Target?.GetType() is { } type && type == TemplateFormatter;

    /// <summary>Whether the event has nothing yet but its arguments. Asking for its properties would format it.</summary>
    public static bool IsUnformatted(LogEventInfo logEvent) =>
        EventsProperties is not null
        && EventsProperties.GetValue(logEvent) is null
        && HasOwnFormatter(logEvent)
        && logEvent.FormatProvider is null or System.Globalization.CultureInfo;

    /// <summary>
    /// NLog's message formatter keeps the value formatter that it found at its first event. Setting its option again, to
    /// what it is, makes a new one.
    /// </summary>
    public static void RenewMessageFormatter(LogFactory factory)
    {
        var contract = Type.GetType("NLog.Internal.ILogMessageFormatter, NLog");
        if (contract?.GetProperty("EnableMessageTemplateParser") is { } option)
        {
            var parses = (bool?)option.GetValue(factory.ServiceRepository.GetService(contract));
            factory.Setup().SetupSerialization(serialization => serialization.ParseMessageTemplates(parses));
        }
    }

    /// <returns>When each of the caller's timed scopes began, the innermost first.</returns>
    public static List<long> StartsOfScopes()
    {
        var starts = new List<long>();
        using var newest = ScopeContext.PushNestedState(string.Empty);
        for (var scope = ParentOfScope?.GetValue(newest); scope is not null; scope = ParentOfScope!.GetValue(scope))
        {
            if (StartOfScope?.GetValue(scope) is long start and not 0)
            {
                starts.Add(start);
            }
        }

        return starts;
    }

    [DynamicDependency(
        DynamicallyAccessedMemberTypes.NonPublicFields,
        "NLog.Internal.ScopedContextNestedAsyncState`1",
        "NLog"
    )]
    public static void SetStart(IDisposable scope, long start) =>
        Storage
            .FieldsOf(scope.GetType())
            .FirstOrDefault(field => Storage.NameOf(field) == Timestamp)
            ?.SetValue(scope, start);

    static NotSupportedException Missing(string name) =>
        new($"This version of NLog has no field {name}, which Redacted.NLog reads. Update Redacted.NLog.");
}
