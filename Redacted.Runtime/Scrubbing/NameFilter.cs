using System.Text;
using Redacted.Names;

namespace Redacted.Scrubbing;

/// <summary>
/// Tells in one quick pass that a text has none of a user's names. No clue announces those, and reading every word for
/// them takes ten times as long as the rest of a search.
/// <code>
/// pattern  *Voucher        any match has "vouche", in some letter case, perhaps with "_" or "-" between the letters
/// text     gift_voucher=x  so each six letters in a row are looked up in a table of such starts
/// </code>
/// </summary>
sealed class NameFilter
{
    const int MostLetters = 6;

    // The low five bits of a letter are the same in both cases.
    const int Bits = 5;
    const int SlotBits = 12;

    readonly (uint Letters, uint Mask)[] starts;

    // A slot says that some start ends with these letters, as many as the shortest start has.
    readonly bool[] slots = new bool[1 << SlotBits];
    readonly uint shortestMask;

    NameFilter(string[] parts)
    {
        starts = Array.ConvertAll(parts, part => (part.Take(MostLetters).Aggregate(0u, Append), MaskFor(part.Length)));
        shortestMask = starts.Min(start => start.Mask);
        foreach (var (letters, _) in starts)
        {
            slots[SlotOf(letters)] = true;
        }
    }

    /// <returns>Null when some name may stand in any text.</returns>
    public static NameFilter? Of(IEnumerable<string> patterns)
    {
        string[] parts =
        [
            .. patterns.Select(pattern => NamePattern.Normalize(pattern).Split('*').MaxBy(part => part.Length)!),
        ];
        return parts.Length > 0 && parts.All(part => part.Length > 0 && Ascii.IsValid(part)) ? new(parts) : null;
    }

    public bool MayMatchIn(ReadOnlySpan<char> text)
    {
        var recent = 0u;
        foreach (var letter in text)
        {
            if (letter is not ('_' or '-'))
            {
                recent = Append(recent, letter);
                if (slots[SlotOf(recent)] && EndsWithStart(recent))
                {
                    return true;
                }
            }
        }

        return false;
    }

    static uint Append(uint recent, char letter) => (recent << Bits) | (letter & ((1u << Bits) - 1));

    static uint MaskFor(int length) => (1u << (Bits * Math.Min(length, MostLetters))) - 1;

    bool EndsWithStart(uint recent) => Array.Exists(starts, start => (recent & start.Mask) == start.Letters);

    // This is Fibonacci hashing.
    uint SlotOf(uint recent) => ((recent & shortestMask) * 0x9E3779B1) >> (32 - SlotBits);
}
