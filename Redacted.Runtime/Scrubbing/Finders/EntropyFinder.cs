using System.Buffers;

namespace Redacted.Scrubbing.Finders;

/// <summary>Long words of letters and digits whose characters are spread as evenly as a random key's.</summary>
sealed class EntropyFinder : IFinder
{
    const int Shortest = 24;
    const double LeastBits = 3.9;
    const double LeastHexBits = 3.0;

    static readonly SearchValues<char> Alphabet = SearchValues.Create(Characters.LettersAndDigits + "+/_-");
    static readonly SearchValues<char> Hex = SearchValues.Create(Characters.Digits + "abcdefABCDEF");

    public void Find(ReadOnlySpan<char> text, ref Findings findings)
    {
        for (var end = 0; text[end..].IndexOfAny(Alphabet) is >= 0 and var found; )
        {
            var start = end + found + (text.At(end + found - 1) == '\\' ? 1 : 0);
            end = text.Skip(Alphabet, start);
            if (end - start >= Shortest && LooksRandom(text[start..end]))
            {
                findings.Add(
                    ScrubRule.HighEntropy,
                    start,
                    text[end..].StartsWith("==") ? end + 2
                        : text.At(end) == '=' ? end + 1
                        : end
                );
            }
        }
    }

    static bool LooksRandom(ReadOnlySpan<char> word)
    {
        Span<int> counts = stackalloc int[128];
        var changes = 0;
        for (var i = 0; i < word.Length; i++)
        {
            counts[word[i]]++;
            changes += i > 0 && word[i] >> 5 != word[i - 1] >> 5 ? 1 : 0;
        }

        var bits = 0.0;
        foreach (var count in counts)
        {
            bits -= count == 0 ? 0 : (double)count / word.Length * Math.Log2((double)count / word.Length);
        }

        // Paths and identifiers stay in one class of character for a word at a time, and keys do not.
        return changes * 10 >= word.Length * (word.ContainsAnyExcept(Hex) ? 4 : 2)
            && bits >= (word.ContainsAnyExcept(Hex) ? LeastBits : LeastHexBits);
    }
}
