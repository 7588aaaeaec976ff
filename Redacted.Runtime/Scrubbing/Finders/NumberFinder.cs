using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Redacted.Scrubbing.Finders;

/// <summary>Card, identity and account numbers. Logs are full of digits, so it looks only where four stand together.</summary>
sealed class NumberFinder : IFinder
{
    public static readonly NumberFinder Instance = new();

    const int Shortest = 11;

    public void Find(ReadOnlySpan<char> text, ref Findings findings)
    {
        var quotes = default(Quotes);
        for (var end = 0; text.Length >= Shortest && NextCandidate(text, end) is >= 0 and var start; )
        {
            if (!char.IsAsciiDigit(text[start]))
            {
                end =
                    text.StartsWord(start) && Ibans.End(text, start) is > 0 and var iban
                        ? Add(ScrubRule.Iban, start, iban, ref findings)
                        : start + 2;
                continue;
            }

            for (end = start + 4; char.IsAsciiDigit(text.At(end)); )
            {
                end++;
            }

            if (
                end - start < 13
                && (
                    end - start is not (4 or 6)
                    || (text.At(end) is not (' ' or '-' or '\u00A0') && text.At(start - 1) != '-')
                )
            )
            {
                continue;
            }

            if (end - start == 4 && IdentityNumbers.IsSsn(text, start - 7) && StandsAlone(text, start - 7, end))
            {
                findings.Add(ScrubRule.UsSsn, start - 7, end);
            }
            else if (end - start == 6 && IdentityNumbers.IsKorean(text, start) && StandsAlone(text, start, start + 14))
            {
                end = Add(ScrubRule.KoreanRrn, start, start + 14, ref findings);
            }
            else if (CardNumbers.End(text, start, end) is > 0 and var card)
            {
                findings.Add(
                    ScrubRule.CardNumber,
                    start,
                    card,
                    card == end && !quotes.Enclose(text, start) && JsonSyntax.IsNumber(text, start, end)
                );
                end = card;
            }
        }
    }

    /// <summary>Whether the digits are a token of their own, and no part of an id, a decimal or a negative number.</summary>
    public static bool StandsAlone(ReadOnlySpan<char> text, int start, int end) =>
        text.StartsWord(start)
        && text.At(start - 1) switch
        {
            '_' => false,
            '.' => !char.IsAsciiDigit(text.At(start - 2)),
            '-' => start >= 4 && !text[(start - 4)..(start - 1)].ContainsAnyExcept(Characters.Letter),
            _ => true,
        }
        && !char.IsAsciiLetterOrDigit(text.At(end))
        && text.At(end) != '_'
        && !(text.At(end) is '.' or '-' && char.IsAsciiDigit(text.At(end + 1)));

    static int Add(ScrubRule rule, int start, int end, ref Findings findings)
    {
        findings.Add(rule, start, end);
        return end;
    }

    /// <returns>The next index of four digits, or of two capitals and two digits, or -1.</returns>
    static int NextCandidate(ReadOnlySpan<char> text, int at)
    {
        const int Step = 16 - 3;
        var units = MemoryMarshal.Cast<char, ushort>(text);
        for (; at + 4 <= text.Length && text.Length >= 16; at += Step)
        {
            // The last block overlaps the one before it.
            var block = Math.Min(at, text.Length - 16);
            var (low, high) = (Vector128.Create(units.Slice(block, 8)), Vector128.Create(units.Slice(block + 8, 8)));
            var letters = Vector128.Narrow(
                Vector128.Min(low, Vector128.Create((ushort)255)),
                Vector128.Min(high, Vector128.Create((ushort)255))
            );
            var (digits, capitals) = (InRange(letters, '0', 10), InRange(letters, 'A', 26));
            var starts =
                (((digits & (digits >> 1)) | (capitals & (capitals >> 1))) & (digits >> 2) & (digits >> 3))
                >> (at - block);
            if (starts != 0)
            {
                return at + BitOperations.TrailingZeroCount(starts);
            }
        }

        for (; at + 4 <= text.Length; at++)
        {
            if (
                char.IsAsciiDigit(text[at + 3])
                && char.IsAsciiDigit(text[at + 2])
                && (
                    !text.Slice(at, 2).ContainsAnyExcept(Characters.Digit)
                    || !text.Slice(at, 2).ContainsAnyExcept(Characters.Capital)
                )
            )
            {
                return at;
            }
        }

        return -1;
    }

    static uint InRange(Vector128<byte> letters, char first, byte count) =>
        Vector128
            .LessThan(letters - Vector128.Create((byte)first), Vector128.Create(count))
            .ExtractMostSignificantBits();
}
