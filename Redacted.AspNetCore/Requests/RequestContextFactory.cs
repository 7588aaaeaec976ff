using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Redacted.AspNetCore.Endpoints;
using Redacted.Policies;
using Redacted.Scrubbing;

namespace Redacted.AspNetCore.Requests;

/// <summary>
/// Tells the scrubber a request's secrets. The host logs "Request starting" before any middleware runs, and the making
/// of the context is the one public step before that.
/// </summary>
sealed class RequestContextFactory(IHttpContextFactory inner, Service service, HandlerArguments arguments)
    : IHttpContextFactory
{
    public static ServiceDescriptor Around(ServiceDescriptor current, Policy policy) =>
        new Descriptor(current is Descriptor earlier ? earlier.Original : current, policy);

    public HttpContext Create(IFeatureCollection featureCollection)
    {
        var context = inner.Create(featureCollection);
        arguments.ListenIfLogged();
        AmbientSecrets.Current = SecretsOf(context);
        return context;
    }

    public void Dispose(HttpContext httpContext)
    {
        RequestSecrets.Current?.End();
        inner.Dispose(httpContext);
    }

    static RequestContextFactory Wrap(ServiceDescriptor original, Policy policy, IServiceProvider services)
    {
        var inner = original.ImplementationInstance
            ?? original.ImplementationFactory?.Invoke(services)
            ?? ActivatorUtilities.CreateInstance(services, original.ImplementationType!);
        return new((IHttpContextFactory)inner, new Service(services, policy.Names), new HandlerArguments(services));
    }

    RequestSecrets SecretsOf(HttpContext context)
    {
        try
        {
            return new RequestSecrets(context, service, service.Routes());
        }
        catch (Exception)
        {
            // An endpoint that cannot be built is for routing to report. With no routes to go by, all of the URL is
            // masked.
            var secrets = new RequestSecrets(context, service, service.NoRoutes());
            secrets.AddWholeUrl(context.Request);
            return secrets;
        }
    }

    sealed class Descriptor(ServiceDescriptor original, Policy policy)
        : ServiceDescriptor(
            typeof(IHttpContextFactory),
            services => Wrap(original, policy, services),
            original.Lifetime
        )
    {
        public ServiceDescriptor Original { get; } = original;
    }
}
