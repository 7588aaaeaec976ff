using Redacted.Scrubbing;

namespace Redacted.AspNetCore.Endpoints;

/// <summary>
/// Finds the routes that match a path without trying them all. Each route is filed under the rarest of its fixed
/// segments, so a path tries only the routes of its own segments, and those that have no fixed one.
/// </summary>
sealed class RouteIndex
{
    readonly Dictionary<int, Route[]> bySegment;
    readonly Route[] others;

    public RouteIndex(Route[] routes)
    {
        var uses = routes.SelectMany(route => route.Literals).ToLookup(literal => KeyOf(literal));
        bySegment = routes
            .Where(route => route.Literals.Length > 0)
            .GroupBy(route => route.Literals.Select(literal => KeyOf(literal)).MinBy(key => uses[key].Count()))
            .ToDictionary(group => group.Key, group => group.ToArray());
        others = Array.FindAll(routes, route => route.Literals.Length == 0);
    }

    /// <returns>Null when none matches.</returns>
    public List<Route>? Matching(ReadOnlySpan<char> path, bool isLoose)
    {
        List<Route>? matching = null;
        AddMatching(others, path, isLoose, ref matching);
        for (var start = 1; start < path.Length; )
        {
            var end = path.Next('/', start);
            if (bySegment.TryGetValue(KeyOf(path[start..end]), out var routes))
            {
                AddMatching(routes, path, isLoose, ref matching);
            }

            start = end + 1;
        }

        return matching;
    }

    static void AddMatching(Route[] routes, ReadOnlySpan<char> path, bool isLoose, ref List<Route>? matching)
    {
        foreach (var route in routes)
        {
            if (matching?.Contains(route) != true && route.Matches(path, isLoose))
            {
                matching ??= [];
                matching.Add(route);
            }
        }
    }

    // Segments that a route takes for the same have the same key.
    static int KeyOf(ReadOnlySpan<char> segment)
    {
        var key = 0;
        foreach (var letter in segment)
        {
            key = char.IsAsciiLetterOrDigit(letter) ? (key * 31) + (letter | 0x20) : key;
        }

        return key;
    }
}
