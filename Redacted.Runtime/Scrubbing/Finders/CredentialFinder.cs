namespace Redacted.Scrubbing.Finders;

/// <summary>Values that are secret for where they stand: after a sensitive name, or in the user part of a URL.</summary>
sealed class CredentialFinder : IFinder
{
    public static readonly CredentialFinder Instance = new();

    public void Find(ReadOnlySpan<char> text, ref Findings findings)
    {
        var quotes = default(Quotes);
        for (var at = 0; text[at..].IndexOfAny(':', '=', '>') is >= 0 and var found;)
        {
            at += found;

            // Most colons in a log are those of a time or a port.
            if (char.IsAsciiDigit(text.At(at - 1)) && char.IsAsciiDigit(text.At(at - 2)) && char.IsAsciiDigit(text.At(at + 1)) && text[at] == ':')
            {
                at++;
            }
            else if (text[at..].StartsWith("://"))
            {
                var end = UrlUser.Read(text, at + 3, out var password);
                findings.Add(ScrubRule.UrlPassword, password, end);
                at = Math.Max(at + 3, end);
            }
            else
            {
                at = Math.Max(at + 1, NameFinder.Before(text, at, findings.Names) is { } name ? new NamedValue(text, name, at, quotes.Enclose(text, at)).Read(ref findings) : at);
            }
        }
    }
}
