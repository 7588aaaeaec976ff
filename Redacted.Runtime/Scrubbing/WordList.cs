namespace Redacted.Scrubbing;

/// <summary>Words or phrases that are looked up in any letter case, without allocating.</summary>
sealed class WordList
{
    const int Buckets = 32;

    readonly string[][] byLastLetter;

    /// <param name="words">The words, with white space between them.</param>
    public WordList(string words)
        : this(words.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)) { }

    public WordList(IEnumerable<string> phrases)
    {
        All = [.. phrases];
        var lookup = All.ToLookup(phrase => BucketOf(phrase));
        byLastLetter = [.. Enumerable.Range(0, Buckets).Select(bucket => lookup[bucket].ToArray())];
    }

    public string[] All { get; }

    public bool Contains(ReadOnlySpan<char> candidate)
    {
        foreach (var word in EndingLike(candidate))
        {
            if (word.Length == candidate.Length && candidate.Is(word))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The few entries, in their order, that the text could end with.</summary>
    public string[] EndingLike(ReadOnlySpan<char> text) => text.IsEmpty ? [] : byLastLetter[BucketOf(text)];

    static int BucketOf(ReadOnlySpan<char> text) => char.ToLowerInvariant(text[^1]) % Buckets;
}
