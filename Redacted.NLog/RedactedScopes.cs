using NLog;
using NLog.Common;
using NLog.Targets;
using Pair = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Redacted.Logging;

/// <summary>The caller's scopes without their secrets, for a target to write within.</summary>
/// <param name="properties">The scope properties.</param>
/// <param name="states">The nested states, the outermost first.</param>
sealed class RedactedScopes(List<Pair> properties, List<object> states)
{
    /// <returns>Null when the scopes have nothing to hide.</returns>
    public static RedactedScopes? OfCurrent(StateRedactor redactor)
    {
        try
        {
            var given = ScopeContext.GetAllProperties();
            var nested = ScopeContext.GetAllNestedStates();
            return nested.Length == 0 && !given.Any() ? null : Redact(redactor, given, nested);
        }
        catch (Exception)
        {
            return new RedactedScopes([], [redactor.Policy.Mask]);
        }
    }

    /// <summary>
    /// Layouts read the scopes from the execution context. Running in a copy of it leaves the caller's as it was.
    /// </summary>
    public void Write(Target target, AsyncLogEventInfo logEvent) =>
        ExecutionContext.Run(
            CaptureContext(),
            _ =>
            {
                Enter();
                target.WriteAsyncLogEvent(logEvent);
            },
            null
        );

    static RedactedScopes? Redact(StateRedactor redactor, IEnumerable<Pair> given, object[] nested)
    {
        var isChanged = false;
        var properties = new List<Pair>();
        foreach (var (name, value) in given)
        {
            var property = redactor.Context.IsPlainlyClean(name, value)
                ? Property.Unchanged(name, value)
                : redactor.Context.Redact(name, value, asksForStructure: false, given);
            isChanged |= property.IsChanged;
            if (!property.IsRemoved)
            {
                properties.Add(new Pair(name, property.Value));
            }
        }

        var states = nested.Select(redactor.RedactScope).ToList();
        isChanged |= !states.SequenceEqual(nested, ReferenceEqualityComparer.Instance);
        states.Reverse();
        return isChanged ? new RedactedScopes(properties, states) : null;
    }

    static ExecutionContext CaptureContext()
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

    // ${scopetiming} reads the start of the innermost scope or of the outermost. A null state is timed and never shown.
    void Enter()
    {
        var starts = Internals.StartsOfScopes();
        ScopeContext.Clear();
        PushTimer(starts, ^1);
        ScopeContext.PushProperties(properties);
        foreach (var state in states)
        {
            ScopeContext.PushNestedState(state);
        }

        PushTimer(starts, 0);
    }

    static void PushTimer(List<long> starts, Index which)
    {
        if (starts.Count > 0)
        {
            Internals.SetStart(ScopeContext.PushNestedState<object?>(null), starts[which]);
        }
    }
}
