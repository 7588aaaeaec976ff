using System.Runtime.InteropServices;
using System.Text;
using Redacted.Scrubbing;

namespace Redacted.Cli.Reading;

/// <summary>
/// Finds secrets in ASCII that a program has appended to a UTF-16 file. Read as UTF-16, each two of its characters are
/// packed into one.
/// </summary>
static class PackedText
{
    // Real text in other scripts has shorter runs of such characters by chance.
    const int ShortestRun = 6;

    const char LowestPacked = '\u0900';

    public static List<Match> Find(ReadOnlySpan<char> text, Search search)
    {
        var matches = new List<Match>();
        var start = NextCandidate(text, 0);
        while (start < text.Length)
        {
            var end = start;
            while (end < text.Length && IsAsciiText(text[end] & 0xFF) && IsAsciiText(text[end] >> 8))
            {
                end++;
            }

            if (end - start >= ShortestRun)
            {
                AddMatches(text[start..end], start, search, matches);
            }

            start = NextCandidate(text, Math.Min(text.Length, end + 1));
        }

        return matches;
    }

    static int NextCandidate(ReadOnlySpan<char> text, int from)
    {
        var found = text[from..].IndexOfAnyInRange(LowestPacked, char.MaxValue);
        return found < 0 ? text.Length : from + found;
    }

    static bool IsAsciiText(int code) => code is (>= ' ' and <= '~') or '\t' or '\r' or '\n';

    // A secret may start or end within a pair. The other half is kept, and the mask grows to fill whole pairs.
    static void AddMatches(ReadOnlySpan<char> run, int offset, Search search, List<Match> matches)
    {
        var ascii = Encoding.ASCII.GetString(MemoryMarshal.AsBytes(run));
        foreach (var match in search.Run(ascii) ?? [])
        {
            var first = match.Start / 2;
            var last = (match.End + 1) / 2;
            var head = ascii[(first * 2)..match.Start] + match.Replacement;
            var tail = ascii[match.End..(last * 2)];
            var filler = (head.Length + tail.Length) % 2 == 0 ? "" : "*";
            var packed = MemoryMarshal.Cast<byte, char>(Encoding.ASCII.GetBytes(head + filler + tail).AsSpan());
            matches.Add(match with { Start = offset + first, End = offset + last, Replacement = packed.ToString() });
        }
    }
}
