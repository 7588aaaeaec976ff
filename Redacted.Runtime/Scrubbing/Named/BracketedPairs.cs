namespace Redacted.Scrubbing.Named;

/// <summary>A name and its value in brackets: <c>[Password, x]</c>, or <c>("password", "x")</c>.</summary>
static class BracketedPairs
{
    const int Reach = 4096;

    static readonly WordList Fields = new("email user username name login id salt phone role address");

    enum Form
    {
        /// <summary><c>[Password, x]</c>, as .NET prints a <c>KeyValuePair</c>.</summary>
        KeyValuePair,

        /// <summary><c>(Password, x)</c></summary>
        Tuple,

        /// <summary><c>["password", "x"]</c></summary>
        List,

        /// <summary><c>("password", "x")</c>, perhaps with more arguments.</summary>
        Call,
    }

    /// <summary>Whether the name is the first item in its brackets.</summary>
    public static bool StartWith(ReadOnlySpan<char> text, Range place)
    {
        var quote = text.At(place.End.Value) is '"' or '\'' ? 1 : 0;
        var start = Words.StartOfPath(text, place.Start.Value);
        var opensQuote = quote == 0 || text.At(start - 1) == text[place.End.Value];
        var opensBracket = text.At(start - 1 - quote) is '[' or '(';
        return text[start] != '-' && opensQuote && opensBracket && text.At(place.End.Value + quote) == ',';
    }

    /// <returns>Where to go on searching.</returns>
    public static int Read(ReadOnlySpan<char> text, SensitiveName name, Range place, ref Findings findings)
    {
        var nameEnd = place.End.Value;
        var form = FormOf(text, place);
        var near = text.UpTo(nameEnd + Reach);
        var item = SecondItem(near, nameEnd, form);

        // A mask in the place of a number or a literal would make JSON invalid.
        if (text[nameEnd] == '"' && !item.IsQuoted)
        {
            return nameEnd;
        }

        var afterItem = item.IsQuoted ? item.End + 1 : item.End;
        var isOutOfReach = afterItem >= near.Length && near.Length < text.Length;
        var isPair = isOutOfReach || EndsPair(near.At(afterItem), form, item);
        if (!isPair || !IsSecret(name, item.In(text), form, findings.Names))
        {
            return nameEnd;
        }

        var end = isOutOfReach ? text.LineEnd(item.End) : item.End;
        return Math.Max(nameEnd, NamedValue.Add(text, name, item.Start, end, ref findings));
    }

    static Form FormOf(ReadOnlySpan<char> text, Range name)
    {
        var start = Words.StartOfPath(text, name.Start.Value);
        if (text[name.End] == ',')
        {
            return text.At(start - 1) == '(' ? Form.Tuple : Form.KeyValuePair;
        }

        return text.At(start - 2) == '(' ? Form.Call : Form.List;
    }

    static Argument SecondItem(ReadOnlySpan<char> text, int nameEnd, Form form)
    {
        var comma = text.Next(',', nameEnd);
        var start = text.Skip(Characters.Blanks, comma + 1);

        // A header's value is a list of its own, as in "[Cookie, [x]]".
        start += text.At(start) == '[' ? 1 : 0;
        if (QuotedValue.At(text, start) is { } quoted)
        {
            return new Argument(quoted.Start, quoted.End, IsQuoted: true);
        }

        var bracket = form is Form.Tuple or Form.Call ? ')' : ']';
        return new Argument(start, EndOfBareItem(text, start, bracket), IsQuoted: false);
    }

    static bool EndsPair(char next, Form form, Argument item) =>
        next is ']' or ')' || (next == ',' && form == Form.Call && item.IsQuoted);

    // A list of names looks like a pair, so only the form in which .NET prints a KeyValuePair may hold a plain word.
    static bool IsSecret(SensitiveName name, ReadOnlySpan<char> value, Form form, SensitiveNames names)
    {
        var isCode = name.IsCode && !value.ContainsAnyExcept(Characters.Digit);
        if (isCode || Randomness.IsPassword(value) || Randomness.IsRandom(value))
        {
            return true;
        }

        var mayBeWord = form == Form.KeyValuePair && name.IsCertain;
        var isHeaderValue = name.IsHeader && value.ContainsAny('=', ' ');
        return (mayBeWord || isHeaderValue) && !IsMoreNames(value, names);
    }

    // As in "[Password, Email]" and "[Password, Token, Age]".
    static bool IsMoreNames(ReadOnlySpan<char> value, SensitiveNames names) =>
        value.Contains(", ", StringComparison.Ordinal)
        || Fields.Contains(value)
        || (char.IsUpper(value.At(0)) && !value.ContainsAnyExcept(Characters.Letter) && names.IsMatch(value));

    // A bracket within the value is followed by more of the value.
    static int EndOfBareItem(ReadOnlySpan<char> text, int start, char bracket)
    {
        var end = start;
        while (!text.EndsLineAt(end))
        {
            var closes = text[end] == bracket && !char.IsLetterOrDigit(text.At(end + 1));
            if (closes && text[end - 1] != '[')
            {
                break;
            }

            end++;
        }

        return end;
    }
}
