using System.Collections.Frozen;
using System.Numerics;
using System.Runtime.CompilerServices;
using Redacted.Scrubbing.Keys;
using Redacted.Scrubbing.Named;

namespace Redacted.Scrubbing.Clues;

/// <summary>
/// Every clue, by its first four characters. A word of clean text costs one look-up, however many clues there are.
/// </summary>
static class ClueTable
{
    // The low five bits of a letter are the same in both cases.
    const int Bits = 5;
    const int Codes = 1 << Bits;

    // For each three characters, one bit for each fourth character that some clue has.
    static readonly uint[] Fourths = new uint[2 * Codes * Codes * Codes];
    static readonly FrozenDictionary<int, Clue[]> ByStart = Index();

    /// <summary>Keeps the bits of those places in the text where a clue may stand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong Sift(ReadOnlySpan<char> text, ulong places)
    {
        var fourths = Fourths;
        var kept = 0UL;
        for (; places != 0; places &= places - 1)
        {
            var at = BitOperations.TrailingZeroCount(places);
            var isClue = text[at..] is [char first, char second, char third, char fourth, ..]
                ? (fourths[Start(first, second, third)] >> (fourth % Codes)) & 1
                : Math.Min(fourths[StartAt(text, at)], 1);
            kept |= (ulong)isClue << at;
        }

        return kept;
    }

    public static Clue[] CandidatesAt(ReadOnlySpan<char> text, int at) => ByStart[StartAt(text, at)];

    static IEnumerable<Clue> All() =>
        [
            .. TextNames.TellingWords.Select(word => new Clue(ClueKind.Name, word)),
            .. CommandLines.Programs.Select(program => new Clue(ClueKind.Program, program)),
            .. NetCommands.Starts.Select(start => new Clue(ClueKind.NetCommand, start)),
            .. OracleLogins.Programs.Select(program => new Clue(ClueKind.OracleProgram, program)),
            .. DriverLogins.Markers.Select(marker => new Clue(ClueKind.Driver, marker)),
            new Clue(ClueKind.ShortOption, CommandLines.ShortOption),
            .. Announcements.All.Select(announcement => new Clue(ClueKind.Announcement, announcement)),
            .. PipedValue.Takers.Select(taker => new Clue(ClueKind.PipeTaker, taker)),
            new Clue(ClueKind.SqlUser, SqlUsers.Keyword),
            .. HttpCredentials.Schemes.Select(scheme => new Clue(ClueKind.Scheme, scheme)),
            .. WebTokens.Starts.Select(start => new Clue(ClueKind.WebToken, start)),
            new Clue(ClueKind.PrivateKey, PrivateKeyBlock.Begin),
            .. VendorKeys.Formats.SelectMany(format =>
                format.Markers.Split(' ').Select(marker => new Clue(ClueKind.VendorKey, marker, format))
            ),
        ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static int StartAt(ReadOnlySpan<char> text, int at) => Start(text.At(at), text.At(at + 1), text.At(at + 2));

    // One more bit keeps the clues of other scripts from being met in ASCII text.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static int Start(int first, int second, int third) =>
        ((first > 0x7F ? 1 : 0) << (3 * Bits))
        | ((first & (Codes - 1)) << (2 * Bits))
        | ((second & (Codes - 1)) << Bits)
        | (third & (Codes - 1));

    static FrozenDictionary<int, Clue[]> Index()
    {
        var byStart = new Dictionary<int, List<Clue>>();
        foreach (var clue in All())
        {
            var fourths = CodesAt(clue, 3).Aggregate(0u, (bits, code) => bits | (1u << (code % Codes)));
            var starts =
                from first in CodesAt(clue, 0)
                from second in CodesAt(clue, 1)
                from third in CodesAt(clue, 2)
                select Start(first, second, third);
            foreach (var start in starts)
            {
                Fourths[start] |= fourths;
                byStart.TryAdd(start, []);
                byStart[start].Add(clue);
            }
        }

        return byStart.ToFrozenDictionary(entry => entry.Key, entry => entry.Value.ToArray());
    }

    // Any character may follow a short clue.
    static IEnumerable<int> CodesAt(Clue clue, int offset)
    {
        if (clue.Anchor + offset >= clue.Text.Length)
        {
            return Enumerable.Range(0, Codes);
        }

        var letter = clue.Text[clue.Anchor + offset];
        var capital = char.ToUpperInvariant(letter);
        return letter % Codes == capital % Codes ? [letter] : [letter, capital];
    }
}
