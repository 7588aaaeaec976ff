using Redacted.Scrubbing.Keys;

namespace Redacted.Scrubbing.Clues;

enum ClueKind
{
    Name,
    Program,
    NetCommand,
    OracleProgram,
    Driver,
    ShortOption,
    Announcement,
    PipeTaker,
    SqlUser,
    Scheme,
    WebToken,
    PrivateKey,
    VendorKey,
}

/// <summary>A few fixed characters that tell where to look closer, and which reader should.</summary>
sealed record Clue(ClueKind Kind, string Text, KeyFormat? Format = null)
{
    /// <summary>The index of the character at which a <see cref="Block"/> sees this clue.</summary>
    public int Anchor { get; } = AnchorOf(Kind, Text);

    public bool IgnoresCase =>
        Kind is not (ClueKind.ShortOption or ClueKind.WebToken or ClueKind.PrivateKey or ClueKind.VendorKey);

    public bool StandsAt(ReadOnlySpan<char> text, int start)
    {
        if (start < 0 || start + Text.Length > text.Length)
        {
            return false;
        }

        // Most candidates share only their first letters with the text, and the last one tells so at once.
        var found = text.Slice(start, Text.Length);
        var differsInMoreThanCase = ((found[^1] ^ Text[^1]) & 0x1F) != 0;
        if (differsInMoreThanCase && char.IsAscii(Text[^1]))
        {
            return false;
        }

        return IgnoresCase
            ? EndsWord(text, start + Text.Length) && Words.AreAlike(found, Text)
            : found.SequenceEqual(Text);
    }

    // "sig" is not in "signal" or "SIGTERM".
    static bool EndsWord(ReadOnlySpan<char> text, int end) =>
        !char.IsAsciiLetter(text[end - 1]) || !char.IsAsciiLetter(text.At(end)) || Words.BreaksAt(text, end);

    static int AnchorOf(ClueKind kind, string text)
    {
        var middle = text.IndexOf('w');
        if (kind == ClueKind.Name && middle > 0 && middle < text.Length - 1)
        {
            return middle;
        }

        return text.TakeWhile(letter => !char.IsAsciiLetter(letter) && !Block.IsAnchor(letter)).Count();
    }
}
