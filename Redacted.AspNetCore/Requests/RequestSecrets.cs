using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;
using Redacted.AspNetCore.Endpoints;
using Redacted.Scrubbing;
using Redacted.Scrubbing.Finders;

namespace Redacted.AspNetCore.Requests;

/// <summary>
/// The secrets of one request, which the scrubber finds in all that is logged for it. At first they come from the
/// routes that its path may lead to. Those of its endpoint and its form are added once the framework has these.
/// </summary>
sealed class RequestSecrets : IFinder
{
    readonly object gate = new();
    readonly Service service;
    readonly RouteTable routes;
    readonly string path;
    readonly List<EndpointSecrets> endpoints = [];
    readonly Dictionary<(string Before, string Value), RequestValue> values = [];
    readonly HashSet<BodyNames> bodies = [];

    // A task may go on logging after the request has ended, when the server has given the context to another.
    HttpContext? context;
    Endpoint? endpoint;
    IFormCollection? form;
    string pathBase = "";
    bool hasInputs;

    public RequestSecrets(HttpContext context, Service service, RouteTable routes)
    {
        this.context = context;
        this.service = service;
        this.routes = routes;
        path = context.Request.Path.Value ?? "";
        var (candidates, isLoose) = routes.ForRequest(path, context.Request.Method);
        foreach (var route in candidates)
        {
            Learn(route, isLoose, context.Request);
        }
    }

    public static RequestSecrets? Current => AmbientSecrets.Current as RequestSecrets;

    /// <summary>The endpoint, or before routing all those that may get the request.</summary>
    public EndpointSecrets[] Endpoints()
    {
        lock (gate)
        {
            CatchUp();
            return endpoint is null ? [.. endpoints] : [routes.RouteOf(endpoint).Secrets];
        }
    }

    public void Add(string? value)
    {
        lock (gate)
        {
            Add("", value);
        }
    }

    public void AddWholeUrl(HttpRequest request)
    {
        lock (gate)
        {
            Add("/", path.TrimStart('/'));
            Add("/", request.Path.ToUriComponent().TrimStart('/'));
            Add("?", request.QueryString.Value?.TrimStart('?'));
        }
    }

    /// <summary>Hides the members of every woven type, for a body whose own type is not known.</summary>
    public void ExpectAnyBody()
    {
        lock (gate)
        {
            bodies.UnionWith(service.AnyBody is { } names ? [names] : []);
        }
    }

    public void End()
    {
        lock (gate)
        {
            (context, form) = (null, null);
        }
    }

    public void Find(ReadOnlySpan<char> text, ref Findings findings)
    {
        lock (gate)
        {
            CatchUp();
            foreach (var value in values.Values)
            {
                value.Find(text, ref findings);
            }

            foreach (var names in bodies)
            {
                names.Find(text, ref findings);
            }
        }

        if (routes.HasInputs)
        {
            Links.Find(text, routes, pathBase, path, ref findings);
        }
    }

    // The form is never read here, which would take the body from the handler.
    void CatchUp()
    {
        if (context?.GetEndpoint() is { } chosen && chosen != endpoint)
        {
            endpoint = chosen;
            pathBase = context.Request.PathBase.Value ?? "";
            Learn(routes.RouteOf(chosen), isLoose: false, context.Request);
        }

        if (hasInputs && context?.Features.Get<IFormFeature>()?.Form is { } read && read != form)
        {
            form = read;
            endpoints.ForEach(secrets => AddNamed(secrets, read));
        }
    }

    void Learn(Route route, bool isLoose, HttpRequest request)
    {
        var secrets = route.Secrets;
        endpoints.Add(secrets);
        if (secrets.BodyNames is { } names)
        {
            bodies.Add(names);
        }

        if (secrets.HasInputs)
        {
            hasInputs = true;
            AddFromPath(route, isLoose, request.Path.Value ?? "");
            AddFromQuery(secrets, request.QueryString.Value ?? "");
            AddNamed(secrets, request.Headers);
        }
    }

    void AddFromPath(Route route, bool isLoose, string given)
    {
        List<Range> places = [];
        route.Matches(given, isLoose, places);
        foreach (var place in places)
        {
            var (before, value) = (given[..place.Start], given[place]);
            Add("", value);
            Add(before, value);
            Add(new PathString(before).ToUriComponent(), new PathString("/" + value).ToUriComponent()[1..]);
        }
    }

    void AddFromQuery(EndpointSecrets secrets, string query)
    {
        foreach (var (label, value) in Query.SecretsIn(query, secrets))
        {
            Add(query[label], query[value]);
            Add("", Query.Decode(query[value]));
        }
    }

    void AddNamed(EndpointSecrets secrets, IEnumerable<KeyValuePair<string, StringValues>> fields)
    {
        foreach (var value in fields.Where(field => secrets.IsInput(field.Key)).SelectMany(field => field.Value))
        {
            Add("", value);
        }
    }

    void Add(string before, string? value)
    {
        if (!string.IsNullOrWhiteSpace(value))
        {
            // A distinct value is found wherever it stands, so one search for it is enough.
            before = RequestValue.IsDistinct(value) ? "" : before;
            values.TryAdd((before, value), new RequestValue(before, value));
        }
    }
}
