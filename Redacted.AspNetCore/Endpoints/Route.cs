using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Redacted.Scrubbing;

namespace Redacted.AspNetCore.Endpoints;

/// <summary>
/// Says where an endpoint's secrets stand in a path. The framework's own matcher runs after the first lines are logged,
/// and gives no places. This one ignores constraints, since a token that fails one is still a secret.
/// </summary>
sealed class Route
{
    readonly Segment[] segments;
    readonly IReadOnlyList<string> methods;
    readonly int order;
    readonly string shape;

    public Route(Endpoint endpoint, EndpointSecrets secrets)
    {
        var pattern = (endpoint as RouteEndpoint)?.RoutePattern ?? RoutePatternFactory.Pattern();
        Secrets = secrets;
        segments = [.. pattern.PathSegments.Select(segment => SegmentOf(segment, pattern, secrets))];
        methods = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [];
        order = (endpoint as RouteEndpoint)?.Order ?? 0;
        shape = string.Concat(segments.Select(segment => (int)segment.Kind));
        HasLiteral = Array.Exists(segments, segment => segment.Kind == Kind.Literal);
        Literals =
        [
            .. segments
                .Where(segment => segment is { Kind: Kind.Literal, IsOptional: false })
                .Select(segment => segment.Text),
        ];
        MayRefuse =
            pattern.ParameterPolicies.Count > 0
            || pattern.PathSegments.Any(segment => !segment.IsSimple)
            || endpoint.Metadata.GetMetadata<IHostMetadata>() is not null;
    }

    // In the order in which the framework prefers them.
    enum Kind
    {
        Literal,
        Parameter,
        Rest,
    }

    public EndpointSecrets Secrets { get; }

    public bool HasLiteral { get; }

    /// <summary>The segments that every path of this route has.</summary>
    public string[] Literals { get; }

    /// <summary>Whether it may leave a path that it seems to match to the next route.</summary>
    public bool MayRefuse { get; }

    /// <summary>Whether it gets a request that both routes match.</summary>
    public bool ComesBefore(Route other) =>
        order == other.order ? string.CompareOrdinal(shape, other.shape) < 0 : order < other.order;

    public bool Accepts(string method) =>
        methods.Count == 0 || methods.Contains(method, StringComparer.OrdinalIgnoreCase);

    /// <param name="path">A path, which is empty or starts with a slash.</param>
    /// <param name="isLoose">Whether other segments may stand before and after those of the route.</param>
    /// <param name="secrets">Gets the places of the secrets, if the route matches.</param>
    public bool Matches(ReadOnlySpan<char> path, bool isLoose, List<Range>? secrets = null)
    {
        var from = 0;
        while (!MatchesFrom(path, from, isLoose, secrets: null))
        {
            from = isLoose && from < path.Length ? path.Next('/', from + 1) : path.Length;
            if (from == path.Length)
            {
                return false;
            }
        }

        return secrets is null || MatchesFrom(path, from, isLoose, secrets);
    }

    static Segment SegmentOf(RoutePatternPathSegment segment, RoutePattern pattern, EndpointSecrets secrets)
    {
        var isSecret = segment.Parts.Any(part =>
            part is RoutePatternParameterPart named && secrets.IsInput(named.Name)
        );
        return segment.Parts switch
        {
            [RoutePatternLiteralPart literal] => new(Kind.Literal, literal.Content),

            // The route {controller}/{action} makes one endpoint for each action.
            [RoutePatternParameterPart part]
                when pattern.RequiredValues.GetValueOrDefault(part.Name) is string required => new(
                Kind.Literal,
                required
            )
            {
                IsOptional = required.AsSpan().Is(part.Default as string),
            },
            [RoutePatternParameterPart part] => new(part.IsCatchAll ? Kind.Rest : Kind.Parameter, "")
            {
                IsSecret = isSecret,
                IsOptional = part.IsOptional || part.IsCatchAll || part.Default is not null,
            },
            _ => new(Kind.Parameter, segment.Parts.OfType<RoutePatternLiteralPart>().FirstOrDefault()?.Content ?? "")
            {
                IsSecret = isSecret,
            },
        };
    }

    bool MatchesFrom(ReadOnlySpan<char> path, int at, bool allowsMore, List<Range>? secrets)
    {
        foreach (var segment in segments)
        {
            var start = Math.Min(at + 1, path.Length);
            at = segment.Kind == Kind.Rest ? path.Length : path.Next('/', start);
            if (start == path.Length ? !segment.IsOptional : !segment.Matches(path[start..at]))
            {
                return false;
            }

            if (segment.IsSecret && at > start)
            {
                secrets?.Add(start..at);
            }
        }

        return allowsMore || path[at..] is "" or "/";
    }

    /// <param name="Kind">What it matches.</param>
    /// <param name="Text">All of a literal, or what a segment such as <c>{name}.{token}</c> must hold.</param>
    sealed record Segment(Kind Kind, string Text)
    {
        public bool IsSecret { get; init; }

        public bool IsOptional { get; init; }

        // A transformer may write the action ResetPassword as reset-password.
        public bool Matches(ReadOnlySpan<char> given) =>
            Kind == Kind.Literal
                ? given.Is(Text)
                    || (
                        given.Length - given.Count('-') == Text.Length
                        && given.ToString().Replace("-", "").AsSpan().Is(Text)
                    )
                : given.Contains(Text, StringComparison.OrdinalIgnoreCase);
    }
}
