namespace Redacted.Scrubbing.Keys;

/// <summary>
/// A signed JSON Web Token has three parts, of which the last may be empty. An encrypted one has five.
/// </summary>
static class WebTokens
{
    const int ShortestHeader = 10;

    /// <summary>How Base64 spells the start of a JSON object, without and with white space after its brace.</summary>
    public static readonly string[] Starts = ["eyJ", "eyAi", "ewog"];

    /// <returns>Where to go on searching.</returns>
    public static int Read(ReadOnlySpan<char> text, int start, ref Findings findings)
    {
        if (!text.StartsWord(start))
        {
            return start;
        }

        var header = text.Skip(Characters.Base64Url, start);
        var (end, parts) = (header, 1);
        while (parts < 5 && text.At(end) == '.')
        {
            // A fourth part counts only with a fifth, since a sentence may go on after the full stop.
            var next = text.Skip(Characters.Base64Url, end + 1);
            if (parts >= 3 && (next == end + 1 || (parts == 3 && text.At(next) != '.')))
            {
                break;
            }

            end = next;
            parts++;
        }

        // One that is cut off inside its claims still shows them.
        if (header - start < ShortestHeader || !(parts >= 3 || text[header..].StartsWith(".eyJ")))
        {
            return header;
        }

        findings.Add(ScrubRule.Jwt, start, end);
        return end;
    }
}
