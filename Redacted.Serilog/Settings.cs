using System.Reflection;
using Serilog;
using Serilog.Core;

namespace Redacted.Logging;

/// <summary>What a user has set in a logger's configuration. Serilog has no public way to ask.</summary>
sealed class Settings(LoggerConfiguration configuration)
{
    /// <summary>Serilog's own limit, when the user sets none.</summary>
    public const int DefaultDepth = 10;

    const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    public List<IDestructuringPolicy> Policies => Read<List<IDestructuringPolicy>>("_additionalDestructuringPolicies");

    public IEnumerable<Type> DictionaryTypes => Read<IEnumerable<Type>>("_additionalDictionaryTypes");

    public IEnumerable<ILogEventSink> Sinks =>
        [.. Read<List<ILogEventSink>>("_logEventSinks"), .. Read<List<ILogEventSink>>("_auditSinks")];

    public bool HasAuditSinks => Read<List<ILogEventSink>>("_auditSinks").Count > 0;

    public int MaximumDepth => Read<int>("_maximumDestructuringDepth");

    public int MaximumCount => Read<int>("_maximumCollectionCount");

    public int MaximumLength => Read<int>("_maximumStringLength");

    /// <summary>Fails the set-up on a Serilog whose settings we cannot read, and so could not respect.</summary>
    public void Check() => _ = (Policies, DictionaryTypes, Sinks, MaximumDepth, MaximumCount, MaximumLength);

    T Read<T>(string field) =>
        typeof(LoggerConfiguration).GetField(field, Private)?.GetValue(configuration) is T value
            ? value
            : throw new NotSupportedException(
                $"This version of Serilog has no setting {field}, which Redacted.Serilog reads. "
                    + "Update Redacted.Serilog."
            );
}
