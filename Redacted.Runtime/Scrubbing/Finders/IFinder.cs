namespace Redacted.Scrubbing.Finders;

/// <summary>One pass over a text, for one rule or for several that start from the same characters. It takes linear time.</summary>
interface IFinder
{
    void Find(ReadOnlySpan<char> text, ref Findings findings);
}
