using System.Runtime.CompilerServices;
using Redacted.Policies;
using Serilog.Core;

namespace Redacted.Logging;

/// <summary>
/// Works out which options apply to a sink. It is asked at the first event, when the logger is complete.
/// </summary>
static class SinkOptions
{
    /// <param name="sink">The sink.</param>
    /// <param name="own">The options that it was given, if any.</param>
    /// <param name="nearest">The policy of the configuration that it was added to.</param>
    /// <returns>The options to apply, one after another.</returns>
    public static Policy[] Of(ILogEventSink sink, Policy? own, RedactingPolicy nearest)
    {
        if (own is not null)
        {
            return [own];
        }

        if (nearest.IsExplicit)
        {
            return [nearest.Policy];
        }

        var loggers = RedactingPolicy.All.Where(policy => policy.IsExplicit).ToList();
        var outer = loggers.FindAll(policy =>
            Internals.Under([.. policy.Settings.Sinks, .. policy.Settings.AuditSinks]).Contains(sink)
        );
        if (outer.Count > 0)
        {
            return [.. outer.Select(policy => policy.Policy)];
        }

        // Native AOT hides the fields that lead to the sink, so any of the loggers could be the one.
        var possible = RuntimeFeature.IsDynamicCodeSupported ? [] : loggers.Select(policy => policy.Policy);
        return [Policy.Of(null), .. possible];
    }
}
