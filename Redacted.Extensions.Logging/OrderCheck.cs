using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Redacted.Logging;

/// <summary>
/// Fails the set-up when another logger factory is registered after ours, before anything can be logged.
/// </summary>
sealed class OrderCheck(IServiceCollection services)
{
    const string Problem =
        "Another ILoggerFactory was registered after logging.Redact(), so nothing would be redacted. "
        + "Call Redact() after it, such as after AddSerilog() or EnableRedaction().";

    public static ServiceDescriptor? FactoryIn(IServiceCollection services) =>
        services.LastOrDefault(service => service.ServiceType == typeof(ILoggerFactory) && !service.IsKeyedService);

    public static void AddTo(IServiceCollection services)
    {
        if (services.Any(service => service.ServiceType == typeof(OrderCheck)))
        {
            return;
        }

        var check = new OrderCheck(services);
        services.AddKeyedSingleton(serviceKey: check, implementationInstance: check);
        services
            .AddOptions<LoggerFilterOptions>()
            .ValidateOnStart()
            .Validate(_ => FactoryIn(services) is RedactingDescriptor, Problem);
    }

    /// <summary>
    /// A factory such as Serilog's resolves nothing of ours, and reads no options that we could validate. The one call
    /// that still reaches us is the container's hashing of service keys, when it is built.
    /// </summary>
    public override int GetHashCode()
    {
        var factory = FactoryIn(services);
        if (factory is null or RedactingDescriptor || ReadsFilterOptions(factory))
        {
            return 0;
        }

        throw new OptionsValidationException(Options.DefaultName, typeof(LoggerFilterOptions), [Problem]);
    }

    static bool ReadsFilterOptions(ServiceDescriptor factory) =>
        factory.ImplementationType?.Namespace == typeof(LoggerFactory).Namespace;
}
