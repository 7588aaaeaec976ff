using Redacted;
using Redacted.Logging;
using Serilog.Configuration;

namespace Serilog;

/// <summary>Sets up redaction for Serilog's audit sinks.</summary>
public static class RedactedAuditConfigurationExtensions
{
    /// <summary>
    /// Hides marked members, sensitive names and patterns in all that reaches these sinks. A failed write still throws.
    /// </summary>
    /// <param name="auditTo">The logger's <c>AuditTo</c>.</param>
    /// <param name="configureSinks">Adds the sinks.</param>
    /// <param name="options">
    /// What to hide. These sinks see a marked member only if <c>Destructure.Redacted</c> reveals it, and these options
    /// too when given.
    /// </param>
    public static LoggerConfiguration Redacted(
        this LoggerAuditSinkConfiguration auditTo,
        Action<LoggerAuditSinkConfiguration> configureSinks,
        RedactionOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(auditTo);
        ArgumentNullException.ThrowIfNull(configureSinks);
        return SinkSetUp.Audit(auditTo, () => AuditSinks.Of(configureSinks), options);
    }
}
