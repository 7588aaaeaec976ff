using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using NLog;
using NLog.Common;
using NLog.Targets;
using Redacted.Shapes;
using Redacted.Walking;
using Pair = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Redacted.Logging;

/// <summary>The caller's scopes without their secrets, for a target to write within.</summary>
/// <param name="properties">The scope properties.</param>
/// <param name="states">The nested states, the outermost first.</param>
sealed class RedactedScopes(List<Pair> properties, List<object> states)
{
    const string Timestamp = "NestedStateTimestamp";

    static readonly PropertyInfo? ParentOfScope = Type.GetType("NLog.Internal.IScopeContextAsyncState, NLog")
        ?.GetProperty("Parent");

    static readonly PropertyInfo? StartOfScope = Type.GetType("NLog.Internal.IScopeContextAsyncState, NLog")
        ?.GetProperty(Timestamp);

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
            var judged = redactor.Policy.Names.JudgedName(name, given);
            var property = redactor.Context.Redact(name, judged, value, Rendering.Either);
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

    /// <returns>When each of the caller's timed scopes began, the innermost first.</returns>
    static List<long> ReadStarts()
    {
        var starts = new List<long>();
        using var newest = ScopeContext.PushNestedState(string.Empty);
        for (var scope = ParentOfScope?.GetValue(newest); scope is not null; scope = ParentOfScope!.GetValue(scope))
        {
            if (StartOfScope?.GetValue(scope) is long start and not 0)
            {
                starts.Add(start);
            }
        }

        return starts;
    }

    [DynamicDependency(
        DynamicallyAccessedMemberTypes.NonPublicFields,
        "NLog.Internal.ScopedContextNestedAsyncState`1",
        "NLog"
    )]
    static void SetStart(IDisposable scope, long start) =>
        Array
            .Find([.. Storage.FieldsOf(scope.GetType())], field => Storage.NameOf(field) == Timestamp)
            ?.SetValue(scope, start);

    // ${scopetiming} reads the start of the innermost scope or of the outermost. A null state is timed and never shown.
    void Enter()
    {
        var starts = ReadStarts();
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
            SetStart(ScopeContext.PushNestedState<object?>(null), starts[which]);
        }
    }
}
