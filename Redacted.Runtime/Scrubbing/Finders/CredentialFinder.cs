namespace Redacted.Scrubbing.Finders;

/// <summary>Values that are secret for where they stand: after a sensitive name, or in the user part of a URL.</summary>
sealed class CredentialFinder : IFinder
{
    public static readonly CredentialFinder Instance = new();

#if NET9_0_OR_GREATER
    // How far a separator can stand from the telling word of its name, as in a start tag with attributes.
    const int Reach = XmlElement.LongestTag + 32;

    static readonly System.Buffers.SearchValues<string> Hints = System.Buffers.SearchValues.Create(
        [
            .. Fody
                .Names.CommonNames.Phrases.Select(phrase => phrase.Split(' '))
                .Select(words => words[^1] is "code" or "number" ? words[0] : words[^1])
                .Append("://")
                .Distinct(),
        ],
        StringComparison.OrdinalIgnoreCase
    );
#endif

    public void Find(ReadOnlySpan<char> text, ref Findings findings)
    {
        var quotes = default(Quotes);
#if NET9_0_OR_GREATER
        // Logs are full of separators, so it looks only at those that follow a word of some sensitive name.
        if (findings.Names.IsCommonList)
        {
            for (int hint = 0, at = 0; text[hint..].IndexOfAny(Hints) is >= 0 and var found; hint++)
            {
                hint += found;
                at = Read(text, Math.Max(at, hint), Math.Min(text.Length, hint + Reach), ref quotes, ref findings);
            }

            return;
        }
#endif
        Read(text, 0, text.Length, ref quotes, ref findings);
    }

    static int Read(ReadOnlySpan<char> text, int at, int limit, ref Quotes quotes, ref Findings findings)
    {
        while (at < limit && text[at..limit].IndexOfAny(':', '=', '>') is >= 0 and var found)
        {
            at = ReadAt(text, at + found, ref quotes, ref findings);
        }

        return Math.Max(at, limit);
    }

    /// <returns>Where to go on searching.</returns>
    static int ReadAt(ReadOnlySpan<char> text, int at, ref Quotes quotes, ref Findings findings)
    {
        // Most colons in a log are those of a time or a port.
        if (
            text[at] == ':'
            && char.IsAsciiDigit(text.At(at - 1))
            && char.IsAsciiDigit(text.At(at - 2))
            && char.IsAsciiDigit(text.At(at + 1))
        )
        {
            return at + 1;
        }

        if (text[at..] is [':', '/', '/', ..])
        {
            var end = UrlUser.Read(text, at + 3, out var password);
            findings.Add(ScrubRule.UrlPassword, password, end);
            return Math.Max(at + 3, end);
        }

        return Math.Max(
            at + 1,
            NameFinder.Before(text, at, findings.Names) is { } name
                ? new NamedValue(text, name, at, quotes.Enclose(text, at)).Read(ref findings)
                : at
        );
    }
}
