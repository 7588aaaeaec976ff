using System.Buffers;
using System.Collections.Frozen;
using System.Runtime.InteropServices;
using Redacted.Scrubbing.Clues;
using Redacted.Scrubbing.Enclosures;
using Redacted.Scrubbing.Finders;
using Redacted.Scrubbing.Named;
using Redacted.Scrubbing.Values;

namespace Redacted.Scrubbing;

/// <summary>
/// Runs a set of rules over a text and its fields, and then over the masked result, until nothing more is found.
/// </summary>
sealed class Search
{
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

    /// <param name="rules">The rules whose matches count. Known values always do.</param>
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
    public List<Match>? Run(ReadOnlySpan<char> text) => Run(text, AmbientSecrets.Current);

    /// <summary>Searches a part of a longer text, whose start has told whether it is a table.</summary>
    public List<Match>? Run(ReadOnlySpan<char> text, Table? table, out int? openFrom) =>
        Run(text, table, ambient: null, out openFrom);

    /// <summary>Whether a template has a secret, or makes one of some value in a hole, written as <c>\0</c>.</summary>
    public bool CouldFindIn(string outline) =>
        Array.Exists(Probes, probe => Run(outline.Replace("\0", probe), ambient: null) is not null);

    /// <summary>Adds what is found in a text and in its fields.</summary>
    public void Collect(ReadOnlySpan<char> text, Table? table, ref Findings findings)
    {
        CollectBuiltIn(text, table, ref findings);
        findings.Ambient?.Find(text, ref findings);
        if (finders.Length > 0 && !findings.SeeksOnlyValues)
        {
            var first = findings.Count;
            foreach (var finder in finders)
            {
                finder.Find(text, ref findings);
            }

            Copies.KeepValues(text, findings.From(first));
        }
    }

    /// <summary>Leaves out the finders, for a field that they have seen as it is in the text around it.</summary>
    public static void CollectBuiltIn(ReadOnlySpan<char> text, Table? table, ref Findings findings)
    {
        if (!findings.SeeksOnlyValues)
        {
            var first = findings.Count;
            new ClueScan(table).Run(text, ref findings);
            if (table is not null)
            {
                Columns.Read(text, table, ref findings);
            }

            if (findings.Count > first)
            {
                Copies.KeepValues(text, findings.From(first));
            }
        }

        findings.Known?.Find(text, table, ref findings);
        findings.Copies?.Find(text, table, ref findings);
    }

    List<Match>? Run(ReadOnlySpan<char> text, IFinder? ambient)
    {
        var isShortWord = text.Length < ShortestBareSecret && !text.ContainsAnyExcept(WordLetters);
        if (isShortWord && !HasUserRules && KnownSecrets.Values?.IsIn(text) != true && !HasAmbient(text, ambient))
        {
            return null;
        }

        var seeksNothing = rules.Count == 0 && !KnownSecrets.Any && ambient is null;
        return seeksNothing ? null : Run(text, Tables.In(text), ambient, out _);
    }

    bool HasAmbient(ReadOnlySpan<char> word, IFinder? ambient)
    {
        var findings = new Findings(this, known: null, copies: null);
        ambient?.Find(word, ref findings);
        return findings.Count > 0;
    }

    List<Match>? Run(ReadOnlySpan<char> text, Table? table, IFinder? ambient, out int? openFrom)
    {
        var findings = new Findings(this, KnownSecrets.Values, copies: null) { Ambient = ambient };
        Collect(text, table, ref findings);
        openFrom = findings.OpenFrom;
        return findings.Count > 0 && Secrets(text, findings) is { } matches
            ? Settle(text, table, matches, findings.Known)
            : null;
    }

    // The masked text is searched for copies of what was masked. Also, a mask is a word boundary, so it can bring out a
    // secret that ran into its neighbour.
    List<Match> Settle(ReadOnlySpan<char> text, Table? table, List<Match> matches, ValueSet? known)
    {
        var copies = new Copies(table);
        copies.Learn(text, matches);
        for (var round = 0; round < MostRounds; round++)
        {
            var scrubbed = TextView.Replacing(text, Match.Merge(matches));
            var findings = new Findings(this, known, copies.Values);
            Collect(scrubbed.Text, table, ref findings);
            var more = Secrets(scrubbed.Text, findings)?.ConvertAll(scrubbed.ToSource);
            if (more is not null)
            {
                copies.RemoveThoseOfOtherRecords(text, more);
            }

            if (more is null or [])
            {
                return matches;
            }

            copies.Learn(text, more);
            matches.AddRange(more);
        }

        return [new Match(matches[0].Rule, 0, text.Length, ScrubRule.DefaultMask)];
    }

    /// <returns>The matches in order, which may overlap, or null when there are none.</returns>
    List<Match>? Secrets(ReadOnlySpan<char> text, Findings findings)
    {
        if (findings.Matches is not { } matches)
        {
            return null;
        }

        var all = CollectionsMarshal.AsSpan(matches);
        var kept = 0;
        foreach (var match in all)
        {
            if (!IsWithinReplacement(text, match) && !IsAllowed(text, match))
            {
                all[kept++] = match;
            }
        }

        findings.RemoveFrom(kept);
        Match.Sort(matches);
        return kept == 0 ? null : matches;
    }

    bool IsAllowed(ReadOnlySpan<char> text, Match match) =>
        isAllowed is not null
        && (isAllowed(text[match.Start..match.End].ToString()) || (match.Value is [_, ..] && isAllowed(match.Value)));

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
