using Redacted.Audit.Loading;

namespace Redacted.Audit.Findings;

/// <summary>A build sees one project, so it cannot tell that a rule of the solution matches in none.</summary>
sealed class SharedRules
{
    readonly SortedDictionary<string, string> firstAssemblies = new(StringComparer.Ordinal);
    readonly HashSet<string> matched = [];

    public void Add(OwnAssembly assembly)
    {
        // Without recorded rules, those of the plan are the audit's own.
        foreach (var rule in assembly.Rules.Count > 0 ? assembly.Plan.Options.Rules : [])
        {
            var text = rule.ToString();
            if (rule.HasMatched)
            {
                matched.Add(text);
            }
            else if (!firstAssemblies.ContainsKey(text))
            {
                firstAssemblies[text] = assembly.Name;
            }
        }
    }

    public IEnumerable<Gap> Idle() =>
        from rule in firstAssemblies
        where !matched.Contains(rule.Key)
        select new Gap(
            GapKind.IdleRule,
            rule.Value,
            $"The rule {rule.Key} matches nothing in any of these assemblies. If that is a typo, a secret is printing.",
            null
        );
}
