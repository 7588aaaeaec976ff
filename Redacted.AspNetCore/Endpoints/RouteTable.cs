using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Redacted.AspNetCore.Endpoints;

/// <summary>A service's endpoints at one time, and which of them a path may lead to.</summary>
sealed class RouteTable
{
    readonly ConditionalWeakTable<Endpoint, Route> known = [];
    readonly EndpointReader reader;
    readonly RouteIndex all;
    readonly RouteIndex withInputs;

    public RouteTable(IEnumerable<Endpoint> endpoints, EndpointReader reader)
    {
        this.reader = reader;
        var routes = endpoints
            .OfType<RouteEndpoint>()
            .Where(endpoint => endpoint.Metadata.GetMetadata<ISuppressMatchingMetadata>()?.SuppressMatching != true)
            .Select(RouteOf)
            .ToArray();
        all = new RouteIndex(routes);

        // A route such as /{token} would claim any path, so it counts only where it matches a request's whole path.
        withInputs = new RouteIndex(Array.FindAll(routes, route => route.Secrets.HasInputs && route.HasLiteral));
        HasInputs = Array.Exists(routes, route => route.Secrets.HasInputs);
    }

    public bool HasInputs { get; }

    /// <summary>It also takes an endpoint that is in no table, such as a dynamic one.</summary>
    public Route RouteOf(Endpoint endpoint) =>
        known.TryGetValue(endpoint, out var route)
            ? route
            : known.GetValue(endpoint, one => new Route(one, reader.Read(one)));

    /// <summary>The routes that may get a request, and whether they match its path only in part.</summary>
    public (List<Route> Routes, bool IsLoose) ForRequest(string path, string method)
    {
        var matching = all.Matching(path, isLoose: false) ?? [];
        var accepting = matching.FindAll(route => route.Accepts(method));
        if (accepting.Exists(route => route.HasLiteral))
        {
            return (Preferred(accepting), false);
        }

        // A wrong method, a path base or a stray segment keeps a route from matching, and its token is as secret as
        // before.
        List<Route> best = [.. Preferred(accepting).Union(Preferred(matching))];
        var loose = best.Exists(route => route.HasLiteral) ? null : withInputs.Matching(path, isLoose: true);
        return loose is null ? (best, false) : ([.. best, .. loose], true);
    }

    /// <summary>The routes with secrets that a path in a text may lead to, or null.</summary>
    public List<Route>? ForLink(ReadOnlySpan<char> path) =>
        withInputs.Matching(path, isLoose: false) is { } secret
            ? Preferred(all.Matching(path, isLoose: false)!).FindAll(secret.Contains)
            : null;

    // With /reset/help beside /reset/{token}, "help" is no token.
    static List<Route> Preferred(List<Route> matching) =>
        matching.Count < 2
            ? matching
            : matching.FindAll(route => !matching.Exists(other => !other.MayRefuse && other.ComesBefore(route)));
}
