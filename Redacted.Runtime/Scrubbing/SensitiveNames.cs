using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Redacted.Names;
using Redacted.Scrubbing.Named;

namespace Redacted.Scrubbing;

/// <summary>
/// The names whose values are hidden: the weaver's common list, with a user's additions and exclusions. Those in
/// the options beat those in the recorded rules, which beat the common list.
/// </summary>
sealed class SensitiveNames(
    bool useCommon,
    NameList added,
    Regex[] patterns,
    NameList excluded,
    string mask,
    params RuleNames[] recorded
)
{
    // Names can come from data, such as a dictionary's keys.
    const int MostRemembered = 4096;
    const int LongestRemembered = 128;

    public static readonly SensitiveNames Common = new(true, NameList.Empty, [], NameList.Empty, ScrubRule.DefaultMask);

    readonly ConcurrentDictionary<string, Listing> known = new();
    readonly RecentStrings harmless = new();
    readonly bool hasExclusions = !excluded.IsEmpty || Array.Exists(recorded, rules => !rules.Excepted.IsEmpty);
    readonly NameFilter? filter =
        patterns.Length > 0
            ? null
            : NameFilter.Of(added.Texts.Concat(recorded.SelectMany(rules => rules.Hidden.Texts)));
    int remembered;

    enum Listing
    {
        Unlisted,
        Common,

        /// <summary>It is not on the common list, and the scrubber is sure of it, as of <c>PGPASSWORD</c>.</summary>
        KnownInText,
        Added,
        Excluded,
    }

    public string Mask { get; } = mask;

    public bool IsCommonList { get; } =
        useCommon && added.IsEmpty && excluded.IsEmpty && patterns.Length + recorded.Length == 0;

    /// <summary>Whether a user has added names, which no built-in clue announces.</summary>
    public bool HasAdditions { get; } =
        !added.IsEmpty || patterns.Length > 0 || Array.Exists(recorded, rules => !rules.Hidden.IsEmpty);

    public bool IsEmpty => !useCommon && !HasAdditions;

    /// <summary>These names, which may have wildcards, and no others.</summary>
    public static SensitiveNames Only(IEnumerable<string> names) =>
        new(useCommon: false, new NameList(names), [], NameList.Empty, ScrubRule.DefaultMask);

    /// <summary>Judges the name of a member, a property or a key, whatever its value looks like.</summary>
    public bool IsMatch(string name)
    {
        if (harmless.Contains(name))
        {
            return false;
        }

        var isMatch = Recall(name) is Listing.Common or Listing.KnownInText or Listing.Added;
        if (!isMatch && name.Length <= LongestRemembered)
        {
            harmless.Add(name);
        }

        return isMatch;
    }

    public bool IsMatch(ReadOnlySpan<char> name) =>
        IsCommonList ? CommonNames.IsMatch(name) : Recall(name) is Listing.Common or Listing.Added;

    public bool MayHaveAdditionIn(ReadOnlySpan<char> text) => HasAdditions && (filter?.MayMatchIn(text) ?? true);

    /// <summary>Whether the name is one of the user's own.</summary>
    public bool IsAdded(string name) => HasAdditions && Recall(name) == Listing.Added;

    public bool Excludes(ReadOnlySpan<char> name) => hasExclusions && Recall(name) == Listing.Excluded;

    /// <summary>Judges a name in free text, where more names count, and some only with a telling value.</summary>
    public Certainty InText(ReadOnlySpan<char> name) =>
        (IsCommonList ? Listing.Unlisted : Recall(name)) switch
        {
            Listing.Added => Certainty.Added,
            Listing.Excluded => Certainty.None,
            _ => useCommon ? TextNames.Judge(name) : Certainty.None,
        };

    static Listing JudgeBuiltIn(string name)
    {
        if (CommonNames.IsMatch(name))
        {
            return Listing.Common;
        }

        return IsKnownInText(name) ? Listing.KnownInText : Listing.Unlisted;
    }

    static bool IsKnownInText(string name)
    {
        var isNegated = Array.Exists(CommonNames.Negations, word =>
            name.Contains(word, StringComparison.OrdinalIgnoreCase)
        );
        if (name.Length > LongestRemembered || isNegated)
        {
            return false;
        }

        // "SMTP_PASS" is an environment variable, where "BoardingPass" could be anything.
        var isVariable = name.Contains('_') && !name.AsSpan().ContainsAny(Characters.SmallLetter);
        var certainty = TextNames.Judge(name.Replace(":", "__"));
        return certainty == Certainty.Certain || (certainty == Certainty.Likely && isVariable);
    }

    Listing Recall(string name) => known.TryGetValue(name, out var listing) ? listing : Learn(name);

    Listing Recall(ReadOnlySpan<char> name)
    {
#if NET9_0_OR_GREATER
        if (known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var listing))
        {
            return listing;
        }
#endif

        return Recall(name.ToString());
    }

    Listing Learn(string name)
    {
        var listing = Judge(name.TrimStart('@', '$'));
        if (name.Length <= LongestRemembered && remembered < MostRemembered)
        {
            known[name] = listing;
            Interlocked.Increment(ref remembered);
        }

        return listing;
    }

    Listing Judge(string name)
    {
        if (IsCommonList)
        {
            return JudgeBuiltIn(name);
        }

        var last = name[(name.AsSpan().LastIndexOfAny('.', ':', '/') + 1)..];
        if (excluded.Includes(name, last))
        {
            return Listing.Excluded;
        }

        if (added.Includes(name, last) || MatchesPattern(name, last))
        {
            return Listing.Added;
        }

        if (Array.Exists(recorded, rules => rules.IsProgram && rules.Excepted.Includes(name, last)))
        {
            return Listing.Excluded;
        }

        if (Array.Exists(recorded, rules => rules.Hidden.Includes(name, last) && !rules.Excepted.Includes(name, last)))
        {
            return Listing.Added;
        }

        return useCommon ? JudgeBuiltIn(name) : Listing.Unlisted;
    }

    bool MatchesPattern(string name, string last)
    {
        try
        {
            return Array.Exists(patterns, pattern => pattern.IsMatch(name) || pattern.IsMatch(last));
        }
        catch (RegexMatchTimeoutException)
        {
            return true;
        }
    }
}
