using NLog;
using NLog.Common;
using NLog.Targets.Wrappers;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>Hands its target a redacted event, within redacted scopes.</summary>
sealed class RedactingTarget(Installation installation) : WrapperTargetBase
{
    // It holds no state, so it needs none of the lock that NLog would take.
    protected override void WriteAsyncThreadSafe(AsyncLogEventInfo logEvent)
    {
        var redactor = installation.Redactor;
        var redacted = new Events(redactor, installation)
            .Redact(logEvent.LogEvent)
            .WithContinuation(logEvent.Continuation);
        if (Scopes(redactor) is not var (properties, states))
        {
            WrappedTarget!.WriteAsyncLogEvent(redacted);
            return;
        }

        WriteWithin(properties, states, redacted);
    }

    // Layouts read the scopes from the execution context. Running in a copy of it leaves the caller's as it was.
    void WriteWithin(List<KeyValuePair<string, object?>> properties, List<object> states, AsyncLogEventInfo logEvent) =>
        ExecutionContext.Run(
            Capture(),
            _ =>
            {
                ScopeContext.Clear();
                ScopeContext.PushProperties(properties);
                states.ForEach(state => ScopeContext.PushNestedState(state));
                WrappedTarget!.WriteAsyncLogEvent(logEvent);
            },
            null
        );

    static ExecutionContext Capture()
    {
        if (ExecutionContext.Capture() is { } context)
        {
            return context;
        }

        ExecutionContext.RestoreFlow();
        context = ExecutionContext.Capture()!;
        ExecutionContext.SuppressFlow();
        return context;
    }

    /// <returns>Null when the scopes have nothing to hide.</returns>
    static (List<KeyValuePair<string, object?>> Properties, List<object> States)? Scopes(Redactor redactor)
    {
        try
        {
            var (given, nested) = (ScopeContext.GetAllProperties(), ScopeContext.GetAllNestedStates());
            return nested.Length == 0 && !given.Any() ? null : Redact(redactor, given, nested);
        }
        catch (Exception)
        {
            return ([], [redactor.Mask]);
        }
    }

    static (List<KeyValuePair<string, object?>>, List<object>)? Redact(
        Redactor redactor,
        IEnumerable<KeyValuePair<string, object?>> given,
        object[] nested
    )
    {
        var properties = given
            .Select(pair =>
                redactor.Redact(redactor.JudgedName(pair.Key, given), pair.Value, Wanted.Either) with
                {
                    Name = pair.Key,
                }
            )
            .ToList();
        var states = nested.Select(state => state is null ? null! : State.OfScope(redactor, state)).ToList();
        return
            !properties.Exists(property => property.IsChanged)
            && states.SequenceEqual(nested, ReferenceEqualityComparer.Instance)
            ? null
            : (
                [
                    .. properties
                        .Where(property => !property.IsRemoved)
                        .Select(property => KeyValuePair.Create(property.Name!, property.Value)),
                ],
                [.. Enumerable.Reverse(states)]
            );
    }
}
