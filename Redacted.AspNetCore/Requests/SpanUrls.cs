using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Redacted.Policies;

namespace Redacted.AspNetCore.Requests;

/// <summary>
/// Scrubs the URL in a request's span, for any tracer. A tracer sets these tags before the first middleware.
/// </summary>
sealed class SpanUrls(TextRules text) : IStartupFilter
{
    static readonly string[] Tags = ["url.path", "url.query", "url.full", "http.target", "http.url"];

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
        application => next(application.Use(rest => context => Invoke(context, rest)));

    Task Invoke(HttpContext context, RequestDelegate rest) =>
        context.Features.Get<IHttpActivityFeature>()?.Activity is { IsAllDataRequested: true } span
            ? ScrubAfter(span, context, rest)
            : rest(context);

    // Routing may bring out more secrets, so this waits for it. The attribute keeps us out of the service's stack
    // traces.
    [StackTraceHidden]
    async Task ScrubAfter(Activity span, HttpContext context, RequestDelegate rest)
    {
        try
        {
            await rest(context);
        }
        finally
        {
            foreach (var tag in Tags)
            {
                if (span.GetTagItem(tag) is string url)
                {
                    span.SetTag(tag, text.ScrubAgain(url));
                }
            }
        }
    }
}
