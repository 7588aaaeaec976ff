using System.Collections;
using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Pair = System.Collections.Generic.KeyValuePair<string, object>;

namespace Redacted.Tests.AspNetCore;

/// <summary>
/// A provider that writes all that it is given: the message, its properties, the scopes and the exception.
/// </summary>
sealed class Recorder(ConcurrentQueue<string> lines) : ILoggerProvider, ILogger, ISupportExternalScope
{
    IExternalScopeProvider scopes;

    public static string Print(object value) =>
        value switch
        {
            string text => text,
            IEnumerable<Pair> pairs => string.Join(" | ", pairs.Select(pair => $"{pair.Key}=<{Print(pair.Value)}>")),
            IEnumerable items => string.Join(", ", items.Cast<object>().Select(Print)),
            _ => $"{value}",
        };

    public ILogger CreateLogger(string categoryName) => this;

    public void SetScopeProvider(IExternalScopeProvider scopeProvider) => scopes = scopeProvider;

    public IDisposable BeginScope<TState>(TState state) => scopes.Push(state);

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception exception,
        Func<TState, Exception, string> formatter
    )
    {
        List<string> parts = [formatter(state, exception), Print(state), $"{exception}"];
        scopes.ForEachScope((scope, all) => all.Add($"{scope} {Print(scope)}"), parts);
        lines.Enqueue(string.Join(" || ", parts));
    }

    public void Dispose() { }
}
