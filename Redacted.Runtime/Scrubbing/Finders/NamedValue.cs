using Redacted.Fody.Names;

namespace Redacted.Scrubbing.Finders;

/// <summary>Reads the value after a sensitive name and its separator, in whichever syntax the text turns out to be.</summary>
readonly ref struct NamedValue(ReadOnlySpan<char> source, Range name, int separator, bool isInString)
{
    readonly ReadOnlySpan<char> text = source;

    ReadOnlySpan<char> Name => text[name];

    bool IsJsonName => text[name.End.Value] == '"' && text[separator] == ':' && !isInString;

    /// <returns>Where to go on searching.</returns>
    public int Read(ref Findings findings)
    {
        if (text[separator] == '>')
        {
            var (from, to) = XmlElement.TextAfter(text, separator, isInString, ref findings);
            return to > from ? Add(from, to, ref findings) : separator;
        }

        var after = separator + (text[separator..] is ['=', '>', ..] or [':', '=', ..] or ['=', '=', ' ', ..] ? 2 : 1);
        var start = text.Skip(IsJsonName ? Characters.WhiteSpace : Characters.Blanks, after);
        if (IsJsonName && start == text.Length)
        {
            findings.LeaveOpen(name.Start.Value);
        }

        // In "password= user=ada" the password is empty.
        if (
            start == text.Length
            || (
                start > after
                && text[separator] == '='
                && name.End.Value == separator
                && BareValue.StartsPair(text, start)
            )
            || IsProseOrCode(start)
            || StartsPath(start)
        )
        {
            return start;
        }

        return text[start] switch
        {
            '"' when isInString && Quotes.CanClose(text, start) => start,
            '\'' when HasEnding("token") && text.At(start + 2) == '\'' && !char.IsLetterOrDigit(text[start + 1]) =>
                start,
            '|'
            or '>'
                when text[separator] == ':'
                    && StartsLine()
                    && text.At(start + (text.At(start + 1) is '-' or '+' ? 2 : 1)) is '\r' or '\n' => ReadBlock(
                start,
                ref findings
            ),
            '"' or '\'' => ReadQuoted(start + 1, text[start], ref findings),
            '{' when text[separator] == '=' && start == after => ReadQuoted(start + 1, '}', ref findings),
            '{' or '[' when IsJsonName => Add(
                start,
                JsonSyntax.EndOfContainer(text, start, ref findings),
                ref findings,
                asJsonString: true
            ),
            _ => ReadBare(start, ref findings),
        };
    }

    // "SecretStore::Load", "/etc/passwd: not found", and "TokenRenewer: started", where the name goes on after the sensitive word.
    bool IsProseOrCode(int start) =>
        text[separator] == ':'
        && text[name.End.Value] is not ('"' or '\'' or '\\')
        && text[start] is not ('"' or '\'')
        && (
            text[start] == ':'
            || text.At(name.Start.Value - 1) == '/'
            || (CommonNames.EndOfMatch(Name) is > 0 and var end && !HarmlessValues.IsPartOfSecretName(Name[end..]))
        );

    // "Jwt:Issuer=acme": the name is only the first part of a configuration key.
    bool StartsPath(int start)
    {
        var end = text.Skip(Characters.Letter, start);
        return text[separator] == ':'
            && (name.End.Value, start) == (separator, separator + 1)
            && char.IsUpper(Name[0])
            && char.IsUpper(text[start])
            && char.IsLower(text.At(start + 1))
            && (
                text[start..end] is "Key" or "Secret"
                || text[end..]
                    is [':', not '/', ..]
                        or ['"', ':', ..]
                        or [' ', '=', ' ', ..]
                        or ['=', not ('=' or ' ' or '\r' or '\n' or '"'), ..]
            );
    }

    // YAML: the value is the lines below that are indented further.
    int ReadBlock(int indicator, ref Findings findings)
    {
        var indent = name.Start.Value - text.LineStart(name.Start.Value);
        var (start, end) = (text.Skip(Characters.WhiteSpace, text.LineEnd(indicator)), text.LineEnd(indicator));
        var next = start;
        for (; next < text.Length && next - text.LineStart(next) > indent; next = text.Skip(Characters.WhiteSpace, end))
        {
            end = text.LineEnd(next);
        }

        if (next == text.Length)
        {
            findings.LeaveOpen(name.Start.Value);
        }

        return end > start ? Add(start, end, ref findings) : indicator;
    }

    int ReadQuoted(int start, char quote, ref Findings findings)
    {
        var end = start;
        while (
            text.At(end) is var letter and not ('\r' or '\n')
            && !(letter == '"' && quote != '"' && isInString && Quotes.CanClose(text, end))
        )
        {
            // Connection strings double a quote, and most other syntaxes put a backslash before it.
            var isPair =
                letter == '\\'
                    ? text.At(end + 1) is not ('\r' or '\n')
                    : letter == quote && text.At(end + 1) == quote && end > start && (quote != '}' || !isInString);
            if (letter == quote && !isPair)
            {
                break;
            }

            end += isPair ? 2 : 1;
        }

        Add(AfterScheme(start, end), end, ref findings);
        return end;
    }

    int ReadBare(int first, ref Findings findings)
    {
        // The search goes on inside a harmless value, so reading all of each would take quadratic time.
        var start = AfterScheme(first, text.Length);
        var near = text[..Math.Min(text.Length, start + HarmlessValues.Longest)];
        return HarmlessValues.Includes(
            Name,
            near[start..],
            EndOfBare(near, start, start > first) - start,
            isProse: text[separator] == ':' && !IsJsonName && start == first
        )
            ? start
            : Add(start, EndOfBare(text, start, start > first), ref findings, IsJsonName);
    }

    int EndOfBare(ReadOnlySpan<char> within, int start, bool isAfterScheme)
    {
        var value = new BareValue(within, isInString);
        var fillsLine =
            HasEnding("authorization")
            || HasEnding("cookie")
            || HasEnding("cookies")
            || (StartsLine() && Name.Contains("pass", StringComparison.OrdinalIgnoreCase));
        return IsJsonName ? value.EndOfJsonLiteral(start)
            : text[separator] == '='
                ? value.EndAfterEquals(
                    start,
                    name.Start.Value,
                    isSpaced: text.At(separator - 1) == ' ' && text.At(separator + 1) == ' '
                )
            : fillsLine && !isAfterScheme ? value.EndOfLine(start)
            : value.EndOfWord(start);
    }

    int Add(int start, int end, ref Findings findings, bool asJsonString = false)
    {
        if (!HarmlessValues.IsMasked(text[start..end]))
        {
            findings.Add(ScrubRule.NamedValue, start, end, asJsonString);
        }

        return end;
    }

    int AfterScheme(int start, int end)
    {
        var value = text[start..end];
        var blank = value[..Math.Min(value.Length, 10)].IndexOf(' ');
        var isScheme =
            blank > 0
            && (
                value[..blank] is "Bearer" or "bearer" or "BEARER"
                || (
                    HasEnding("authorization")
                    && value[..blank] is "Basic" or "basic" or "Token" or "token" or "Negotiate" or "NTLM" or "ApiKey"
                )
            );
        return isScheme ? text.Skip(Characters.Blanks, start + blank) : start;
    }

    bool HasEnding(string ending) => Name.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    bool StartsLine() =>
        text[Math.Max(0, name.Start.Value - 32)..name.Start].TrimEnd(" \t") is [] or [.., '\n' or '\r'];
}
