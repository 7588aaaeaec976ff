namespace Redacted.Analysis.Configuration;

/// <summary>Mirrors <c>Redacted.Sensitivity</c>. The weaver never loads Redacted.Attributes.</summary>
enum Level
{
    Public,
    Internal,
    Sensitive,
    Restricted,
}

/// <summary>How a member is hidden.</summary>
sealed record Treatment(
    string Mask,
    int ShowFirst = 0,
    int ShowLast = 0,
    bool Hash = false,
    Level Level = Level.Sensitive
)
{
    public bool IsOmitted => Level == Level.Restricted;

    public bool IsPartial => ShowFirst > 0 || ShowLast > 0;

    /// <summary>Whether the text is the same for every value, so that the value need not be read.</summary>
    public bool IsConstant => !IsPartial && !Hash;

    /// <summary>Orders by level, then by how few characters show, then by having no fingerprint.</summary>
    (Level, long, bool) Strictness => (Level, -((long)ShowFirst + ShowLast), !Hash);

    /// <summary>Breaks a tie between equally specific marks. Any treatment is stricter than none.</summary>
    public static IComparer<Treatment?> ByStrictness { get; } =
        Comparer<Treatment?>.Create((one, other) => Nullable.Compare(one?.Strictness, other?.Strictness));

    public bool IsStricterThan(Treatment? other) => ByStrictness.Compare(this, other) > 0;

    /// <summary>
    /// Whether this hides all that <paramref name="other"/> does, also from loggers that go by level.
    /// </summary>
    public bool CoversAtLevel(Treatment other) => Covers(other) && Level >= other.Level;

    /// <summary>Whether this prints nothing that <paramref name="other"/> would hide.</summary>
    public bool Covers(Treatment other) =>
        IsOmitted
        || (!other.IsOmitted && ShowFirst <= other.ShowFirst && ShowLast <= other.ShowLast && (!Hash || other.Hash));
}

/// <summary>The options as a user wrote them, on an attribute or a rule.</summary>
sealed record MarkOptions(string? Mask, int ShowFirst, int ShowLast, bool Hash, Level Level)
{
    public string? Fault =>
        this switch
        {
            { ShowFirst: < 0 } or { ShowLast: < 0 } => "ShowFirst and ShowLast cannot be negative",
            { Level: < Level.Internal or > Level.Restricted } =>
                "Level must be Internal, Sensitive or Restricted. To show a member, opt it out",
            { Hash: true } and ({ ShowFirst: > 0 } or { ShowLast: > 0 }) =>
                "Hash cannot be combined with ShowFirst or ShowLast. Choose one",
            { Level: Level.Restricted }
            and ({ Mask: not null } or { Hash: true } or { ShowFirst: > 0 } or { ShowLast: > 0 }) =>
                "a Restricted member is left out, so it takes no Mask, ShowFirst, ShowLast or Hash",
            _ => null,
        };

    public Treatment ToTreatment(Treatment defaults) => new(Mask ?? defaults.Mask, ShowFirst, ShowLast, Hash, Level);
}
