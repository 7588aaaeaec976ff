using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Redacted.Policies;

namespace Redacted.Logging;

/// <summary>Registers the logger factory that was there before, inside ours.</summary>
sealed class RedactingDescriptor(ServiceDescriptor original, Policy policy)
    : ServiceDescriptor(typeof(ILoggerFactory), services => Wrap(original, policy, services), original.Lifetime)
{
    public ServiceDescriptor Original { get; } = original;

    static RedactingLoggerFactory Wrap(ServiceDescriptor original, Policy policy, IServiceProvider services)
    {
        services.GetRequiredService<OrderCheck>().IsOursMade = true;
        var inner = (ILoggerFactory)(
            original.ImplementationInstance
            ?? original.ImplementationFactory?.Invoke(services)
            ?? Create(original, services)
        );

        // A factory that was made by other means may not use the registered providers, and asking would create them.
        var providers = new Providers();
        providers.Add(inner);
        foreach (var provider in original.ImplementationType is null ? [] : services.GetServices<ILoggerProvider>())
        {
            providers.Add(provider);
        }

        return new RedactingLoggerFactory(inner, policy, providers, ownsInner: original.ImplementationInstance is null);
    }

    static object Create(ServiceDescriptor original, IServiceProvider services) =>
        original.ImplementationType == typeof(LoggerFactory)
            ? new LoggerFactory(
                services.GetServices<ILoggerProvider>(),
                services.GetRequiredService<IOptionsMonitor<LoggerFilterOptions>>(),
                services.GetService<IOptions<LoggerFactoryOptions>>(),
                services.GetService<IExternalScopeProvider>()
            )
            : ActivatorUtilities.CreateInstance(services, original.ImplementationType!);
}
