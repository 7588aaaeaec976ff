using System.Runtime.InteropServices;
using Redacted.Scrubbing.Finders;
using Redacted.Scrubbing.Values;

namespace Redacted.Scrubbing;

/// <summary>What is sought in one text, and what has been found. It allocates nothing until there is a match.</summary>
struct Findings(Search search, ValueSet? known, ValueSet? copies)
{
    string? lastName;

    public List<Match>? Matches { get; set; }

    /// <summary>The start of a secret that could go on if the text did, for those who read a stream.</summary>
    public int? OpenFrom { get; private set; }

    /// <summary>How many fields enclose the text.</summary>
    public int Layer { get; private init; }

    /// <summary>Whether only <see cref="Known"/> values and <see cref="Copies"/> count.</summary>
    public bool SeeksOnlyValues { get; set; }

    /// <summary>Finds the <see cref="AmbientSecrets"/>, if they count.</summary>
    public IFinder? Ambient { get; init; }

    public readonly Search Search => search;

    /// <summary>The values of <see cref="KnownSecrets"/>.</summary>
    public readonly ValueSet? Known => known;

    /// <summary>The values that an earlier search of this text has found.</summary>
    public readonly ValueSet? Copies => copies;

    public readonly SensitiveNames Names => search.Names;

    public readonly int Count => Matches?.Count ?? 0;

    public void Add(ScrubRule rule, int start, int end, bool asJsonString = false)
    {
        if (end > start && search.Uses(rule))
        {
            Add(new Match(rule, start, end, asJsonString ? rule.QuotedReplacement : rule.Replacement));
        }
    }

    public void Add(Match match) => (Matches ??= []).Add(match);

    public void LeaveOpen(int start) => OpenFrom = Math.Min(start, OpenFrom ?? start);

    /// <summary>The matches that were added since there were this many.</summary>
    public readonly Span<Match> From(int count) => CollectionsMarshal.AsSpan(Matches)[count..];

    public readonly void RemoveFrom(int count) => Matches?.RemoveRange(count, Count - count);

    /// <summary>Says under which name the latest matches were found.</summary>
    public void NameFrom(int count, ReadOnlySpan<char> name)
    {
        foreach (ref var match in From(count))
        {
            lastName = lastName is not null && name.SequenceEqual(lastName) ? lastName : name.ToString();
            match = match with { Name = lastName };
        }
    }

    /// <summary>The findings for a field of this text. They go into the same list.</summary>
    public readonly Findings Within() => this with { Layer = Layer + 1 };
}
