using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Redacted.AspNetCore.Endpoints;

/// <summary>A service's endpoints at one time, and which of them a path may lead to.</summary>
sealed class RouteTable
{
    readonly ConditionalWeakTable<Endpoint, Route> known = [];
    readonly EndpointReader reader;
    readonly Route[] all;
    readonly Route[] withInputs;

    public RouteTable(IEnumerable<Endpoint> endpoints, EndpointReader reader)
    {
        this.reader = reader;
        all =
        [
            .. endpoints
                .OfType<RouteEndpoint>()
                .Where(endpoint => endpoint.Metadata.GetMetadata<ISuppressMatchingMetadata>()?.SuppressMatching != true)
                .Select(RouteOf)
                .OrderBy(route => route.Rank.Order)
                .ThenBy(route => route.Rank.Shape, StringComparer.Ordinal),
        ];
        withInputs = Array.FindAll(all, route => route.Secrets.HasInputs);
    }

    public bool HasInputs => withInputs.Length > 0;

    /// <summary>It also takes an endpoint that is in no table, such as a dynamic one.</summary>
    public Route RouteOf(Endpoint endpoint) =>
        known.TryGetValue(endpoint, out var route)
            ? route
            : known.GetValue(endpoint, one => new Route(one, reader.Read(one)));

    /// <summary>The routes that may get a request, and whether they match its path only in part.</summary>
    public (List<Route> Routes, bool IsLoose) ForRequest(string path, string method)
    {
        var matching = Matching(all, path, isLoose: false);
        var accepting = matching.FindAll(route => route.Accepts(method));
        var best = accepting.Exists(route => route.HasLiteral)
            ? Preferred(accepting)
            : [.. Preferred(accepting).Union(Preferred(matching))];

        // A path base or a stray segment keeps a path from matching, and its token is as secret as before.
        var loose = best.Exists(route => route.HasLiteral)
            ? []
            : Matching(withInputs, path, isLoose: true).FindAll(route => route.HasLiteral);
        return loose.Count > 0 ? ([.. best, .. loose], true) : (best, false);
    }

    /// <summary>
    /// The routes with secrets that a path in a text may lead to. One such as <c>/{token}</c> would claim any path.
    /// </summary>
    public List<Route>? ForLink(ReadOnlySpan<char> path, bool hasQuery)
    {
        foreach (var route in withInputs)
        {
            if (route.HasLiteral && (route.HasSecretInPath || hasQuery) && route.Matches(path, isLoose: false))
            {
                return Preferred(Matching(all, path, isLoose: false)).FindAll(one => one.HasLiteral);
            }
        }

        return null;
    }

    static List<Route> Matching(Route[] routes, ReadOnlySpan<char> path, bool isLoose)
    {
        List<Route> matching = [];
        foreach (var route in routes)
        {
            if (route.Matches(path, isLoose))
            {
                matching.Add(route);
            }
        }

        return matching;
    }

    // With /reset/help beside /reset/{token}, "help" is no token.
    static List<Route> Preferred(List<Route> matching)
    {
        var sure = matching.Find(route => !route.MayRefuse);
        return sure is null ? matching : matching[..(matching.FindLastIndex(route => route.Rank == sure.Rank) + 1)];
    }
}
