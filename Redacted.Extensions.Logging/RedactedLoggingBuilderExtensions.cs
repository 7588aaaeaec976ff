using Microsoft.Extensions.DependencyInjection;
using Redacted;
using Redacted.Logging;

namespace Microsoft.Extensions.Logging;

/// <summary>Sets up redaction for Microsoft.Extensions.Logging.</summary>
public static class RedactedLoggingBuilderExtensions
{
    /// <summary>Redacts the events and scopes of every provider, added before or after. A second call replaces the options.</summary>
    /// <param name="builder">The logging builder.</param>
    /// <param name="options">What to hide beyond the marks, and what to reveal.</param>
    public static ILoggingBuilder Redact(this ILoggingBuilder builder, RedactionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        var (services, redactor) = (builder.Services.AddLogging(), new Redactor(options));

        // The factory is wrapped and not its providers, because filters go by a provider's type.
        var current = FactoryIn(services);
        var original = current is RedactingDescriptor earlier ? earlier.Original : current;
        services.Remove(current);
        services.Add(new RedactingDescriptor(original, redactor));
        services
            .AddOptions<LoggerFilterOptions>()
            .ValidateOnStart()
            .Validate(
                _ => FactoryIn(services) is RedactingDescriptor,
                "Another ILoggerFactory was registered after logging.Redact(), so nothing would be redacted. Call Redact() after it, such as after AddSerilog() or EnableRedaction()."
            );
        return builder;
    }

    static ServiceDescriptor FactoryIn(IServiceCollection services) =>
        services.Last(service => service.ServiceType == typeof(ILoggerFactory) && !service.IsKeyedService);

    sealed class RedactingDescriptor(ServiceDescriptor original, Redactor redactor)
        : ServiceDescriptor(typeof(ILoggerFactory), Wrap(original, redactor), original.Lifetime)
    {
        public ServiceDescriptor Original { get; } = original;

        static Func<IServiceProvider, RedactingLoggerFactory> Wrap(ServiceDescriptor original, Redactor redactor) =>
            services =>
                new(
                    (ILoggerFactory)(
                        original.ImplementationInstance
                        ?? original.ImplementationFactory?.Invoke(services)
                        ?? Create(original, services)
                    ),
                    redactor,
                    ownsInner: original.ImplementationInstance is null
                );

        static object Create(ServiceDescriptor original, IServiceProvider services) =>
            original.ImplementationType == typeof(LoggerFactory)
                ? new LoggerFactory(
                    services.GetServices<ILoggerProvider>(),
                    services.GetRequiredService<Options.IOptionsMonitor<LoggerFilterOptions>>(),
                    services.GetService<Options.IOptions<LoggerFactoryOptions>>(),
                    services.GetService<IExternalScopeProvider>()
                )
                : ActivatorUtilities.CreateInstance(services, original.ImplementationType!);
    }
}
