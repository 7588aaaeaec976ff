using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Redacted.Logging;

/// <summary>
/// Fails the start when a container's logger factory does not lead through ours. It goes by what the container has
/// really made, so a copied service collection is checked too, and a decorator of our factory passes.
/// </summary>
sealed class OrderCheck : IValidateOptions<LoggerFactoryOptions>
{
    const string Problem =
        "Another ILoggerFactory was registered after logging.Redact(), so nothing would be redacted. "
        + "Call Redact() after it, such as after AddSerilog() or EnableRedaction().";

    /// <summary>Whether this container has begun to make our factory.</summary>
    public bool IsOursMade { get; set; }

    public static void AddTo(IServiceCollection services)
    {
        if (services.Any(service => service.ServiceType == typeof(OrderCheck)))
        {
            return;
        }

        services.AddSingleton(_ => new OrderCheck());
        services.AddSingleton<IValidateOptions<LoggerFactoryOptions>>(made => made.GetRequiredService<OrderCheck>());

        // Every host asks for an ILogger<T> as it is built. A factory such as Serilog's asks for nothing of ours.
        var generic = services.LastOrDefault(service =>
            service.ServiceType == typeof(ILogger<>) && !service.IsKeyedService
        );
        if (generic?.ImplementationType == typeof(Logger<>))
        {
            services.Remove(generic);
            services.AddSingleton(typeof(ILogger<>), typeof(CheckedLogger<>));
        }
    }

    /// <summary>Microsoft's factories read these options as they are made, which ours must have come before.</summary>
    public ValidateOptionsResult Validate(string? name, LoggerFactoryOptions options) =>
        IsOursMade ? ValidateOptionsResult.Success : ValidateOptionsResult.Fail(Problem);

    ILoggerFactory EnsureRedacts(ILoggerFactory factory) =>
        IsOursMade || factory is NullLoggerFactory
            ? factory
            : throw new OptionsValidationException(Options.DefaultName, typeof(LoggerFactoryOptions), [Problem]);

    internal sealed class CheckedLogger<T>(ILoggerFactory factory, OrderCheck check)
        : Logger<T>(check.EnsureRedacts(factory));
}
