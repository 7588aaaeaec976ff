using System.Collections.Frozen;
using Redacted.Scrubbing.Finders;

namespace Redacted.Scrubbing;

/// <summary>Runs a set of rules over a text, over what its escapes stand for, and over the result, until nothing more is found.</summary>
sealed class Search
{
    const int MostLayers = 4;
    const int MostRounds = 8;

    readonly FrozenSet<ScrubRule> rules;
    readonly IFinder[] finders;
    readonly string[] replacements;

    public Search(ScrubRule[] rules, SensitiveNames names)
    {
        this.rules = rules.Contains(null) ? throw new ArgumentException("A rule is null.", nameof(rules)) : rules.ToFrozenSet();
        finders = [.. rules.Select(rule => rule.Finder).Distinct()];
        replacements = [.. rules.Select(rule => rule.Replacement).Append(Secret.DefaultMask).Append(names.Mask).Where(text => text.Length > 0).Distinct()];
        Names = names;
    }

    public SensitiveNames Names { get; }

    public bool Uses(ScrubRule rule) => rules.Contains(rule);

    public Search With(SensitiveNames names) => new([.. rules], names);

    /// <returns>The matches in order and without overlap, or null when there are none.</returns>
    public List<Match>? Run(ReadOnlySpan<char> text) => Run(text, out _);

    public List<Match>? Run(ReadOnlySpan<char> text, out int? openFrom)
    {
        var matches = Once(text, out openFrom);

        // A mask is a word boundary, so it can bring out a secret that ran into its neighbour.
        for (var round = 1; matches is not null; round++)
        {
            var scrubbed = TextView.Replacing(text, matches);
            if (Once(scrubbed.Text, out _) is not { } more)
            {
                break;
            }

            if (round == MostRounds)
            {
                return [new Match(more[0].Rule, 0, text.Length, Secret.DefaultMask)];
            }

            matches = Match.Merge([.. matches, .. more.Select(scrubbed.ToSource)]);
        }

        return matches;
    }

    /// <summary>Adds what is found in one layer of the text, and in the layers under its escapes.</summary>
    public void Collect(ReadOnlySpan<char> text, int layer, ref Findings findings)
    {
        foreach (var finder in finders)
        {
            finder.Find(text, ref findings);
        }

        if (layer < MostLayers && text.ContainsAny('\\', '%', Escapes.Terminal))
        {
            Escapes.Collect(this, text, layer + 1, ref findings);
        }
    }

    List<Match>? Once(ReadOnlySpan<char> text, out int? openFrom)
    {
        var findings = new Findings(this);
        Collect(text, 0, ref findings);
        openFrom = findings.OpenFrom;
        return findings.Matches is null ? null : Unmasked(text, findings.Matches);
    }

    List<Match>? Unmasked(ReadOnlySpan<char> text, List<Match> matches)
    {
        var kept = new List<Match>();
        foreach (var match in matches)
        {
            if (!IsWithinReplacement(text, match))
            {
                kept.Add(match);
            }
        }

        return kept.Count == 0 ? null : Match.Merge(kept);
    }

    bool IsWithinReplacement(ReadOnlySpan<char> text, Match match)
    {
        foreach (var replacement in replacements)
        {
            var (from, to) = (Math.Max(0, match.End - replacement.Length), Math.Min(text.Length, match.Start + replacement.Length));
            if (from <= match.Start && text[from..to].Contains(replacement, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }
}
