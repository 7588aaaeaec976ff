namespace Redacted.Scrubbing.Personal;

/// <summary>An IBAN has its country's length, and leaves 1 when divided by 97.</summary>
static class Ibans
{
    const string Registry = """
        AD24 AE23 AL28 AT20 AZ28 BA20 BE16 BG22 BH22 BI27 BR29 BY28 CH21 CR22 CY28 CZ24 DE22 DJ27 DK18 DO28 EE20 EG29
        ES24 FI18 FK18 FO18 FR27 GB22 GE22 GI23 GL18 GR27 GT28 HN28 HR21 HU28 IE22 IL23 IQ23 IS26 IT27 JO30 KW30 KZ20
        LB28 LC32 LI21 LT20 LU20 LV21 LY25 MC27 MD24 ME22 MK19 MN20 MR27 MT31 MU30 NI28 NL18 NO15 OM23 PK24 PL28 PS29
        PT25 QA29 RO24 RS22 RU33 SA24 SC31 SD18 SE24 SI19 SK24 SM27 SO23 ST25 SV28 TL23 TN24 TR26 UA29 VA22 VG24 XK20
        YE30
        """;

    /// <returns>The end of the IBAN that starts here, or -1.</returns>
    public static int End(ReadOnlySpan<char> text, int start)
    {
        var entry = Registry.AsSpan().IndexOf(text.Slice(start, 2));
        if (entry < 0)
        {
            return -1;
        }

        var length = int.Parse(Registry.AsSpan(entry + 2, 2), provider: null);
        var isGrouped = text.At(start + 4) == ' ';
        var at = start + 4;
        var remainder = 0;
        for (var count = 4; count < length; count++)
        {
            var needsSpace = isGrouped && count % 4 == 0;
            if (needsSpace && text.At(at) != ' ')
            {
                return -1;
            }

            at += needsSpace ? 1 : 0;
            if (!char.IsAsciiLetterOrDigit(text.At(at)))
            {
                return -1;
            }

            remainder = Append(remainder, text[at]);
            at++;
        }

        foreach (var letter in text.Slice(start, 4))
        {
            remainder = Append(remainder, letter);
        }

        return remainder == 1 && !char.IsAsciiLetterOrDigit(text.At(at)) ? at : -1;
    }

    static int Append(int remainder, char letter) =>
        (char.IsAsciiDigit(letter) ? (remainder * 10) + letter - '0' : (remainder * 100) + (letter | 0x20) - 'a' + 10)
        % 97;
}
