using System.Reflection;
using Serilog;
using Serilog.Core;

namespace Redacted.Logging;

/// <summary>What a user has set in a logger's configuration. Serilog has no public way to ask, so each answer may be null.</summary>
sealed class Settings(LoggerConfiguration configuration)
{
    public List<IDestructuringPolicy>? Policies =>
        Read("_additionalDestructuringPolicies") as List<IDestructuringPolicy>;

    public int? MaximumDepth => Read("_maximumDestructuringDepth") as int?;

    public int? MaximumCount => Read("_maximumCollectionCount") as int?;

    public int? MaximumLength => Read("_maximumStringLength") as int?;

    object? Read(string field) =>
        typeof(LoggerConfiguration)
            .GetField(field, BindingFlags.Instance | BindingFlags.NonPublic)
            ?.GetValue(configuration);
}
