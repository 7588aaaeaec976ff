namespace Redacted.Policies;

/// <summary>How much of one value is logged.</summary>
readonly record struct Limits(int MaxDepth, int MaxItems, int MaxValues)
{
    /// <summary>How many items must be read to see whether a sequence has too many.</summary>
    public int ItemsToRead => Math.Min(MaxItems, int.MaxValue - 1) + 1;
}
