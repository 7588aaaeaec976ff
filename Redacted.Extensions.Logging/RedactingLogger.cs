using Microsoft.Extensions.Logging;

namespace Redacted.Logging;

sealed class RedactingLogger(ILogger inner, StateRedactor states) : ILogger
{
    public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull
    {
        object? scope = state;
        var redacted = scope is null ? null : states.RedactScope(scope);
        return redacted == scope ? inner.BeginScope(state) : inner.BeginScope(redacted!);
    }

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (!inner.IsEnabled(logLevel))
        {
            return;
        }

        exception = states.Redact(exception);
        if (TelemetryTags.AreIn(state))
        {
            WriteTags(logLevel, eventId, state, exception, formatter);
        }
        else
        {
            Write(logLevel, eventId, state, exception, formatter);
        }
    }

    static Func<TState, Exception?, string> Returning<TState>(string message) => (_, _) => message;

    void Write<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        StateOutcome outcome;
        try
        {
            outcome = states.Redact(
                states.Properties,
                state,
                (state, exception, formatter),
                static given => given.formatter(given.state, given.exception),
                Formatters<TState>.IsLoggingsOwn(formatter)
            );
        }
        catch (Exception failure)
        {
            outcome = StateOutcome.Replaced(State.OfFailure(states.Policy, failure));
        }

        var (redacted, cleanText) = outcome;
        if (redacted is null)
        {
            // The text that was judged is the text that is logged, and it is made once.
            inner.Log(
                logLevel,
                eventId,
                outcome.Copy is TState copy ? copy : state,
                exception,
                cleanText is null ? formatter : Returning<TState>(cleanText)
            );
        }
        else
        {
            inner.Log(logLevel, eventId, redacted, exception, static (state, _) => state.Message);
        }
    }

    void WriteTags<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        TelemetryTags tags;
        try
        {
            tags = TelemetryTags.Redact(state!, states);
        }
        catch (Exception failure)
        {
            var failed = State.OfFailure(states.Policy, failure);
            inner.Log(logLevel, eventId, failed, exception, static (state, _) => state.Message);
            return;
        }

        using (tags)
        {
            inner.Log(logLevel, eventId, state, exception, (state, thrown) => tags.Scrub(formatter(state, thrown)));
        }
    }

    static class Formatters<TState>
    {
        static readonly bool StateIsLoggingsOwn = typeof(TState).Assembly == typeof(ILogger).Assembly;

        static Func<TState, Exception?, string>? own;

        /// <summary>
        /// Whether it is the formatter behind <c>LogInformation</c> or <c>LoggerMessage.Define</c>. A logger in front
        /// of ours may pass on their state with a formatter of its own.
        /// </summary>
        public static bool IsLoggingsOwn(Func<TState, Exception?, string> formatter)
        {
            if (ReferenceEquals(formatter, own))
            {
                return true;
            }

            if (!StateIsLoggingsOwn)
            {
                return false;
            }

            // A lambda's target is an instance of its class. The formatter of LogInformation is a static method.
            var declaringType = formatter.Target?.GetType() ?? StaticOwner(formatter);
            if (declaringType?.Assembly != typeof(ILogger).Assembly)
            {
                return false;
            }

            own = formatter;
            return true;
        }

        static Type? StaticOwner(Delegate formatter)
        {
            try
            {
                return formatter.Method.DeclaringType;
            }
            catch (NotSupportedException)
            {
                // Native AOT may have no metadata for the method.
                return null;
            }
        }
    }
}
