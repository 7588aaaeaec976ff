using System.Buffers;
using Redacted.AspNetCore.Endpoints;
using Redacted.Scrubbing;

namespace Redacted.AspNetCore.Requests;

/// <summary>
/// Finds the secrets in links to the service's other endpoints: a redirect, a <c>Referer</c>, or a <c>ReturnUrl</c>.
/// </summary>
static class Links
{
    const string Punctuation = ".,;:)]";

    static readonly SearchValues<char> PathEnds = SearchValues.Create(" \t\r\n\"'<>\\#?&");
    static readonly SearchValues<char> QueryEnds = SearchValues.Create(" \t\r\n\"<>\\#");

    /// <param name="text">Any text.</param>
    /// <param name="routes">The service's routes.</param>
    /// <param name="pathBase">What the service puts before each of its paths.</param>
    /// <param name="ownPath">The request's own path, whose route is known better.</param>
    /// <param name="findings">Gets the secrets.</param>
    public static void Find(
        ReadOnlySpan<char> text,
        RouteTable routes,
        string pathBase,
        string ownPath,
        ref Findings findings
    )
    {
        for (var start = text.Next('/', 0); start < text.Length; )
        {
            var end = text.Next(PathEnds, start);
            if (text.At(start + 1) == '/')
            {
                start = text[..end].Next('/', start + 2);
            }

            start += text[start..end].StartsWith(pathBase + "/", StringComparison.OrdinalIgnoreCase)
                ? pathBase.Length
                : 0;
            var path = text[start..end].TrimEnd(Punctuation);
            var query = text.At(end) == '?' ? text[end..text.Next(QueryEnds, end)].TrimEnd(Punctuation) : [];
            var isOwn = path.SequenceEqual(ownPath);
            if (!(isOwn && query.IsEmpty) && routes.ForLink(path) is { } matching)
            {
                foreach (var route in matching)
                {
                    List<Range> inPath = [];
                    route.Matches(path, isLoose: false, inPath);
                    Report(text, start, isOwn ? [] : inPath, ref findings);
                    Report(
                        text,
                        end,
                        Query.SecretsIn(query, route.Secrets).ConvertAll(pair => pair.Value),
                        ref findings
                    );
                }
            }

            start = text.Next('/', end);
        }
    }

    static void Report(ReadOnlySpan<char> text, int offset, List<Range> places, ref Findings findings)
    {
        foreach (var place in places)
        {
            // The framework also logs the pattern itself.
            if (!text[offset..][place].Contains('{'))
            {
                findings.Add(RequestValue.MatchAt(offset + place.Start.Value, offset + place.End.Value));
            }
        }
    }
}
