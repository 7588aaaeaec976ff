using Redacted.CompilerServices;

namespace Redacted.Shapes;

/// <summary>How the recorded plan hides a member.</summary>
sealed record Hiding(string Mask, int ShowFirst, int ShowLast, bool Hash, Sensitivity Level, bool IsKnown = true)
{
    /// <summary>For a member that no weaver has judged. It could be restricted, so nothing reveals it.</summary>
    public static readonly Hiding Unknown = new(Secret.DefaultMask, 0, 0, false, Sensitivity.Sensitive, IsKnown: false);

    public bool IsOmitted => Level >= Sensitivity.Restricted;

    public bool NeedsValue => Hash || ShowFirst > 0 || ShowLast > 0;

    public bool IsRevealedAt(Sensitivity reveal) => IsKnown && !IsOmitted && Level <= reveal;

    public string TextFor(object? value)
    {
        if (Hash)
        {
            return Masking.Hashed(value, Mask);
        }

        return NeedsValue ? Masking.Partial(value, Mask, ShowFirst, ShowLast) : Mask;
    }
}
