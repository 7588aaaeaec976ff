using Redacted;
using Redacted.Logging;
using Redacted.Policies;
using Serilog.Configuration;

namespace Serilog;

/// <summary>Sets up redaction for Serilog.</summary>
public static class RedactedLoggerConfigurationExtensions
{
    /// <summary>Hides marked members, sensitive names and patterns in <c>{@X}</c>, for every sink.</summary>
    /// <param name="destructure">The logger's <c>Destructure</c>.</param>
    /// <param name="options">What to hide beyond the marks, and what to reveal.</param>
    public static LoggerConfiguration Redacted(
        this LoggerDestructuringConfiguration destructure,
        RedactionOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(destructure);
        var configuration = destructure.With([]);
        SinkSetUp.CoverProviders(RedactingPolicy.Set(configuration, Policy.Of(options)), null);
        return configuration;
    }

    /// <summary>
    /// Hides sensitive names and patterns in all that reaches these sinks: messages, properties, the log context and
    /// exceptions.
    /// </summary>
    /// <param name="writeTo">The logger's <c>WriteTo</c>.</param>
    /// <param name="configure">Adds the sinks.</param>
    /// <param name="options">
    /// What to hide. These sinks see a marked member only if <c>Destructure.Redacted</c> reveals it, and these options
    /// too when given.
    /// </param>
    public static LoggerConfiguration Redacted(
        this LoggerSinkConfiguration writeTo,
        Action<LoggerSinkConfiguration> configure,
        RedactionOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(writeTo);
        ArgumentNullException.ThrowIfNull(configure);
        return SinkSetUp.Write(writeTo, configure, options);
    }
}
