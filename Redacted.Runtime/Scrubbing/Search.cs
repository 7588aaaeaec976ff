using System.Buffers;
using System.Collections.Frozen;
using Redacted.Scrubbing.Finders;

namespace Redacted.Scrubbing;

/// <summary>Runs a set of rules over a text, over what its escapes stand for, and over the result, until nothing more is found.</summary>
sealed class Search
{
    const int MostLayers = 4;
    const int MostRounds = 8;

    // Without one of these, only a token can be in a text.
    static readonly SearchValues<char> Signs = SearchValues.Create(Characters.Digits + ":=>@%\\" + Escapes.Terminal);

    readonly FrozenSet<ScrubRule> rules;
    readonly IFinder[] finders;
    readonly IFinder[] wordFinders;
    readonly string[] replacements;

    public Search(ScrubRule[] rules, SensitiveNames names)
    {
        this.rules = rules.Contains(null)
            ? throw new ArgumentException("A rule is null.", nameof(rules))
            : rules.ToFrozenSet();
        finders = [.. rules.Select(rule => rule.Finder).Distinct()];
        replacements =
        [
            .. rules
                .Select(rule => rule.Replacement)
                .Append(Secret.DefaultMask)
                .Append(names.Mask)
                .Where(text => text.Length > 0)
                .Distinct(),
        ];
        (Names, HasUserRules) = (names, finders.Any(finder => finder is RegexFinder));
        wordFinders = Array.FindAll(finders, finder => finder is not (CredentialFinder or EmailFinder or NumberFinder));
    }

    public SensitiveNames Names { get; }

    public bool HasUserRules { get; }

    public bool Uses(ScrubRule rule) => rules.Contains(rule);

    public Search With(SensitiveNames names) => new([.. rules], names);

    /// <returns>The matches in order and without overlap, or null when there are none.</returns>
    public List<Match>? Run(ReadOnlySpan<char> text) => Run(text, out _);

    public List<Match>? Run(ReadOnlySpan<char> text, out int? openFrom) =>
        Once(text, out openFrom) is { } matches ? Settle(text, matches) : null;

    /// <summary>Adds what is found in one layer of the text, and in the layers under its escapes.</summary>
    public void Collect(ReadOnlySpan<char> text, int layer, ref Findings findings)
    {
        var hasSigns = text.ContainsAny(Signs);
        foreach (var finder in hasSigns ? finders : wordFinders)
        {
            finder.Find(text, ref findings);
        }

        if (hasSigns && layer < MostLayers && text.ContainsAny('\\', '%', Escapes.Terminal))
        {
            Escapes.Collect(this, text, layer + 1, ref findings);
        }
    }

    // A mask is a word boundary, so it can bring out a secret that ran into its neighbour.
    List<Match> Settle(ReadOnlySpan<char> text, List<Match> matches)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            var scrubbed = TextView.Replacing(text, matches);
            if (Once(scrubbed.Text, out _) is not { } more)
            {
                return matches;
            }

            matches = Match.Merge([.. matches, .. more.Select(scrubbed.ToSource)]);
        }

        return [new Match(matches[0].Rule, 0, text.Length, Secret.DefaultMask)];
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
            var (from, to) = (
                Math.Max(0, match.End - replacement.Length),
                Math.Min(text.Length, match.Start + replacement.Length)
            );
            if (from <= match.Start && text[from..to].Contains(replacement, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }
}
