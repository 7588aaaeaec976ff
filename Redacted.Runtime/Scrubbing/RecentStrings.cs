using System.Runtime.CompilerServices;

namespace Redacted.Scrubbing;

/// <summary>
/// Remembers strings by identity, in fixed space and without a lock. Names and templates are the same few
/// instances in every event. It may forget one, and never claims one that it was not given.
/// </summary>
readonly struct RecentStrings()
{
    const int Size = 2048;

    readonly string?[] slots = new string[Size];

    public bool Contains(string text) => ReferenceEquals(slots[RuntimeHelpers.GetHashCode(text) & (Size - 1)], text);

    public void Add(string text) => slots[RuntimeHelpers.GetHashCode(text) & (Size - 1)] = text;
}
