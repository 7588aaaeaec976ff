using Redacted.Scrubbing;

namespace Redacted.AspNetCore.Endpoints;

/// <summary>Finds parameters in a query string, with their places.</summary>
static class Query
{
    /// <param name="query">It is empty, or starts with a question mark.</param>
    /// <param name="endpoint">Says which names are those of secrets.</param>
    public static List<(Range Label, Range Value)> SecretsIn(ReadOnlySpan<char> query, EndpointSecrets endpoint)
    {
        List<(Range, Range)> found = [];
        for (var start = 1; start < query.Length; )
        {
            var end = query.Next('&', start);
            var value = query[..end].Next('=', start) + 1;
            if (value < end && endpoint.IsInput(Decode(query[start..(value - 1)])))
            {
                found.Add((start..value, value..end));
            }

            start = end + 1;
        }

        return found;
    }

    public static string Decode(ReadOnlySpan<char> text) => Uri.UnescapeDataString(text.ToString().Replace('+', ' '));
}
