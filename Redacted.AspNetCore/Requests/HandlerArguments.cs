using System.Diagnostics;
using System.Globalization;
using Microsoft.AspNetCore.Mvc.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Pair = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Redacted.AspNetCore.Requests;

/// <summary>
/// At <c>Trace</c>, MVC logs the text of each argument without its name. The diagnostic event just before that has
/// both.
/// </summary>
sealed class HandlerArguments : IObserver<Pair>
{
    static readonly string[] Categories =
    [
        "Microsoft.AspNetCore.Mvc.Infrastructure.ControllerActionInvoker",
        "Microsoft.AspNetCore.Mvc.RazorPages.Infrastructure.PageActionInvoker",
    ];

    readonly ILogger[] loggers;
    readonly Lazy<IDisposable> subscription;

    public HandlerArguments(IServiceProvider services)
    {
        loggers = Array.ConvertAll(Categories, services.GetRequiredService<ILoggerFactory>().CreateLogger);
        subscription = new(() => services.GetRequiredService<DiagnosticListener>().Subscribe(this, IsWanted));
    }

    /// <summary>
    /// A listener makes MVC begin a scope that it otherwise would not, so there is none until it is needed.
    /// </summary>
    public void ListenIfLogged()
    {
        if (!subscription.IsValueCreated && IsLogged())
        {
            _ = subscription.Value;
        }
    }

    public void OnNext(Pair value)
    {
        if (value.Value is BeforeControllerActionMethodEventData action)
        {
            Learn(action.ActionArguments!);
        }
        else if (value.Value is BeforeHandlerMethodEventData handler)
        {
            Learn(handler.Arguments);
        }
    }

    public void OnCompleted() { }

    public void OnError(Exception error) { }

    static void Learn(IEnumerable<Pair> arguments)
    {
        if (RequestSecrets.Current is not { } request)
        {
            return;
        }

        var endpoints = request.Endpoints();
        foreach (var (name, argument) in arguments)
        {
            if (argument is not null && Array.Exists(endpoints, endpoint => endpoint.IsInput(name)))
            {
                request.Add(TextOf(argument));
            }
        }
    }

    // The name of a type is no secret.
    static string? TextOf(object argument) =>
        Convert.ToString(argument, CultureInfo.InvariantCulture) is { } text && text != argument.GetType().ToString()
            ? text
            : null;

    bool IsLogged() => Array.Exists(loggers, logger => logger.IsEnabled(LogLevel.Trace));

    bool IsWanted(string name) =>
        name is BeforeControllerActionMethodEventData.EventName or BeforeHandlerMethodEventData.EventName && IsLogged();
}
