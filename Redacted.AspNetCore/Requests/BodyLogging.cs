using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.HttpLogging;
using Redacted.AspNetCore.Endpoints;

namespace Redacted.AspNetCore.Requests;

/// <summary>
/// Handles the bodies that HTTP logging is about to write, where the endpoint's own members do not cover them.
/// </summary>
sealed class BodyLogging : IHttpLoggingInterceptor
{
    public ValueTask OnRequestAsync(HttpLoggingInterceptorContext logContext)
    {
        if (logContext.HttpContext.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody != false)
        {
            Cover(logContext, HttpLoggingFields.RequestBody, endpoint => endpoint.Request);
        }

        return default;
    }

    public ValueTask OnResponseAsync(HttpLoggingInterceptorContext logContext)
    {
        Cover(logContext, HttpLoggingFields.ResponseBody, endpoint => endpoint.Response);
        return default;
    }

    static void Cover(HttpLoggingInterceptorContext log, HttpLoggingFields body, Func<EndpointSecrets, BodyKind> kindOf)
    {
        if (!log.IsAnyEnabled(body) || RequestSecrets.Current is not { } request)
        {
            return;
        }

        try
        {
            var kinds = Array.ConvertAll(request.Endpoints(), endpoint => kindOf(endpoint));
            if (kinds.Contains(BodyKind.Secret))
            {
                log.Disable(body);
            }
            else if (kinds is [] || kinds.Contains(BodyKind.Undeclared))
            {
                request.ExpectAnyBody();
            }
        }
        catch (Exception)
        {
            // A type that cannot be read must neither fail the request nor let its members through.
            log.Disable(body);
        }
    }
}
