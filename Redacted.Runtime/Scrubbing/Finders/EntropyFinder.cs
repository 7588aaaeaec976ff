using System.Buffers;

namespace Redacted.Scrubbing.Finders;

/// <summary>Long words of letters and digits whose characters are spread as evenly as a random key's.</summary>
sealed class EntropyFinder : IFinder
{
    const int Shortest = 24;
    const double LeastBits = 3.9;
    const double LeastHexBits = 3.0;

    // Paths and identifiers stay in one class of character for a word at a time, and keys do not.
    const int LeastPercentOfChanges = 40;
    const int LeastHexPercentOfChanges = 20;

    const int AsciiCodes = 128;
    const int CodesInClass = 32;
    const int LongestPadding = 2;

    static readonly SearchValues<char> Alphabet = SearchValues.Create(Characters.LettersAndDigits + "+/_-");
    static readonly SearchValues<char> Padding = SearchValues.Create("=");

    public void Find(ReadOnlySpan<char> text, ref Findings findings)
    {
        for (var start = text.Next(Alphabet, 0); start < text.Length; )
        {
            start += text.At(start - 1) == '\\' ? 1 : 0;
            var end = text.Skip(Alphabet, start);
            if (end - start >= Shortest && LooksRandom(text[start..end]))
            {
                findings.Add(ScrubRule.HighEntropy, start, text.UpTo(end + LongestPadding).Skip(Padding, end));
            }

            start = text.Next(Alphabet, end);
        }
    }

    static bool LooksRandom(ReadOnlySpan<char> word)
    {
        var isHex = !word.ContainsAnyExcept(Characters.Hex);
        var leastPercent = isHex ? LeastHexPercentOfChanges : LeastPercentOfChanges;
        var leastBits = isHex ? LeastHexBits : LeastBits;
        return ChangesOfClass(word) * 100L / word.Length >= leastPercent && BitsPerCharacter(word) >= leastBits;
    }

    static int ChangesOfClass(ReadOnlySpan<char> word)
    {
        var changes = 0;
        for (var i = 1; i < word.Length; i++)
        {
            changes += ClassOf(word[i]) == ClassOf(word[i - 1]) ? 0 : 1;
        }

        return changes;
    }

    // ASCII has one block for digits and "+/-", one for capitals and "_", and one for small letters.
    static int ClassOf(char letter) => letter / CodesInClass;

    // This is Shannon's entropy.
    static double BitsPerCharacter(ReadOnlySpan<char> word)
    {
        Span<int> counts = stackalloc int[AsciiCodes];
        foreach (var letter in word)
        {
            counts[letter]++;
        }

        var bits = 0.0;
        foreach (var count in counts)
        {
            var share = (double)count / word.Length;
            bits -= count == 0 ? 0 : share * Math.Log2(share);
        }

        return bits;
    }
}
