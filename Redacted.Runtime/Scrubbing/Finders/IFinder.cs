namespace Redacted.Scrubbing.Finders;

/// <summary>A pass over a text for a rule that no clue announces.</summary>
interface IFinder
{
    void Find(ReadOnlySpan<char> text, ref Findings findings);
}
