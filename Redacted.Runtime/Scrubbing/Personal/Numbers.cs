namespace Redacted.Scrubbing.Personal;

/// <summary>Card, identity and account numbers.</summary>
struct Numbers
{
    int readUpTo;

    /// <summary>
    /// Whether the digits are a token of their own, and no part of an id, a decimal or a negative number.
    /// </summary>
    public static bool StandsAlone(ReadOnlySpan<char> text, int start, int end)
    {
        var startsAlone = text.At(start - 1) switch
        {
            '_' => false,
            '.' => !char.IsAsciiDigit(text.At(start - 2)),
            '-' => start >= 4 && !text[(start - 4)..(start - 1)].ContainsAnyExcept(Characters.Letter),
            _ => text.StartsWord(start),
        };
        end = AfterEmptyFraction(text, end);
        var goesOn = text.At(end) is '.' or '-' && char.IsAsciiDigit(text.At(end + 1));
        return startsAlone && !goesOn && !char.IsAsciiLetterOrDigit(text.At(end)) && text.At(end) != '_';
    }

    /// <summary>Reads from the first of a run of digits, or from two capitals.</summary>
    public void Read(ReadOnlySpan<char> text, int start, ref Findings findings)
    {
        if (start < readUpTo)
        {
            return;
        }

        if (!char.IsAsciiDigit(text[start]))
        {
            Add(ScrubRule.Iban, start, text.StartsWord(start) ? Ibans.End(text, start) : -1, ref findings);
            return;
        }

        var run = text.Skip(Characters.Digit, start);
        switch (run - start)
        {
            case 3 when IdentityNumbers.IsSsn(text, start) && StandsAlone(text, start, start + 11):
                Add(ScrubRule.UsSsn, start, start + 11, ref findings);
                break;
            case 6 when IdentityNumbers.IsKorean(text, start) && StandsAlone(text, start, start + 14):
                Add(ScrubRule.KoreanRrn, start, start + 14, ref findings);
                break;
            case 4:
                Add(ScrubRule.CardNumber, start, CardNumbers.EndOfGroups(text, start), ref findings);
                break;
            case >= 13
            and <= 19
                when StandsAlone(text, start, run)
                    && !IsAmongIds(text, start, run)
                    && CardNumbers.IsValid(text[start..run]):
                var end = AfterEmptyFraction(text, run);
                findings.Add(ScrubRule.CardNumber, start, end, JsonSyntax.IsNumber(text, start, end));
                break;
        }
    }

    // One in ten ids of 64 bits has a valid check digit. It shows itself by its name, or by the other ids in its list.
    static bool IsAmongIds(ReadOnlySpan<char> text, int start, int end)
    {
        const int LongerThanMostCards = 18;
        var next = text.At(end) == ',' ? text.Skip(Characters.Digit, end + 1) - end - 1 : 0;
        var isInList = next >= LongerThanMostCards && !CardNumbers.IsValid(text.Slice(end + 1, next));
        var isNamedId = text.LineBefore(start, 8).TrimEnd("=:\" ").EndsWith("id", StringComparison.OrdinalIgnoreCase);
        return end - start >= LongerThanMostCards && (isInList || isNamedId);
    }

    // A number that has been through a spreadsheet or a floating-point type ends with ".0".
    static int AfterEmptyFraction(ReadOnlySpan<char> text, int end) =>
        text[end..] switch
        {
            ['.', '0', '0', ..] => end + 3,
            ['.', '0', ..] => end + 2,
            _ => end,
        };

    void Add(ScrubRule rule, int start, int end, ref Findings findings)
    {
        findings.Add(rule, start, end);
        readUpTo = Math.Max(readUpTo, end);
    }
}
