using System.Numerics;
using System.Runtime.CompilerServices;
using Redacted.Scrubbing.Enclosures;
using Redacted.Scrubbing.Keys;
using Redacted.Scrubbing.Named;
using Redacted.Scrubbing.Personal;

namespace Redacted.Scrubbing.Clues;

/// <summary>
/// The one pass of the built-in rules over a text. It finds clues and hands each to its reader. A reader says where it
/// stopped and gets no clue before that place, which keeps the pass linear.
/// <para>
/// A clue that lies in a field is not read here: the field gets a search of its own. Only a name or a program that ends
/// its field is read here too, since its value is in another one.
/// </para>
/// </summary>
struct ClueScan(Table? table)
{
    static readonly Clue AnyName = new(ClueKind.Name, "");

    Enclosure enclosure = new(table);
    NameReader names;
    Numbers numbers;
    int announcementsFrom;
    int schemesFrom;
    int webTokensFrom;
    int privateKeysFrom;
    int vendorKeysFrom;
    int urlsFrom;

    public void Run(ReadOnlySpan<char> text, ref Findings findings)
    {
        // No clue announces a user's own name, so then every word is read.
        var ownNames = findings.Names.MayHaveAdditionIn(text) ? ulong.MaxValue : 0;
        for (var from = 0; from < text.Length; )
        {
            // Blocks overlap, and the last one ends with the text.
            var start = Math.Max(0, Math.Min(from - Block.LookBehind, text.Length - Block.Size));
            var to = start + Block.Size >= text.Length ? text.Length : start + Block.Size - Block.LookAhead;
            var block = text.Length >= Block.Size ? Block.Of(text[start..]) : Padded(text);
            var unread = (ulong.MaxValue << (from - start)) & (ulong.MaxValue >> (start + Block.Size - to));
            var clues = ClueTable.Sift(text[start..], block.Words & unread);
            var places = new Block(block.Words & ownNames & unread, block.Signs & unread, block.Numbers & unread);
            if ((clues | places.Words | places.Signs | places.Numbers) != 0)
            {
                ReadBlock(text, start, clues, places, ref findings);
            }

            from = to;
        }
    }

    static Block Padded(ReadOnlySpan<char> text)
    {
        var padded = default(BlockText);
        text.CopyTo(padded);
        return Block.Of(padded);
    }

    static bool ReachesOut(ReadOnlySpan<char> text, int start, Clue clue, Field field) =>
        clue.Kind switch
        {
            ClueKind.PrivateKey => true,
            _ when field.Kind == FieldKind.Cell => false,
            ClueKind.Name => true,
            ClueKind.Program or ClueKind.OracleProgram or ClueKind.NetCommand => CommandLines.EndOfProgram(
                text,
                start,
                clue.Text
            ) == field.End,
            _ => false,
        };

    // The places are read in their order, since the search for what encloses them moves forward only.
    [MethodImpl(MethodImplOptions.NoInlining)]
    void ReadBlock(ReadOnlySpan<char> text, int start, ulong clues, Block places, ref Findings findings)
    {
        for (var bits = clues | places.Words | places.Numbers | places.Signs; bits != 0; bits &= bits - 1)
        {
            var offset = BitOperations.TrailingZeroCount(bits);
            var (at, bit) = (start + offset, 1UL << offset);
            if ((clues & bit) != 0)
            {
                ReadClues(text, at, ref findings);
            }

            if ((places.Words & bit) != 0 && char.IsLetter(text[at]))
            {
                Read(text, at, AnyName, ref findings);
            }

            if ((places.Numbers & bit) != 0)
            {
                ReadNumber(text, at, ref findings);
            }

            if ((places.Signs & bit) != 0)
            {
                ReadSign(text, at, ref findings);
            }
        }
    }

    void ReadClues(ReadOnlySpan<char> text, int at, ref Findings findings)
    {
        foreach (var clue in ClueTable.CandidatesAt(text, at))
        {
            if (clue.StandsAt(text, at - clue.Anchor))
            {
                Read(text, at, clue, ref findings);
            }
        }
    }

    void Read(ReadOnlySpan<char> text, int at, Clue clue, ref Findings findings)
    {
        var start = at - clue.Anchor;
        var field = enclosure.Search(text, at, ref findings);
        if (field is { } around && !ReachesOut(text, start, clue, around))
        {
            return;
        }

        var first = findings.Count;
        Dispatch(text, start, clue, field?.End, ref findings);
        if (findings.Count == first)
        {
            return;
        }

        if (clue.Kind == ClueKind.PrivateKey && field is { } marker)
        {
            enclosure.FitPrivateKey(text, marker, ref findings);
        }
        else if (findings.From(first)[0].Rule == ScrubRule.NamedValue)
        {
            findings.NameFrom(first, clue.Kind == ClueKind.Name ? text[names.Last] : clue.Text.AsSpan().Trim(" =:;]"));
            if (enclosure.FitValues(text, field, ref findings, first) is { } cut)
            {
                names.GoOnAt(cut);
            }
        }
    }

    void Dispatch(ReadOnlySpan<char> text, int start, Clue clue, int? fieldEnd, ref Findings findings)
    {
        switch (clue.Kind)
        {
            case ClueKind.Name:
                names.Read(text, start, fieldEnd, ref findings);
                break;
            case ClueKind.Program:
                CommandLines.Read(text, start, clue.Text, ref findings);
                break;
            case ClueKind.NetCommand:
                NetCommands.Read(text, start, ref findings);
                break;
            case ClueKind.OracleProgram:
                OracleLogins.Read(text, start, clue.Text, ref findings);
                break;
            case ClueKind.Driver:
                DriverLogins.Read(text, start, clue.Text, ref findings);
                break;
            case ClueKind.ShortOption:
                CommandLines.ReadShortOption(text, start, ref findings);
                break;
            case ClueKind.Announcement when start >= announcementsFrom:
                announcementsFrom = Announcements.Read(text, start, clue.Text, ref findings);
                break;
            case ClueKind.PipeTaker:
                PipedValue.Read(text, start, ref findings);
                break;
            case ClueKind.SqlUser:
                SqlUsers.Read(text, start, ref findings);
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

    // Logs are full of long numbers, so only one that passes its check is worth asking what encloses it.
    void ReadNumber(ReadOnlySpan<char> text, int at, ref Findings findings)
    {
        var first = findings.Count;
        numbers.Read(text, at, ref findings);
        if (findings.Count > first && enclosure.Covers(text, at, findings.Layer))
        {
            findings.RemoveFrom(first);
            enclosure.Search(text, at, ref findings);
        }
    }

    void ReadSign(ReadOnlySpan<char> text, int at, ref Findings findings)
    {
        if (text[at] != '@')
        {
            enclosure.SearchEscape(text, at, ref findings);
        }
        else if (!EmailAddresses.HasDomain(text, at) && !UrlUser.MayEndAt(text, urlsFrom, at))
        {
            // Java prints objects and frames as "Worker@1f3a", which is no reason to ask what encloses them.
            urlsFrom = Math.Max(urlsFrom, at);
        }
        else if (enclosure.Search(text, at, ref findings) is null)
        {
            urlsFrom = UrlUser.ReadUpTo(text, urlsFrom, at, ref findings);
            EmailAddresses.Read(text, at, ref findings);
        }
    }

    [InlineArray(Block.Size)]
    struct BlockText
    {
        char first;
    }
}
