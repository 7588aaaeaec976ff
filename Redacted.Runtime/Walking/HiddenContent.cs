using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// The hidden members of an object, at any depth. A host's text or copy of that object has lost its types, and is
/// judged by these names and values.
/// </summary>
sealed class HiddenContent
{
    readonly Dictionary<string, string?> masks = [];

    /// <summary>The texts of the members that a plan hides.</summary>
    public HashSet<string> MarkedValues { get; } = [];

    /// <summary>The texts of the members and entries that their name hides.</summary>
    public HashSet<string> NamedValues { get; } = [];

    public IEnumerable<string> Values => MarkedValues.Concat(NamedValues);

    /// <summary>
    /// Whether the object leads into EF Core's change tracker, which has earlier values and other entities.
    /// </summary>
    public bool HasTrackedEntities { get; set; }

    /// <param name="name">A member's name.</param>
    /// <param name="mask">What stands for the member, or null when it is left out.</param>
    public bool TryGetMask(string name, out string? mask) => masks.TryGetValue(name, out mask);

    public void AddMarked(Member member, object? value)
    {
        var hiding = member.Hiding ?? Hiding.Unknown;
        var mask = hiding.IsOmitted ? null : hiding.TextFor(value);

        // Two objects may have a member of this name, and the partial mask of one is wrong for the other.
        var conflicts = masks.TryGetValue(member.Name, out var earlier) && earlier != mask;
        masks[member.Name] = conflicts ? hiding.Mask : mask;
        MarkedValues.UnionWith(Inspection.TextsOf(value));
    }

    public void AddNamed(object? value) => NamedValues.UnionWith(Inspection.TextsOf(value));

    /// <returns>The same text when it holds none of the hidden values.</returns>
    public string MaskValuesIn(string text, string mask) => new TextEdit(text).ReplaceAll(Values, mask).ToString();
}
