using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using NLog;
using NLog.Config;
using NLog.Targets;
using Redacted.Policies;
using Redacted.Views;

namespace Redacted.Logging;

/// <summary>Keeps a <see cref="RedactingTarget"/> in front of every target of one factory.</summary>
sealed class Installation : IHost
{
    static readonly ConditionalWeakTable<LogFactory, Installation> Installed = [];

    readonly LogFactory factory;
    readonly ConditionalWeakTable<Target, Target> wrappers = [];

    Installation(LogFactory factory, Policy policy)
    {
        this.factory = factory;
        Use(policy);
        Formatter = RedactingFormatter.Install(factory, this);
        Reconfigurations = new Reconfigurations(factory, WrapTargets);
    }

    public StateRedactor States { get; private set; }

    public RedactingFormatter Formatter { get; private set; }

    public Reconfigurations Reconfigurations { get; }

    public IFormatProvider? DefaultCulture => factory.DefaultCultureInfo;

    public Reader ReaderOfExceptions => ReaderOf(asksForStructure: true);

    // A layout may take an object apart even without an "@".
    public Reader ReaderOf(bool asksForStructure)
    {
        var reader = NLogReader.Of(factory.ServiceRepository);
        return Formatter.WrapsTheUsers ? reader with { MaySerialize = true } : reader;
    }

    public static void Apply(LogFactory factory, Policy policy)
    {
        Installed.GetValue(factory, _ => new Installation(factory, policy)).Use(policy);
        factory.ReconfigExistingLoggers();
    }

#pragma warning disable CS0618 // Child rules are obsolete, and still write.
    static IEnumerable<LoggingRule> WithChildren(IEnumerable<LoggingRule> rules) =>
        rules.ToList().SelectMany(rule => WithChildren(rule.ChildRules).Prepend(rule));
#pragma warning restore CS0618

    [MemberNotNull(nameof(States))]
    void Use(Policy policy) => States = new StateRedactor(policy, this);

    void WrapTargets()
    {
        // The user may have registered a formatter of their own since.
        Formatter = RedactingFormatter.Install(factory, this);

        var isChanged = false;
        foreach (var rule in WithChildren(factory.Configuration?.LoggingRules ?? []))
        {
            isChanged |= Wrap(rule.Targets);
        }

        if (isChanged)
        {
            factory.ReconfigExistingLoggers();
        }
    }

    bool Wrap(IList<Target> targets)
    {
        var isChanged = false;

        // NLog takes the same lock to read the list.
        lock (targets)
        {
            for (var i = 0; i < targets.Count; i++)
            {
                if (targets[i] is not RedactingTarget)
                {
                    // One wrapper for each target, so that NLog still sees when two rules name the same one.
                    targets[i] = wrappers.GetValue(targets[i], target => new RedactingTarget(this, target));
                    isChanged = true;
                }
            }
        }

        return isChanged;
    }
}
