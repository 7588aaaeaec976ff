using System.Buffers;

namespace Redacted.Scrubbing.Keys;

/// <summary>What a vendor's key looks like.</summary>
/// <param name="Rule">The rule that reports it.</param>
/// <param name="Markers">
/// The fixed text that every such key has, such as <c>glpat-</c>. Spaces part alternatives: <c>"AKIA ASIA"</c>.
/// The scan looks only at capitals and at the starts of words. So when <paramref name="Before"/> puts a marker in the
/// middle of a key, its first letter must be a capital, as in <c>AzSe</c>, or follow punctuation, as in <c>.atlas</c>.
/// </param>
/// <param name="Alphabet">The characters around the marker.</param>
/// <param name="Length">How many follow the marker. Vendors lengthen their keys, so this is a minimum.</param>
/// <param name="Before">How many stand before the marker.</param>
/// <param name="IsExact">Whether a longer run is no key. This keeps a short marker from matching other text.</param>
/// <param name="KeepsMarker">Whether the marker stays readable, as the start of a URL does.</param>
sealed record KeyFormat(
    ScrubRule Rule,
    string Markers,
    SearchValues<char> Alphabet,
    int Length,
    int Before = 0,
    bool IsExact = false,
    bool KeepsMarker = false
)
{
    /// <returns>Where to go on searching.</returns>
    public int Read(ReadOnlySpan<char> text, int at, string marker, ref Findings findings)
    {
        var start = at - Before;
        var body = at + marker.Length;
        if (start < 0 || !StartsKey(text, start, at) || !HasBody(text, body))
        {
            return at;
        }

        var end = body + (IsExact ? Length : text[body..text.Skip(Alphabet, body)].TrimEnd('.').Length);
        findings.Add(Rule, KeepsMarker ? body : start, end);
        return end;
    }

    // In a longer run of Base64, any short marker turns up by chance.
    bool StartsKey(ReadOnlySpan<char> text, int start, int marker)
    {
        var followsBase64 = text.At(start - 1) == '+' && char.IsAsciiLetterOrDigit(text.At(start - 2)) && IsExact;

        // Java names an inner class "Outer$1$Inner".
        var isInnerClass = text[start..] is ['$', _, '$', ..] && char.IsAsciiLetter(text.At(start - 1));
        var startsWord = text.StartsWord(start) || (!char.IsAsciiLetterOrDigit(text[start]) && !isInnerClass);
        return startsWord && !followsBase64 && !text[start..marker].ContainsAnyExcept(Alphabet);
    }

    bool HasBody(ReadOnlySpan<char> text, int body)
    {
        var end = body + Length;
        if (end > text.Length || text[body..end].ContainsAnyExcept(Alphabet))
        {
            return false;
        }

        if (IsExact && char.IsAsciiLetterOrDigit(text.At(end)))
        {
            return false;
        }

        // As in "xoxb-your-token-goes-here".
        var key = text[body..end];
        var isWords =
            key.ContainsAny('-', '_', '.') && !key.ContainsAny(Characters.Digit) && Randomness.Irregularities(key) == 0;
        return !isWords || Before > 0;
    }
}
