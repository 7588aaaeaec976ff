namespace Redacted.Scrubbing.Finders;

/// <summary>The name and the text of an XML element, found from the <c>&gt;</c> of its start tag.</summary>
static class XmlElement
{
    public const int LongestTag = 256;

    const string Data = "<![CDATA[";

    /// <returns>The end of the name before any attributes, or 0 when this ends no start tag.</returns>
    public static int EndOfName(ReadOnlySpan<char> text, int close)
    {
        var from = Math.Max(0, close - LongestTag);
        var open = from + text[from..close].LastIndexOfAny('<', '>', '\n');
        return open < from || text[open] != '<' || !char.IsLetter(text[open + 1]) || text[close - 1] == '/' ? 0
            : text[open..close].IndexOf(' ') is >= 0 and var blank ? open + blank
            : close;
    }

    /// <returns>An empty range when the element holds more than text.</returns>
    public static (int Start, int End) TextAfter(
        ReadOnlySpan<char> text,
        int close,
        bool isInString,
        ref Findings findings
    )
    {
        var start = text.Skip(Characters.WhiteSpace, close + 1);
        var isData = text[start..].StartsWith(Data);
        start += isData ? Data.Length : 0;
        var rest = text[start..];

        // Stopping at the next section keeps the search linear.
        rest = isData && rest.IndexOf(Data) is >= 0 and var next ? rest[..next] : rest;
        var length = isData ? rest.IndexOf("]]>") : rest.IndexOfAny('<', '>');
        if (
            length < 0
            && text.At(close + 1) is '\r' or '\n'
            && start + rest.Length == text.Length
            && rest.Count('\n') <= 2
        )
        {
            findings.LeaveOpen(close);
        }

        // A section that was cut short is hidden to the end of its line, or of its JSON string.
        length =
            isData && length < 0
                ? isInString
                    ? Quotes.End(rest, 0, '"')
                    : rest.LineEnd(0)
                : length;
        var isWhole =
            length > 0
            && (isData || rest[length..].StartsWith("</"))
            && !(isInString && Quotes.End(rest[..length], 0, '"') < length);
        return (start, isWhole ? start + rest[..length].TrimEnd().Length : start);
    }
}
