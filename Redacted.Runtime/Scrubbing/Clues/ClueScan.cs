using System.Numerics;
using System.Runtime.CompilerServices;
using Redacted.Scrubbing.Keys;
using Redacted.Scrubbing.Named;
using Redacted.Scrubbing.Personal;

namespace Redacted.Scrubbing.Clues;

/// <summary>
/// The one pass of the built-in rules over a text. It finds clues and hands each to its reader. A reader says where it
/// stopped and gets no clue before that place, which keeps the pass linear.
/// </summary>
struct ClueScan
{
    NameReader names;
    Numbers numbers;
    int announcementsFrom;
    int schemesFrom;
    int webTokensFrom;
    int privateKeysFrom;
    int vendorKeysFrom;
    int urlsFrom;

    /// <summary>Whether the text has a character that could start an escape.</summary>
    public bool SawEscape { get; private set; }

    public void Run(ReadOnlySpan<char> text, ref Findings findings)
    {
        for (var from = 0; from < text.Length; )
        {
            // Blocks overlap, and the last one ends with the text.
            var start = Math.Max(0, Math.Min(from - Block.LookBehind, text.Length - Block.Size));
            var to = start + Block.Size >= text.Length ? text.Length : start + Block.Size - Block.LookAhead;
            var block = text.Length >= Block.Size ? Block.Of(text[start..]) : Padded(text);
            var unread = (ulong.MaxValue << (from - start)) & (ulong.MaxValue >> (start + Block.Size - to));
            for (var bits = ClueTable.Sift(text[start..], block.Words & unread); bits != 0; bits &= bits - 1)
            {
                ReadClues(text, start + BitOperations.TrailingZeroCount(bits), ref findings);
            }

            for (var bits = block.Numbers & unread; bits != 0; bits &= bits - 1)
            {
                numbers.Read(text, start + BitOperations.TrailingZeroCount(bits), ref findings);
            }

            for (var bits = block.Signs & unread; bits != 0; bits &= bits - 1)
            {
                ReadSign(text, start + BitOperations.TrailingZeroCount(bits), ref findings);
            }

            from = to;
        }

        if (findings.Names.HasAdditions)
        {
            names.ReadEveryWord(text, ref findings);
        }
    }

    static Block Padded(ReadOnlySpan<char> text)
    {
        var padded = default(BlockText);
        text.CopyTo(padded);
        return Block.Of(padded);
    }

    void ReadClues(ReadOnlySpan<char> text, int at, ref Findings findings)
    {
        foreach (var clue in ClueTable.CandidatesAt(text, at))
        {
            if (clue.StandsAt(text, at - clue.Anchor))
            {
                Read(text, at - clue.Anchor, clue, ref findings);
            }
        }
    }

    void Read(ReadOnlySpan<char> text, int start, Clue clue, ref Findings findings)
    {
        findings.ClueAt = start;
        switch (clue.Kind)
        {
            case ClueKind.Name when !findings.Names.HasAdditions:
                names.Read(text, start, ref findings);
                break;
            case ClueKind.Program:
                CommandLines.Read(text, start, clue.Text, names.IsInString(text, start), ref findings);
                break;
            case ClueKind.NetCommand:
                NetCommands.Read(text, start, names.IsInString(text, start), ref findings);
                break;
            case ClueKind.OracleProgram:
                OracleLogins.Read(text, start, clue.Text, names.IsInString(text, start), ref findings);
                break;
            case ClueKind.ShortOption:
                CommandLines.ReadShortOption(text, start, names.IsInString(text, start), ref findings);
                break;
            case ClueKind.Announcement when start >= announcementsFrom:
                announcementsFrom = Announcements.Read(
                    text,
                    start,
                    clue.Text,
                    names.IsInString(text, start),
                    ref findings
                );
                break;
            case ClueKind.PipeTaker:
                PipedValue.Read(text, start, ref findings);
                break;
            case ClueKind.SqlUser:
                SqlUsers.Read(text, start, names.IsInString(text, start), ref findings);
                break;
            case ClueKind.Scheme when start >= schemesFrom:
                schemesFrom = HttpCredentials.Read(text, start, clue.Text, ref findings);
                break;
            case ClueKind.WebToken when start >= webTokensFrom:
                webTokensFrom = WebTokens.Read(text, start, ref findings);
                break;
            case ClueKind.PrivateKey when start >= privateKeysFrom:
                privateKeysFrom = PrivateKeyBlock.Read(text, start, ref findings);
                break;
            case ClueKind.VendorKey when start >= vendorKeysFrom:
                vendorKeysFrom = clue.Format!.Read(text, start, clue.Text, ref findings);
                break;
        }
    }

    void ReadSign(ReadOnlySpan<char> text, int at, ref Findings findings)
    {
        if (text[at] != '@')
        {
            SawEscape = true;
            return;
        }

        urlsFrom = UrlUser.ReadUpTo(text, urlsFrom, at, ref findings);
        EmailAddresses.Read(text, at, ref findings);
    }

    [InlineArray(Block.Size)]
    struct BlockText
    {
        char first;
    }
}
