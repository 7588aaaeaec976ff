using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using NLog;
using NLog.Config;
using NLog.Targets;

namespace Redacted.Logging;

/// <summary>Keeps a <see cref="RedactingTarget"/> in front of every target of one factory.</summary>
sealed class Installation
{
    const string Name = "Redacted";

    static readonly ConditionalWeakTable<LogFactory, Installation> Installed = [];

    readonly LogFactory factory;
    readonly ConditionalWeakTable<Target, Target> wrappers = [];

    // NLog tells loggers of every change of its rules, and tells others only of some. It holds loggers weakly.
    readonly Logger watcher;

    Installation(LogFactory factory, Redactor redactor)
    {
        (this.factory, Redactor) = (factory, redactor);
        factory.ServiceRepository.RegisterService(typeof(IValueFormatter), new RedactingFormatter(Formatter, this));
        watcher = factory.GetLogger(Name);
        watcher.LoggerReconfigured += (_, _) => WrapTargets();
        TellWatcherFirst();
    }

    public Redactor Redactor { get; private set; }

    public IValueFormatter Formatter => (IValueFormatter)factory.ServiceRepository.GetService(typeof(IValueFormatter))!;

    public static void Apply(LogFactory factory, Redactor redactor)
    {
        var installation = Installed.GetValue(factory, _ => new Installation(factory, redactor));
        installation.Redactor = redactor;
        factory.ReconfigExistingLoggers();
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Without the field, the order stays as it is.")]
    static object? Field(object? owner, string name) =>
        owner?.GetType().GetField(name, BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(owner);

#pragma warning disable CS0618 // Child rules are obsolete, and still write.
    static IEnumerable<LoggingRule> WithChildren(IEnumerable<LoggingRule> rules) =>
        rules.ToList().SelectMany(rule => WithChildren(rule.ChildRules).Prepend(rule));
#pragma warning restore CS0618

    // Loggers are told in the order of their making. An older one would write to bare targets until the watcher's turn came.
    void TellWatcherFirst()
    {
        if (
            Field(Field(factory, "_loggerCache"), "_loggerCache") is IDictionary loggers
            && Field(factory, "_syncRoot") is { } gate
        )
        {
            lock (gate)
            {
                var entries = loggers
                    .Keys.Cast<object>()
                    .Select(key => (Key: key, Value: loggers[key]))
                    .OrderBy(entry => (entry.Value as WeakReference)?.Target != watcher)
                    .ToList();
                loggers.Clear();
                entries.ForEach(entry => loggers.Add(entry.Key, entry.Value));
            }
        }
    }

    void WrapTargets()
    {
        var isChanged = false;
        foreach (var targets in WithChildren(factory.Configuration?.LoggingRules ?? []).Select(rule => rule.Targets))
        {
            for (var i = 0; i < targets.Count; i++)
            {
                if (targets[i] is not RedactingTarget and var target)
                {
                    // One wrapper for each target, so that NLog still sees when two rules name the same one.
                    targets[i] = wrappers.GetValue(target, _ => new RedactingTarget(this)
                    {
                        Name = target.Name,
                        WrappedTarget = target,
                    });
                    isChanged = true;
                }
            }
        }

        if (isChanged)
        {
            factory.ReconfigExistingLoggers();
        }
    }
}
