using Microsoft.Extensions.Logging;
using Redacted.Walking;

namespace Redacted.Logging;

sealed class RedactingLogger(ILogger inner, Redactor redactor) : ILogger
{
    public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull =>
        state is object scope && State.OfScope(redactor, scope) is var redacted && redacted != scope
            ? inner.BeginScope(redacted)
            : inner.BeginScope(state);

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (inner.IsEnabled(logLevel))
        {
            Write(logLevel, eventId, state, Exceptions.Redact(redactor, exception), formatter);
        }
    }

    void Write<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        State? redacted;
        string? message = null;
        try
        {
            redacted = State.Of(
                redactor,
                state,
                (state, exception, formatter),
                static given => given.formatter(given.state, given.exception),
                Kind<TState>.IsLoggingsOwn,
                out message
            );
        }
        catch (Exception failure)
        {
            redacted = new State([], $"{redactor.Mask} {Trail.Threw(failure)}");
        }

        if (redacted is not null)
        {
            inner.Log(logLevel, eventId, redacted, exception, static (state, _) => state.ToString());
        }
        else
        {
            // The text is made once. A state that is a class keeps its formatter, since Microsoft's telemetry fills one in further on.
            inner.Log(
                logLevel,
                eventId,
                state,
                exception,
                typeof(TState).IsValueType && message is not null ? Returning<TState>(message) : formatter
            );
        }
    }

    static Func<TState, Exception?, string> Returning<TState>(string message) => (_, _) => message;

    static class Kind<TState>
    {
        /// <summary>The state behind <c>LogInformation</c> and <c>LoggerMessage.Define</c>.</summary>
        public static readonly bool IsLoggingsOwn = typeof(TState).Assembly == typeof(ILogger).Assembly;
    }
}
