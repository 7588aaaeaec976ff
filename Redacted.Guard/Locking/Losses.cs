using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;
using Redacted.Names;

namespace Redacted.Guard.Locking;

/// <summary>The ways in which a build protects less than its committed report, each with its line there.</summary>
sealed class Losses(Protection committed, Protection built, ModuleDefinition module)
{
    /// <summary>An opt-out that the report lacks has no line in it.</summary>
    const int FirstLine = 1;

    ILookup<string, MethodDefinition> Methods =>
        field ??= module.GetTypes().SelectMany(type => type.Methods).ToLookup(method => CompilerNames.Spell(method));

    public IEnumerable<(Diagnostic Loss, int Line)> All() =>
        OfSettings().Concat(OfAdapters()).Concat(OfRules()).Concat(OfMasks()).Concat(OfOptOuts());

    IEnumerable<(Diagnostic, int)> OfSettings()
    {
        var (names, namesLine) = committed.CommonNames;
        if (built.CommonNames.Mode < names)
        {
            yield return (
                GuardCatalog.LockedSettingWeakened("CommonNames", $"{names}", $"{built.CommonNames.Mode}"),
                namesLine
            );
        }

        var (calls, callsLine) = committed.LogCalls;
        if (calls == LogCallsMode.Mask && built.LogCalls.Mode != calls)
        {
            yield return (
                GuardCatalog.LockedSettingWeakened("LogCalls", $"{calls}", $"{built.LogCalls.Mode}"),
                callsLine
            );
        }
    }

    // One call that is lost gets one error, however many outputs it covered.
    IEnumerable<(Diagnostic, int)> OfAdapters()
    {
        var lost = committed.Adapters.FindAll(adapter => !built.Adapters.Exists(other => other.Name == adapter.Name));
        return from adapter in lost
            where !lost.SelectMany(other => Adapters.AlongWith(other.Name)).Contains(adapter.Name)
            select (GuardCatalog.LockedAdapterLost(adapter.Name, Adapters.Named(adapter.Name)?.Call), adapter.Line);
    }

    IEnumerable<(Diagnostic, int)> OfRules()
    {
        // Rules ignore case, _ and -.
        var rules = built.Rules.ToLookup(rule => NamePattern.Normalize(rule.Text));
        foreach (var rule in committed.Rules)
        {
            var kept = rules[NamePattern.Normalize(rule.Text)]
                .FirstOrDefault(other => rule.Treatment is null || other.Treatment!.CoversAtLevel(rule.Treatment));
            if (kept is null)
            {
                yield return (GuardCatalog.LockedRuleLost(rule.Text), rule.Line);
            }
            else if (rule.MatchesProject && !kept.MatchesProject)
            {
                yield return (GuardCatalog.LockedRuleIdle(rule.Text), rule.Line);
            }
        }
    }

    IEnumerable<(Diagnostic, int)> OfMasks()
    {
        var masks = built.Masks.ToLookup(mask => mask.Subject);
        foreach (var mask in committed.Masks)
        {
            var isStillHidden = masks.Contains(mask.Subject);
            var isKept = isStillHidden
                ? masks[mask.Subject].Any(other => other.Treatment.CoversAtLevel(mask.Treatment))
                : WentWithItsMethod(mask.Subject);
            if (!isKept)
            {
                yield return (Catalog.LockedMaskLost(mask.Subject, isStillHidden), mask.Line);
            }
        }
    }

    /// <summary>A deleted method prints nothing, and a renamed one takes the marks of its parameters along.</summary>
    bool WentWithItsMethod(string subject) =>
        subject.EndsWith(")", StringComparison.Ordinal)
        && !Methods[MethodOf(subject)].Any(method => MayBeMethodOf(subject, method));

    // All the lambdas of a type go by one name, so only a parameter tells them apart.
    static bool MayBeMethodOf(string subject, MethodDefinition method) =>
        !CompilerNames.IsLambda(method)
        || subject.EndsWith("()", StringComparison.Ordinal)
        || method.Parameters.Any(parameter => subject.EndsWith($"({parameter.Name})", StringComparison.Ordinal));

    IEnumerable<(Diagnostic, int)> OfOptOuts()
    {
        var accepted = committed.OptOuts.ToList();
        foreach (var optOut in built.OptOuts)
        {
            var place = accepted.FindIndex(other =>
                other.Subject == optOut.Subject && !optOut.Printed.Except(other.Printed).Any()
            );
            if (place >= 0)
            {
                accepted.RemoveAt(place);
            }
            else if (committed.Format > 1 || WasMasked(optOut))
            {
                yield return (GuardCatalog.LockedOptOutAdded(optOut.Subject), FirstLine);
            }
        }
    }

    /// <summary>Format 1 does not list every opt-out. One is known to be new only where the report has a mask.</summary>
    bool WasMasked(ReportedOptOut optOut)
    {
        var method = MethodOf(optOut.Subject);
        return committed.MaskedMethods.Contains(method) && !built.MaskedMethods.Contains(method);
    }

    static string MethodOf(string subject) => subject.Split('(')[0];
}
