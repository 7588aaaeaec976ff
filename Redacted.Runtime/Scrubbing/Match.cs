using System.Runtime.InteropServices;

namespace Redacted.Scrubbing;

/// <summary>A secret's place in a text, and what goes there instead.</summary>
readonly record struct Match(ScrubRule Rule, int Start, int End, string Replacement)
{
    /// <summary>The name, column or program that makes it a secret, or the label of a known value.</summary>
    public string? Name { get; init; }

    /// <summary>The secret without escapes, while its copies are sought. It is empty if they are not.</summary>
    public string? Value { get; init; }

    /// <summary>Whether it was found only as the copy of another match.</summary>
    public bool IsCopy { get; init; }

    public Finding Finding => new(Rule.Name, Rule.Severity, Start, End - Start);

    /// <summary>Sorts by place. Of two matches of the same text, the one that was found first stays first.</summary>
    public static void Sort(List<Match> matches)
    {
        var all = CollectionsMarshal.AsSpan(matches);
        var sorted = 1;
        while (sorted < all.Length && all[sorted - 1].Place.CompareTo(all[sorted].Place) <= 0)
        {
            sorted++;
        }

        if (sorted < all.Length)
        {
            var keys = new ((int, int) Place, int Index)[all.Length];
            for (var i = 0; i < keys.Length; i++)
            {
                keys[i] = (all[i].Place, i);
            }

            keys.AsSpan().Sort(all);
        }
    }

    /// <summary>Sorts the list, and joins the matches that overlap.</summary>
    /// <returns>The same list.</returns>
    public static List<Match> Merge(List<Match> matches)
    {
        Sort(matches);
        var all = CollectionsMarshal.AsSpan(matches);
        var count = 0;
        foreach (var next in all)
        {
            if (count > 0 && all[count - 1].End > next.Start)
            {
                all[count - 1] = all[count - 1].Join(next);
            }
            else
            {
                all[count++] = next with { Value = null };
            }
        }

        matches.RemoveRange(count, matches.Count - count);
        return matches;
    }

    /// <summary>The default would print <see cref="Value"/>.</summary>
    public override string ToString() => $"{Rule} at {Start}..{End}";

    (int Start, int Shortness) Place => (Start, -End);

    // Of two equally severe rules, a known value says most, and a secret's own format says more than its name.
    (Severity Severity, bool IsKnown, bool HasFormat) Rank =>
        (Rule.Severity, Rule == ScrubRule.KnownValue, Rule != ScrubRule.NamedValue);

    Match Join(Match next)
    {
        var (leader, other) = next.Rank.CompareTo(Rank) > 0 ? (next, this) : (this, next);

        // A match that covers the other knows best what keeps the surrounding text valid, and so does a mask in quotes.
        var covers = next.End <= End && (next.Place != Place || Replacement == Rule.QuotedReplacement);
        return new Match(leader.Rule, Start, Math.Max(End, next.End), covers ? Replacement : leader.Replacement)
        {
            Name = leader.Name ?? other.Name,
        };
    }
}
