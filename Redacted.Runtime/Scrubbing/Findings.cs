namespace Redacted.Scrubbing;

/// <summary>What finders report about one text. It allocates nothing until there is a match.</summary>
struct Findings(Search search)
{
    public List<Match>? Matches { get; set; }

    /// <summary>The start of a secret that could go on if the text did, for those who read a stream.</summary>
    public int? OpenFrom { get; private set; }

    /// <summary>The index of the clue that is being read, which each match takes as its <c>NameAt</c>.</summary>
    public int ClueAt { get; set; }

    public readonly SensitiveNames Names => search.Names;

    public void Add(ScrubRule rule, int start, int end, bool asJsonString = false)
    {
        if (end > start && search.Uses(rule))
        {
            var replacement = asJsonString ? $"\"{rule.Replacement}\"" : rule.Replacement;
            Add(new Match(rule, start, end, replacement) { NameAt = ClueAt });
        }
    }

    public void Add(Match match) => (Matches ??= []).Add(match);

    public void LeaveOpen(int start) => OpenFrom = Math.Min(start, OpenFrom ?? start);
}
