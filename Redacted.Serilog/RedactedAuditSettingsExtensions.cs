using System.ComponentModel;
using Redacted.Logging;
using Serilog;
using Serilog.Configuration;

namespace Redacted.CompilerServices;

/// <summary>
/// The form of <c>AuditTo.Redacted</c> that Serilog.Settings.Configuration finds. It can only build ordinary sinks
/// inside another. In the namespace <c>Serilog</c>, this method would make each call with a lambda ambiguous.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RedactedAuditSettingsExtensions
{
    /// <summary>Redacts what reaches these sinks, and throws when one of them fails.</summary>
    /// <param name="auditTo">The logger's <c>AuditTo</c>.</param>
    /// <param name="configure">Adds the sinks.</param>
    /// <param name="options">What to hide.</param>
    public static LoggerConfiguration Redacted(
        this LoggerAuditSinkConfiguration auditTo,
        Action<LoggerSinkConfiguration> configure,
        RedactionOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(auditTo);
        ArgumentNullException.ThrowIfNull(configure);
        return SinkSetUp.Audit(auditTo, () => AuditSinks.OfOrdinary(configure), options);
    }
}
