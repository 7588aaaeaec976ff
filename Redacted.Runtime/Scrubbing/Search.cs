using System.Buffers;
using System.Collections.Frozen;
using Redacted.Scrubbing.Clues;
using Redacted.Scrubbing.Finders;

namespace Redacted.Scrubbing;

/// <summary>
/// Runs a set of rules over a text, over what its escapes stand for, and over the result, until nothing more is found.
/// </summary>
sealed class Search
{
    const int MostLayers = 4;
    const int MostRounds = 8;

    // No built-in rule finds anything in one word that is shorter than a card number.
    const int ShortestBareSecret = 13;

    static readonly SearchValues<char> WordLetters = SearchValues.Create(Characters.LettersAndDigits + "_");

    // Some places make a secret only of a value that looks like a credential, or of a few digits.
    static readonly string[] Probes = [Convert.ToBase64String("user:Zq9xK2vLm8QwRt5Yh3Nb7Z"u8), "493817"];

    readonly FrozenSet<ScrubRule> rules;
    readonly IFinder[] finders;
    readonly string[] replacements;
    readonly Func<string, bool>? isAllowed;

    /// <param name="rules">The rules whose matches count.</param>
    /// <param name="names">The names whose values are secrets.</param>
    /// <param name="isAllowed">Says which values are no secrets, whatever rule finds them.</param>
    public Search(ScrubRule[] rules, SensitiveNames names, Func<string, bool>? isAllowed = null)
    {
        if (rules.Contains(null))
        {
            throw new ArgumentException("A rule is null.", nameof(rules));
        }

        this.rules = rules.ToFrozenSet();
        this.isAllowed = isAllowed;
        finders = [.. rules.Select(rule => rule.Finder).OfType<IFinder>().Distinct()];
        replacements =
        [
            .. rules
                .Select(rule => rule.Replacement)
                .Append(ScrubRule.DefaultMask)
                .Append(names.Mask)
                .Where(text => text.Length > 0)
                .Distinct(),
        ];
        Names = names;
        HasUserRules = finders.Any(finder => finder is RegexFinder);
    }

    public SensitiveNames Names { get; }

    public bool HasUserRules { get; }

    public bool Uses(ScrubRule rule) => rules.Contains(rule);

    public Search With(SensitiveNames names) => new([.. rules], names, isAllowed);

    /// <returns>The matches in order and without overlap, or null when there are none.</returns>
    public List<Match>? Run(ReadOnlySpan<char> text)
    {
        var isShortWord = text.Length < ShortestBareSecret && !text.ContainsAnyExcept(WordLetters);
        return isShortWord && !HasUserRules ? null : Run(text, out _);
    }

    public List<Match>? Run(ReadOnlySpan<char> text, out int? openFrom) =>
        Once(text, out openFrom) is { } matches ? Settle(text, matches) : null;

    /// <summary>Whether a template has a secret, or makes one of some value in a hole, written as <c>\0</c>.</summary>
    public bool CouldFindIn(string outline) =>
        Array.Exists(Probes, probe => Run(outline.Replace("\0", probe)) is not null);

    /// <summary>Adds what is found in one layer of the text, and in the layers under its escapes.</summary>
    public void Collect(ReadOnlySpan<char> text, int layer, ref Findings findings)
    {
        var scan = default(ClueScan);
        scan.Run(text, ref findings);
        foreach (var finder in finders)
        {
            finder.Find(text, ref findings);
        }

        if (scan.SawEscape && layer < MostLayers)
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

        return [new Match(matches[0].Rule, 0, text.Length, ScrubRule.DefaultMask)];
    }

    List<Match>? Once(ReadOnlySpan<char> text, out int? openFrom)
    {
        var findings = new Findings(this);
        Collect(text, 0, ref findings);
        openFrom = findings.OpenFrom;
        return findings.Matches is null ? null : Secrets(text, findings.Matches);
    }

    List<Match>? Secrets(ReadOnlySpan<char> text, List<Match> matches)
    {
        var kept = new List<Match>();
        foreach (var match in matches)
        {
            var isSpared =
                IsWithinReplacement(text, match) || isAllowed?.Invoke(text[match.Start..match.End].ToString()) == true;
            if (!isSpared)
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
            var from = Math.Max(0, match.End - replacement.Length);
            var to = Math.Min(text.Length, match.Start + replacement.Length);
            if (from <= match.Start && text[from..to].Contains(replacement, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }
}
