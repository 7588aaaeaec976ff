using NLog.Common;
using NLog.Targets;
using NLog.Targets.Wrappers;

namespace Redacted.Logging;

/// <summary>Hands its target a redacted event, within redacted scopes.</summary>
sealed class RedactingTarget : WrapperTargetBase
{
    readonly Installation installation;

    public RedactingTarget(Installation installation, Target target)
    {
        this.installation = installation;
        Name = target.Name;
        WrappedTarget = target;
    }

    /// <summary>
    /// It stands for its target in a rule's list, so that <c>rule.Targets.Remove(target)</c> finds it.
    /// </summary>
    public override bool Equals(object? obj) => ReferenceEquals(obj, this) || ReferenceEquals(obj, WrappedTarget);

    public override int GetHashCode() => WrappedTarget!.GetHashCode();

    // It holds no state, so it needs none of the lock that NLog would take.
    protected override void WriteAsyncThreadSafe(AsyncLogEventInfo logEvent)
    {
        var states = installation.States;
        var redacted = new EventRedactor(installation, states).Redact(logEvent.LogEvent);
        var scopes = RedactedScopes.OfCurrent(states);
        if (scopes is null)
        {
            WrappedTarget!.WriteAsyncLogEvent(redacted.WithContinuation(logEvent.Continuation));
        }
        else
        {
            scopes.Write(WrappedTarget!, redacted.WithContinuation(logEvent.Continuation));
        }

        Readings.Forget();
    }

    protected override void CloseTarget()
    {
        installation.Reconfigurations.AwaitRounds();
        base.CloseTarget();
    }
}
