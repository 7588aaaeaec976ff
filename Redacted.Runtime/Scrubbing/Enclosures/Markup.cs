using System.Text.RegularExpressions;

namespace Redacted.Scrubbing.Enclosures;

/// <summary>The text of XML and HTML, as far as one line shows it.</summary>
static partial class Markup
{
    const int LongestEndTag = 256;
    const string EndOfData = "]]>";

    static readonly (string Open, string Close)[] Sections = [("<![CDATA[", EndOfData), ("<!--", "-->")];

    /// <returns>The index after the well-formed tag that starts here.</returns>
    public static int? EndOfTag(ReadOnlySpan<char> line, int start)
    {
        foreach (var tag in Tag().EnumerateMatches(line[start..]))
        {
            return start + tag.Length;
        }

        return null;
    }

    /// <summary>
    /// The text between two tags. A password may hold what looks like a start tag, so one ends the text only in a line
    /// that ends as markup does.
    /// </summary>
    public static Field? TextAfterTag(ReadOnlySpan<char> line, int start)
    {
        var end = line.Next('<', start);
        if (end == start || end == line.Length)
        {
            return null;
        }

        var endsText = line.At(end + 1) == '/' ? EndOfTag(line, end) is not null : EndsAsMarkup(line);
        return endsText ? new Field(start, end, FieldKind.Markup, Encoded.Entities) : null;
    }

    /// <summary>The last line of an element's text, which stands before its end tag.</summary>
    public static Field? TextBeforeTag(ReadOnlySpan<char> line, int start, int tag)
    {
        if (tag == start || line[tag + 1] != '/')
        {
            return null;
        }

        return line[start..tag].EndsWith(EndOfData)
            ? new Field(start, tag - EndOfData.Length, FieldKind.Markup)
            : new Field(start, tag, FieldKind.Markup, Encoded.Entities);
    }

    /// <summary>The content of a comment or a CDATA section that starts here, and ends on this line.</summary>
    public static Field? SectionAt(ReadOnlySpan<char> line, int at)
    {
        foreach (var (open, close) in Sections)
        {
            if (line[at..].StartsWith(open))
            {
                // Stopping at the next section keeps the search linear.
                var start = at + open.Length;
                var length = line[start..line.Next(open, start)].IndexOf(close);
                return length < 0 ? null : new Field(start, start + length, FieldKind.Markup);
            }
        }

        return null;
    }

    /// <returns>The text up to the next end tag or the end of the line, if an entity starts at this index.</returns>
    public static Field? EscapedText(ReadOnlySpan<char> line, int from, int ampersand)
    {
        if (!Decoding.StartsWithEscape(line[ampersand..], Encoded.Entities))
        {
            return null;
        }

        var next = line.Next('<', ampersand);
        var isEndTag = line.At(next + 1) == '/' && EndOfTag(line, next) is not null;
        return isEndTag
            ? TextBeforeTag(line, from, next)
            : new Field(from, line.Length, FieldKind.Open, Encoded.Entities);
    }

    static bool EndsAsMarkup(ReadOnlySpan<char> line)
    {
        var last = line[Math.Max(0, line.Length - LongestEndTag)..].TrimEnd();
        return last is [.., '/', '>'] || last[(last.LastIndexOf('<') + 1)..] is ['/', .., '>'];
    }

    [GeneratedRegex(
        """
            ^ </? [A-Za-z_] (?> [\w:.-]* )
            (?> \s+ [\w:.-]+ \s* = \s* (?: "[^"<]*" | '[^'<]*' ) )*
            \s* /? >
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Tag();
}
