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

    readonly bool[] starts = new bool[1 << SlotBits];
    readonly HashSet<uint> exact = [];
    readonly uint mask;

    NameFilter(string[] parts)
    {
        var letters = Math.Min(MostLetters, parts.Min(part => part.Length));
        mask = (1u << (Bits * letters)) - 1;
        foreach (var part in parts)
        {
            var start = part.Take(letters).Aggregate(0u, Append);
            starts[SlotOf(start)] = true;
            exact.Add(start);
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
                if (starts[SlotOf(recent)] && exact.Contains(recent & mask))
                {
                    return true;
                }
            }
        }

        return false;
    }

    static uint Append(uint recent, char letter) => (recent << Bits) | (letter & ((1u << Bits) - 1));

    // This is Fibonacci hashing.
    uint SlotOf(uint recent) => ((recent & mask) * 0x9E3779B1) >> (32 - SlotBits);
}
