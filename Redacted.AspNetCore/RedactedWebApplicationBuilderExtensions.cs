using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.HttpLogging;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Redacted;
using Redacted.AspNetCore.Requests;
using Redacted.Policies;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Sets up redaction for an ASP.NET Core service.</summary>
public static class RedactedWebApplicationBuilderExtensions
{
    static readonly object LastCall = new();

    /// <summary>
    /// Redacts <see cref="ILogger"/>, whatever is registered before or after. Also masks the configuration's secrets,
    /// and what the framework prints of an endpoint's parameters that are marked or have a sensitive name. A second
    /// call replaces the options.
    /// </summary>
    /// <param name="builder">The application's builder.</param>
    /// <param name="options">What to hide beyond the marks, and what to reveal.</param>
    public static WebApplicationBuilder Redact(this WebApplicationBuilder builder, RedactionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        var policy = Policy.Of(options);
        builder.Host.Properties[LastCall] = policy;
        if (options is not null)
        {
            builder.Logging.Redact(options);
        }

        Cover(builder, options, policy);

        // This runs inside Build(), after every other registration.
        builder.Host.ConfigureContainer<object>(
            (_, container) =>
            {
                // A container of another kind has taken its copy of the services by now.
                if (container == builder.Services && ReferenceEquals(builder.Host.Properties[LastCall], policy))
                {
                    Cover(builder, options, policy);
                }
            }
        );
        return builder;
    }

    static void Cover(WebApplicationBuilder builder, RedactionOptions? options, Policy policy)
    {
        // The values are never forgotten, since the error that ends a program is logged after its host is disposed.
        builder.Configuration.AddToKnownSecrets(options);

        // Options that the program has given to logging.Redact() itself must not be lost.
        var services = builder.Services;
        if (!IsLoggingRedacted(services))
        {
            builder.Logging.Redact(options);
        }

        var contexts = services.Last(service =>
            service.ServiceType == typeof(IHttpContextFactory) && !service.IsKeyedService
        );
        services.Remove(contexts);
        services.Add(RequestContextFactory.Around(contexts, policy));

        // The first filter gives the outermost middleware, and the last interceptor has the last word.
        RemoveInstancesOf<SpanUrls>(services);
        services.Insert(0, ServiceDescriptor.Singleton<IStartupFilter>(new SpanUrls(policy.Text)));
        RemoveInstancesOf<BodyLogging>(services);
        services.AddSingleton<IHttpLoggingInterceptor>(new BodyLogging());
    }

    static bool IsLoggingRedacted(IServiceCollection services) =>
        services.LastOrDefault(service => service.ServiceType == typeof(ILoggerFactory) && !service.IsKeyedService)
        is Redacted.Logging.RedactingDescriptor;

    static void RemoveInstancesOf<T>(IServiceCollection services)
    {
        foreach (
            var earlier in services
                .Where(service => !service.IsKeyedService && service.ImplementationInstance is T)
                .ToList()
        )
        {
            services.Remove(earlier);
        }
    }
}
