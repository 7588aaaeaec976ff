using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Redacted.Policies;

namespace Redacted.AspNetCore.Endpoints;

/// <summary>What is known of a running service: its routes, which may change, and its types.</summary>
sealed class Service
{
    readonly object gate = new();
    readonly Lazy<EndpointDataSource?> source;
    readonly EndpointReader reader;
    readonly Lazy<BodyNames?> anyBody;
    volatile Snapshot? snapshot;

    public Service(IServiceProvider services, NameRules names)
    {
        var types = new DataTypes(names);
        source = new(services.GetService<EndpointDataSource>);
        reader = new EndpointReader(names, types, services.GetService<IServiceProviderIsService>());
        anyBody = new(() => BodyNames.Of(types.AllHiddenNames));
    }

    /// <summary>The names for a body that may be of any type.</summary>
    public BodyNames? AnyBody => anyBody.Value;

    public RouteTable Routes()
    {
        // The source gives the same list until its endpoints change.
        var endpoints = source.Value?.Endpoints ?? Array.Empty<Endpoint>();
        if (snapshot is { } last && last.Endpoints == endpoints)
        {
            return last.Table;
        }

        // The first requests come together, and one of them does the work.
        lock (gate)
        {
            snapshot =
                snapshot?.Endpoints == endpoints
                    ? snapshot
                    : new Snapshot(endpoints, new RouteTable(endpoints, reader));
            return snapshot.Table;
        }
    }

    public RouteTable NoRoutes() => new([], reader);

    sealed record Snapshot(IReadOnlyList<Endpoint> Endpoints, RouteTable Table);
}
