using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Redacted.Scrubbing.Enclosures;

namespace Redacted.Scrubbing.Clues;

/// <summary>
/// The places in 64 characters where a secret could show itself, as one bit for each character. For example:
/// <code>
/// text      to ada@x.io apiKey 078-05-1120
/// Words     1..1...11.1.1..1..............
/// Signs     ......1.......................
/// Numbers   ...................1..........
/// </code>
/// A bit too many costs only time, since a reader checks each place.
/// </summary>
readonly record struct Block(ulong Words, ulong Signs, ulong Numbers)
{
    public const int Size = 64;

    /// <summary>How many characters before a place its bits depend on.</summary>
    public const int LookBehind = 2;

    /// <summary>How many characters after a place its bits depend on.</summary>
    public const int LookAhead = 10;

    // Vector code is very slow until it is optimised, which a busy program may put off for long.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Block Of(ReadOnlySpan<char> text)
    {
        var units = MemoryMarshal.Cast<char, ushort>(text[..Size]);
        var low = BytesOf(units[..32]);
        var high = BytesOf(units[32..]);
        var letters = Join(IsLetter(low), IsLetter(high));
        var capitals = Join(InRange(low, 'A', 'Z'), InRange(high, 'A', 'Z'));
        var digits = Join(InRange(low, '0', '9'), InRange(high, '0', '9'));
        var signs = Join(IsSign(low), IsSign(high));
        var quotes = Join(Is(low, '"'), Is(high, '"'));
        var anchors = Join(IsAnchor(low), IsAnchor(high));

        // Bit 0 is the first character. So "x << 1" asks about the character before, and "x >> n" about the one that
        // is n places ahead. In the examples, ^ is a character that is tested.

        // " key"
        //  ^^
        var firstLetters = letters & ~(letters << 1);

        // "\nkey"
        //  ^ ^
        var afterEscapes = letters & (signs << 2);
        var words = firstLetters | afterEscapes | capitals | anchors;

        // "41"
        //  ^^
        var twoDigits = digits & (digits >> 1);

        // "4111"
        //  ^^^^
        var fourDigits = twoDigits & (twoDigits >> 2);

        // "4111 1111 1111 1111", and the same without spaces
        //  ^^^^ ^^^^
        var cards = fourDigits & (fourDigits >> 5);

        // "078-05-1120"
        //  ^^^ ^^ ^^^^
        var socialSecurity = twoDigits & (digits >> 2) & (twoDigits >> 4) & (fourDigits >> 7);

        // "YYMMDD-1234567"
        //  ^^^^^^ ^^^^
        var korean = fourDigits & (twoDigits >> 4) & (fourDigits >> 7);

        // " 4111"
        //  ^^
        var firstDigits = digits & ~(digits << 1);

        // "GB82 WEST"
        //  ^^^^
        var ibans = capitals & (capitals >> 1) & (twoDigits >> 2);
        // A doubled quote is an escape too.
        signs |= quotes & (quotes >> 1);

        return new Block(words, signs, ((cards | socialSecurity | korean) & firstDigits) | ibans);
    }

    /// <summary>Whether a clue is seen at this character even in the middle of a word, as in "dbpassword".</summary>
    public static bool IsAnchor(char letter) => letter is 'w' or '$' || !char.IsAscii(letter);

    // A byte counts by its top bit, which is already set outside ASCII.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vector256<byte> IsAnchor(Vector256<byte> bytes) => Is(bytes, 'w') | Is(bytes, '$') | bytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vector256<byte> IsSign(Vector256<byte> bytes) =>
        Is(bytes, '@') | Is(bytes, '%') | Is(bytes, '\\') | Is(bytes, '&') | Is(bytes, (char)Encoded.Colours);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vector256<byte> IsLetter(Vector256<byte> bytes) => InRange(bytes | Vector256.Create((byte)0x20), 'a', 'z');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vector256<byte> Is(Vector256<byte> bytes, char letter) =>
        Vector256.Equals(bytes, Vector256.Create((byte)letter));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vector256<byte> InRange(Vector256<byte> bytes, char first, char last) =>
        Vector256.LessThanOrEqual(bytes - Vector256.Create((byte)first), Vector256.Create((byte)(last - first)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vector256<byte> BytesOf(ReadOnlySpan<ushort> units)
    {
        var largest = Vector256.Create((ushort)byte.MaxValue);
        return Vector256.Narrow(
            Vector256.Min(Vector256.Create(units), largest),
            Vector256.Min(Vector256.Create(units[16..]), largest)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ulong Join(Vector256<byte> low, Vector256<byte> high) =>
        low.ExtractMostSignificantBits() | ((ulong)high.ExtractMostSignificantBits() << 32);
}
