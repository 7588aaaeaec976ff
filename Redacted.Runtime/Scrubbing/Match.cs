namespace Redacted.Scrubbing;

/// <summary>A secret's place in a text, and what goes there instead.</summary>
readonly record struct Match(ScrubRule Rule, int Start, int End, string Replacement)
{
    /// <summary>For a named value, the index of the name, option or program that makes it a secret.</summary>
    public int NameAt { get; init; }

    public Finding Finding => new(Rule.Name, Rule.Severity, Start, End - Start);

    /// <summary>Sorts the matches, and joins those that overlap.</summary>
    public static List<Match> Merge(IEnumerable<Match> matches)
    {
        var merged = new List<Match>();
        foreach (var next in matches.OrderBy(match => match.Start).ThenByDescending(match => match.End))
        {
            if (merged.Count == 0 || merged[^1].End <= next.Start)
            {
                merged.Add(next);
                continue;
            }

            // A match that covers the other knows best what keeps the surrounding text valid.
            var last = merged[^1];
            var leader = next.Outranks(last) ? next : last;
            var liesWithinLast = next.End <= last.End && (next.Start, next.End) != (last.Start, last.End);
            var replacement = liesWithinLast ? last.Replacement : leader.Replacement;
            merged[^1] = new Match(leader.Rule, last.Start, Math.Max(last.End, next.End), replacement);
        }

        return merged;
    }

    // Of two equally severe rules, the one that knows the secret's own format says more than the one that knows its
    // name.
    bool Outranks(Match other) =>
        Rule.Severity > other.Rule.Severity
        || (Rule.Severity == other.Rule.Severity && other.Rule == ScrubRule.NamedValue);
}
