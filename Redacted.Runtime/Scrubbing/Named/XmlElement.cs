namespace Redacted.Scrubbing.Named;

/// <summary>The text of an XML element that has a sensitive name.</summary>
static class XmlElement
{
    const int LongestTag = 256;
    const string Data = "<![CDATA[";

    /// <returns>The index of the <c>&gt;</c> after a name, or -1 when the name opens no start tag.</returns>
    public static int EndOfStartTag(ReadOnlySpan<char> text, int start, int end)
    {
        if (text.At(end) is not ('>' or ' ') || text.At(Words.StartOfPath(text, start) - 1) != '<')
        {
            return -1;
        }

        var length = text.UpTo(end + LongestTag)[end..].IndexOfAny('<', '>', '\n');
        var close = end + length;
        return length >= 0 && text[close] == '>' && text[close - 1] != '/' ? close : -1;
    }

    /// <returns>An empty range when the element holds more than text.</returns>
    public static (int Start, int End) TextAfter(ReadOnlySpan<char> text, int close, ref Findings findings)
    {
        var start = text.Skip(Characters.WhiteSpace, close + 1);
        var isData = text[start..].StartsWith(Data);
        start += isData ? Data.Length : 0;

        // Stopping at the next section keeps the search linear.
        var rest = isData ? text[start..text.Next(Data, start)] : text[start..];
        var length = isData ? rest.IndexOf("]]>") : rest.IndexOf('<');
        var reachesEnd = length < 0 && start + rest.Length == text.Length;
        if (reachesEnd && text.EndsLineAt(close + 1) && rest.Count('\n') <= 2)
        {
            findings.LeaveOpen(close);
        }

        // A section that was cut short is hidden to the end of its line.
        if (isData && length < 0)
        {
            length = rest.LineEnd(0);
        }

        if (length <= 0 || !(isData || rest[length..].StartsWith("</")))
        {
            return (start, start);
        }

        return (start, start + rest[..length].TrimEnd().Length);
    }
}
