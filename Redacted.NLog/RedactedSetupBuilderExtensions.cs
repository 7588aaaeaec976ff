using NLog.Config;
using Redacted;
using Redacted.Logging;
using Redacted.Policies;

namespace NLog;

/// <summary>Sets up redaction for NLog.</summary>
public static class RedactedSetupBuilderExtensions
{
    /// <summary>
    /// Redacts what reaches every target, in the current configuration and in each later one. A second call replaces
    /// the options.
    /// </summary>
    /// <param name="setup">From <c>LogManager.Setup()</c> or a <c>LogFactory</c>.</param>
    /// <param name="options">What to hide beyond the marks, and what to reveal.</param>
    public static ISetupBuilder Redact(this ISetupBuilder setup, RedactionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(setup);
        Installation.Apply(setup.LogFactory, Policy.Of(options));
        return setup;
    }
}
