namespace Redacted.Scrubbing.Named;

/// <summary>
/// One argument of a command line, whether spaces part them or it is printed as a list. The range is without quotes.
/// </summary>
readonly record struct Argument(int Start, int End, bool IsQuoted)
{
    const int MostBlanks = 32;

    static readonly WordList Prose = new(
        """
        option options flag argument parameter switch is are was must should can cannot may will to or and for with
        without in on of the a an as at instead when if not requires required expects needs has does value
        via through from by
        """
    );

    /// <returns>The argument after the one that ends at this index, or null at the end of the command.</returns>
    public static Argument? After(ReadOnlySpan<char> text, int end)
    {
        var gap = text.At(end) is '"' or '\'' ? end + 1 : end;
        var isInList = text.At(gap) == ',';
        gap += isInList ? 1 : 0;
        var start = text.UpTo(gap + MostBlanks).Skip(Characters.Blanks, Math.Min(gap, text.Length));
        if (text[start..] is ['\\' or '`' or '^', '\r' or '\n', ..])
        {
            start = text.Skip(Characters.WhiteSpace, start + 1);
        }

        var isParted = isInList || start > gap;
        if (!isParted || text.EndsLineAt(start) || text[start] is '|' or ';' or '&' or '>' or ' ')
        {
            return null;
        }

        // The items of a JSON list are all strings, and anything else there is no argument.
        var argument = At(text, start, isInList);
        var isQuotedList = isInList && text[end] != ',';
        var isMemberName = isInList && argument.IsQuoted && text.At(argument.End + 1) == ':';
        return isMemberName || (isQuotedList && !argument.IsQuoted) ? null : argument;
    }

    public static Argument At(ReadOnlySpan<char> text, int start, bool isInList = false)
    {
        if (QuotedValue.At(text, start) is { } quoted)
        {
            return new Argument(quoted.Start, quoted.End, IsQuoted: true);
        }

        var end = start;
        while (!char.IsWhiteSpace(text.At(end)) && !EndsAt(text, end, isInList))
        {
            end += text[end] == '\\' && !text.EndsLineAt(end + 1) ? 2 : 1;
        }

        return new Argument(start, end, IsQuoted: false);
    }

    public ReadOnlySpan<char> In(ReadOnlySpan<char> text) => text[Start..End];

    /// <summary>Whether this is the next option, a variable or a word of a sentence about the option.</summary>
    public bool IsNoValue(ReadOnlySpan<char> text)
    {
        var value = In(text);
        var isName = value.Length > 1 && Randomness.Irregularities(value) == 0;
        if (value is ['-', ..] && (isName || value.Length <= 2))
        {
            return true;
        }

        var isVariable = value is ['$', ..] && isName && !value.ContainsAny(Characters.Digit);
        return isVariable || (!IsQuoted && Prose.Contains(value.TrimEnd(".,:")));
    }

    static bool EndsAt(ReadOnlySpan<char> text, int at, bool isInList)
    {
        var isLast = text.At(at + 1) is ' ' or '\t' or '\r' or '\n';
        return text[at] switch
        {
            '"' or '\'' => isLast || text[at + 1] is ',' or ']' or '.' or ')',
            ',' or ']' => isInList && isLast,
            ';' => isLast,
            _ => false,
        };
    }
}
