using Redacted.CompilerServices;

namespace Redacted.Shapes;

/// <summary>How the recorded plan hides a member.</summary>
sealed class Hiding(HiddenMemberAttribute entry) : IEquatable<Hiding>
{
    /// <summary>For a member that no weaver has judged. It could be restricted, so nothing reveals it.</summary>
    public static readonly Hiding Unknown = new(
        new HiddenMemberAttribute("", "***", 0, 0, false, (int)Sensitivity.Sensitive, 0)
    );

    public string Mask => entry.Mask;

    public bool IsOmitted => Level >= Sensitivity.Restricted;

    /// <summary>Whether its text is a fingerprint or a partial mask, which is made of the value.</summary>
    public bool NeedsValue { get; } = entry.Hash || entry.ShowFirst > 0 || entry.ShowLast > 0;

    Sensitivity Level => (Sensitivity)entry.Level;

    (string, int, int, bool, int) Options => (entry.Mask, entry.ShowFirst, entry.ShowLast, entry.Hash, entry.Level);

    public bool IsRevealedAt(Sensitivity reveal) => !ReferenceEquals(this, Unknown) && !IsOmitted && Level <= reveal;

    public string TextFor(object? value)
    {
        if (entry.Hash)
        {
            return Masking.Hashed(value, Mask);
        }

        return NeedsValue ? Masking.Partial(value, Mask, entry.ShowFirst, entry.ShowLast) : Mask;
    }

    public bool Equals(Hiding? other) => other is not null && Options == other.Options;

    public override bool Equals(object? obj) => Equals(obj as Hiding);

    public override int GetHashCode() => Options.GetHashCode();
}
