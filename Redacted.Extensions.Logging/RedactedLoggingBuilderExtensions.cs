using Microsoft.Extensions.DependencyInjection;
using Redacted;
using Redacted.Logging;
using Redacted.Policies;

namespace Microsoft.Extensions.Logging;

/// <summary>Sets up redaction for Microsoft.Extensions.Logging.</summary>
public static class RedactedLoggingBuilderExtensions
{
    /// <summary>
    /// Redacts the events and scopes of every provider, added before or after. A second call replaces the options.
    /// </summary>
    /// <param name="builder">The logging builder.</param>
    /// <param name="options">What to hide beyond the marks, and what to reveal.</param>
    public static ILoggingBuilder Redact(this ILoggingBuilder builder, RedactionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        var policy = Policy.Of(options);
        var services = builder.Services.AddLogging();

        // The factory is wrapped and not its providers, because filters go by a provider's type.
        var current = services.Last(service =>
            service.ServiceType == typeof(ILoggerFactory) && !service.IsKeyedService
        );
        var original = current is RedactingDescriptor earlier ? earlier.Original : current;
        services.Remove(current);
        services.Add(new RedactingDescriptor(original, policy));
        OrderCheck.AddTo(services);
        return builder;
    }
}
