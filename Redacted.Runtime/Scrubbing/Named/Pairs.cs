using System.Text.RegularExpressions;

namespace Redacted.Scrubbing.Named;

/// <summary>A name that is itself the value of a label, with its own value next to it.</summary>
static partial class Pairs
{
    const int Reach = 256;
    const int LongestField = 4096;
    const int MostValues = 4;
    const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace;

    // Up to three other members or attributes may stand between the name and the value.
    const string Others = """
        ["']? (?: [\s,;]+ ["']? (?! \w* (?:name|key|value) \b) \w+ ["']? [ ]* [:=] [ ]*
        (?> "[^"\r\n]*" | '[^'\r\n]*' | (?<= [ ]=[ ] ) [^,={}\r\n]* (?= ,[ ]\w+[ ]= ) | [\w.]+ ) ){0,3}
        """;

    // A harmless value, such as null or a mask, is not read to its end.
    const string UnreadValue = """(?: "[^"\r\n]*" | '[^'\r\n]*' | (?> [^\s,;{}"']* ) )""";

    const string UpToValue = Others + """[\s,;]+ ["']? \w*values? ["']? [ ]* [:=]""";

    /// <summary>Whether the name is the value of a label, as in <c>name: DB_PASSWORD</c>.</summary>
    public static bool IsLabelled(ReadOnlySpan<char> text, SensitiveName name, Range place)
    {
        var start = place.Start.Value;
        var label = LabelAtEnd(text.LineBefore(Words.StartOfPath(text, start), Reach));
        label = label.IsEmpty ? LabelAtEnd(text.LineBefore(start, Reach)) : label;
        return label.EndsWith("name", StringComparison.OrdinalIgnoreCase)
            || label.EndsWith("key", StringComparison.OrdinalIgnoreCase)
            || (name.Text.Is("password") && Words.Last(label).Is("type"))
            || HasWeakLabel(text, place);
    }

    /// <returns>Where to go on searching.</returns>
    public static int ReadLabelled(ReadOnlySpan<char> text, SensitiveName name, Range place, ref Findings findings)
    {
        var (start, end) = (place.Start.Value, place.End.Value);
        var before = text.LineBefore(start, Reach);
        if (before.Contains("form-data;", StringComparison.OrdinalIgnoreCase))
        {
            return ReadFormField(text, name, end, ref findings);
        }

        var after = text.UpTo(end + Reach)[end..];
        var isInTag = before.LastIndexOf('<') > before.LastIndexOf('>');
        var length = Math.Max(LengthOf(ValueLabel(), after), LengthOf(isInTag ? EndOfTag() : ValueElement(), after));
        if (length > 0)
        {
            ReadValues(text, name, start, end + length - 1, ref findings);
        }

        if (text.At(end) == '"')
        {
            ReadValueBefore(text, name, start, ref findings);
        }

        var mayGoOn =
            end + after.Length == text.Length && LabelAtLineStart().IsMatch(before) && Unfinished().IsMatch(after);
        if (mayGoOn)
        {
            findings.LeaveOpen(start);
        }

        return end;
    }

    // "Field = Password", "path = /user/password" and "ParameterName = @Password" count only with a value after them.
    static bool HasWeakLabel(ReadOnlySpan<char> text, Range place)
    {
        var before = text.LineBefore(Words.StartOfPath(text, place.Start.Value), Reach);
        var path = before is [.., '/' or '@'] ? before.TrimEnd(Characters.LettersAndDigits + "_-/@") : before;
        var upToLabel = LabelAtEnd(path);
        var label = upToLabel[Words.StartOfName(upToLabel, upToLabel.Length)..];
        var isLabel = Neighbours.IsSlot(label) || label.Is("path") || label.Is("name") || label.Is("key");
        return isLabel && ValueLabel().IsMatch(text.UpTo(place.End.Value + Reach)[place.End..]);
    }

    // A change has an old value and a new one. When the first label comes again, the next pair has begun.
    static void ReadValues(
        ReadOnlySpan<char> text,
        SensitiveName name,
        int nameAt,
        int separator,
        ref Findings findings
    )
    {
        var firstLabel = text[LabelBefore(text, separator)];
        for (var count = 0; count < MostValues; count++)
        {
            var label = LabelBefore(text, separator);
            if (count > 0 && text[label].SequenceEqual(firstLabel))
            {
                return;
            }

            var end = new NamedValue(text, name, label, separator).Read(ref findings);
            var length = LengthOf(NextValueLabel(), text.UpTo(end + Reach)[end..]);
            if (length == 0)
            {
                // The partner of a label such as "OldValue" may be on a line that is still to come.
                var mayHavePartner = count == 0 && Neighbours.IsValue(firstLabel) && !firstLabel.Is("value");
                if (mayHavePartner && text.Length - end <= Reach && UnfinishedAfterValue().IsMatch(text[end..]))
                {
                    findings.LeaveOpen(nameAt);
                }

                return;
            }

            separator = end + length - 1;
        }
    }

    static Range LabelBefore(ReadOnlySpan<char> text, int separator)
    {
        var end = text[..separator].TrimEnd(" \"'").Length;
        return Words.StartOfName(text, end)..end;
    }

    // The field's headers end with an empty line, and its value with the next boundary.
    static int ReadFormField(ReadOnlySpan<char> text, SensitiveName name, int end, ref Findings findings)
    {
        var after = text.UpTo(end + Reach)[end..];
        var headers = LengthOf(FieldHeaders(), after);
        if (headers == 0)
        {
            if (end + after.Length == text.Length)
            {
                findings.LeaveOpen(end);
            }

            return end;
        }

        var start = end + headers;
        var near = text.UpTo(start + LongestField);
        var boundary = near.Next("\n--", start - 1);
        if (boundary == text.Length && text[start..].Count('\n') <= 4)
        {
            findings.LeaveOpen(end);
        }

        var value = boundary < near.Length ? text[start..Math.Max(start, boundary)] : text[start..text.LineEnd(start)];
        return NamedValue.Add(text, name, start, start + value.TrimEnd().Length, ref findings);
    }

    static ReadOnlySpan<char> LabelAtEnd(ReadOnlySpan<char> before)
    {
        before = before.TrimEnd(" \"'");
        return before is [.., ':' or '=' or '>'] ? before[..^1].TrimEnd(" \"'") : [];
    }

    // In an object or a tag, the value may come first.
    static void ReadValueBefore(ReadOnlySpan<char> text, SensitiveName name, int start, ref Findings findings)
    {
        var from = Math.Max(0, start - 4 * Reach);
        foreach (var match in ValueBefore().EnumerateMatches(text[from..start]))
        {
            var value = from + match.Index;
            NamedValue.Add(text, name, value, value + match.Length, ref findings);
        }
    }

    static int LengthOf(Regex pattern, ReadOnlySpan<char> text)
    {
        foreach (var match in pattern.EnumerateMatches(text))
        {
            return match.Length;
        }

        return 0;
    }

    [GeneratedRegex("^" + UpToValue, Options)]
    private static partial Regex ValueLabel();

    [GeneratedRegex("^" + UnreadValue + UpToValue, Options)]
    private static partial Regex NextValueLabel();

    [GeneratedRegex("^" + UnreadValue + Others + @",? [ ]* [\r\n]+ \z", Options)]
    private static partial Regex UnfinishedAfterValue();

    [GeneratedRegex(
        """
            (?<= (?: \{ \s* "value" [ ]?: [ ]? | <\w+ [ ] value= ) " ) (?> (?: [^"\\\r\n] | \\. )+ )
            (?= " ,? \s* "? \w+ "? [ ]? [:=] [ ]? " [\w.:-]* \z )
            """,
        Options
    )]
    private static partial Regex ValueBefore();

    [GeneratedRegex("^" + Others + @"[ ]* > (?: \s* <value> )?", Options)]
    private static partial Regex EndOfTag();

    [GeneratedRegex(@"^ </[\w:]+> \s* < (?:\w+:)? (?:value|string) >", Options)]
    private static partial Regex ValueElement();

    [GeneratedRegex("^" + Others + @"(?: , | [ ]*> | </[\w:]+> )? [ ]* [\r\n]+ \z", Options)]
    private static partial Regex Unfinished();

    [GeneratedRegex("""^ [\s{-]* (?: <[\w:]+[ ] | ["'<] )? \w* (?:name|key) \b""", Options)]
    private static partial Regex LabelAtLineStart();

    [GeneratedRegex(@"^ [^\r\n]* \r?\n (?: [\w-]+: [^\r\n]* \r?\n )* \r?\n", Options)]
    private static partial Regex FieldHeaders();
}
