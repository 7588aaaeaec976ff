namespace Redacted.Scrubbing.Named;

/// <summary>Reads the value after a separator, in whichever syntax the text turns out to be.</summary>
/// <param name="source">The whole text.</param>
/// <param name="sensitiveName">What makes the value a secret.</param>
/// <param name="label">The word before the separator. It is usually the name, but "value" in a pair.</param>
/// <param name="separator">The index of the colon, the equals sign or the end of a start tag.</param>
readonly ref struct NamedValue(ReadOnlySpan<char> source, SensitiveName sensitiveName, Range label, int separator)
{
    const int Reach = 96;

    static readonly WordList SqlKeywords = new("where when and");

    readonly ReadOnlySpan<char> text = source;
    readonly SensitiveName name = sensitiveName;

    bool HasColon => text[separator] is ':' or '：';

    bool IsJsonMember => text[label.End.Value] == '"' && text[separator] == ':';

    bool IsProse => HasColon && text[label.End.Value] is not ('"' or '\'' or '\\');

    bool StartsLine => IsFirstInLine(label.Start.Value);

    /// <summary>Reports a value, without the scheme that may lead it, unless it is harmless.</summary>
    /// <returns>Where to go on searching.</returns>
    public static int Add(ReadOnlySpan<char> text, SensitiveName name, int start, int end, ref Findings findings)
    {
        start = AfterScheme(text[..end], name, start);
        if (HarmlessValues.Includes(name, text[start..end]))
        {
            return start;
        }

        findings.Add(ScrubRule.NamedValue, start, end);
        return end;
    }

    /// <returns>Where to go on searching.</returns>
    public int Read(ref Findings findings)
    {
        if (text[separator] == '>')
        {
            var (from, to) = XmlElement.TextAfter(text, separator, ref findings);
            return to > from && name.Certainty != Certainty.InUrl ? Add(text, name, from, to, ref findings) : separator;
        }

        var after = separator + (text[separator..] is ['=', '>', ..] or [':', '=', ..] or ['=', '=', ' ', ..] ? 2 : 1);
        var start = text.Skip(IsJsonMember ? Characters.WhiteSpace : Characters.Blanks, after);
        if (start == text.Length)
        {
            if (IsJsonMember && name.Certainty > Certainty.InUrl)
            {
                findings.LeaveOpen(label.Start.Value);
            }

            return start;
        }

        if (HasNoValue(after, start) || (name.Certainty == Certainty.InUrl && !IsInUrl(start)))
        {
            return start;
        }

        if (IsJsonMember && text[start] is '{' or '[')
        {
            return ReadContainer(start, ref findings);
        }

        if (HasColon && text[start] is '|' or '>' && StartsLine && name.Certainty >= Certainty.Likely)
        {
            var indicatorEnd = start + (text.At(start + 1) is '-' or '+' ? 2 : 1);
            if (text.EndsLineAt(indicatorEnd))
            {
                return ReadBlock(indicatorEnd, ref findings);
            }
        }

        // The search goes on inside a harmless value, so reading all of each would take quadratic time.
        var near = text.UpTo(start + HarmlessValues.Longest);
        if (IsHarmless(near, ValueAt(near, after, start)))
        {
            return start;
        }

        var value = ValueAt(text, after, start);
        findings.Add(ScrubRule.NamedValue, value.Start, value.End, asJsonString: IsJsonMember && value.Start == start);
        return value.End;
    }

    static int AfterScheme(ReadOnlySpan<char> text, SensitiveName name, int start)
    {
        var blank = text.UpTo(start + 10)[start..].IndexOf(' ');
        var scheme = text.Slice(start, Math.Max(0, blank));
        var isScheme =
            scheme.Is("Bearer")
            || (
                name.EndsWith("authorization")
                && scheme is "Basic" or "basic" or "Token" or "token" or "Negotiate" or "NTLM" or "ApiKey"
            );
        return isScheme ? text.Skip(Characters.Blanks, start + blank) : start;
    }

    bool HasNoValue(int after, int start)
    {
        if (!HasColon)
        {
            return IsEmpty(after, start) || IsPowerShellCall(start);
        }

        return IsProse && text[start] is not ('"' or '\'') && IsPartOfPath(start, touchesColon: start == after);
    }

    // As in "password= user=ada", "password=&user=ada" and "Password= (JsonConfigurationProvider)".
    bool IsEmpty(int after, int start)
    {
        var nextPair = text[start] is '&' or ';' ? start + 1 : start;
        return (label.End.Value == separator && nextPair > after && BareValue.StartsPair(text, nextPair))
            || (text[start] == '(' && Sections.EndOfDebugValue(text, after) == after);
    }

    // As in "$password = Get-Content a.txt".
    bool IsPowerShellCall(int start) =>
        text.At(label.Start.Value - 1) == '$'
        && char.IsAsciiLetterUpper(text[start])
        && text.At(text.UpTo(start + Reach).Skip(Characters.Letter, start)) == '-';

    // As in "SecretStore::Load", "/etc/passwd: not found", "arn:aws:…:secret:db" and the scope "api_keys:write".
    bool IsPartOfPath(int start, bool touchesColon)
    {
        if (text[start..] is [':', ..] or ['/', '/', ..])
        {
            return true;
        }

        var before = text.LineBefore(label.Start.Value, Reach);
        if (before is [.., '/'])
        {
            // "setup /password:x" has a switch.
            return !(touchesColon && before is [.., ' ', '/']);
        }

        var isArn =
            before is [.., ':'] && before[(before.LastIndexOf(' ') + 1)..].Contains("arn:", StringComparison.Ordinal);
        var word = text[start..text.UpTo(start + Reach).Skip(Characters.Alphanumeric, start)];
        return touchesColon
            && (isArn || (name.IsPlural && word is "read" or "write" or "create" or "delete" or "list"));
    }

    bool IsInUrl(int start)
    {
        var before = text[..label.Start];
        if (text[separator] != '=' || separator != label.End.Value)
        {
            return false;
        }

        if (before is [.., '?' or '&' or '#'] || name.EndsWith("jsessionid") || name.EndsWith("phpsessid"))
        {
            return true;
        }

        // The first field of a form shows itself by the second.
        var near = text.UpTo(start + 8 * HarmlessValues.Longest);
        var end = near.Skip(Characters.UrlText, start);
        return near.At(end) == '&' && BareValue.StartsPair(text, end + 1);
    }

    bool IsHarmless(ReadOnlySpan<char> near, Argument place)
    {
        if (IsHarmlessInAnySyntax(near, place))
        {
            return true;
        }

        if (IsJsonMember && !place.IsQuoted)
        {
            // In 'index "ix_token": pages: 3' the word is the next label.
            return place.In(near) is [_, .., ':'] || IsHarmlessJsonLiteral(place.In(near));
        }

        if (!place.IsQuoted && name.Certainty != Certainty.Added && SourceCode.StandsAt(near, label, place.Start))
        {
            return true;
        }

        if (!IsProse)
        {
            return IsHarmlessAssignment(near, place);
        }

        return place.IsQuoted ? IsHarmlessQuotation(near, place) : IsHarmlessProse(near, place);
    }

    // As in "password=null" and "password: 16 bytes".
    bool IsHarmlessInAnySyntax(ReadOnlySpan<char> near, Argument place)
    {
        var rest = near[place.Start..];
        var standsForValue =
            !place.IsQuoted && (HarmlessValues.StartsObject(name, rest) || HarmlessValues.StartsDescription(rest));
        return standsForValue || HarmlessValues.Includes(name, place.In(near));
    }

    // As in {"full_hash_pass":2128}. A number is a count, unless the name is sure or that of a code or a token.
    bool IsHarmlessJsonLiteral(ReadOnlySpan<char> value) =>
        !name.IsCertain && !name.IsCode && !name.EndsWith("token") && !value.ContainsAnyExcept(Characters.Digit);

    bool IsHarmlessAssignment(ReadOnlySpan<char> near, Argument place)
    {
        if (place.IsQuoted)
        {
            // The braces of "Password={Password}" were read as ODBC's quotes, but are part of a placeholder.
            var isBraced = near[place.Start - 1] == '{';
            return isBraced && HarmlessValues.Includes(name, near.UpTo(place.End + 1)[(place.Start - 1)..]);
        }

        // "Password = @p0 WHERE Id = 1" was read as a setting that fills its line, but its value is one word.
        var value = place.In(near);
        var firstWord = value[..value.Next(' ', 0)];
        var rest = value[firstWord.Length..].TrimStart();
        var isSql = !firstWord.IsEmpty && SqlKeywords.Contains(rest[..rest.Skip(Characters.Letter, 0)]);
        return isSql && HarmlessValues.Includes(name, firstWord);
    }

    // As in "Unexpected token: '}'", "Password: 'Password' must not be empty" and an assertion's "cookies: 'n == 0'".
    bool IsHarmlessQuotation(ReadOnlySpan<char> near, Argument place)
    {
        var value = place.In(near);
        var isSyntaxToken = name.EndsWith("token") && value.Length <= 2 && !value.ContainsAny(Characters.Alphanumeric);
        return isSyntaxToken
            || SourceCode.IsComparison(value)
            || ErrorText.IsValidationMessage(near[(place.Start - 1)..]);
    }

    // As in "TokenRenewer: started", where the name is that of a class, and "Failed to get token: no such host".
    bool IsHarmlessProse(ReadOnlySpan<char> near, Argument place)
    {
        var value = place.In(near);
        var looksLikeSecret = Randomness.IsPassword(value) || Randomness.IsRandom(value);
        if (name.Certainty == Certainty.Likely && !looksLikeSecret && !IsSetting())
        {
            return true;
        }

        var followsScheme = place.Start > text.Skip(Characters.Blanks, separator + 1);
        var before = text.LineBefore(Words.StartOfPath(text, label.Start.Value), Reach);
        return !followsScheme && ErrorText.Follows(before, name, near[place.Start..]);
    }

    // YAML and lists of environment variables put a name at the start of its line.
    bool IsSetting() => StartsLine && (name.Text.Contains('_') || !name.Text.ContainsAny(Characters.Capital));

    Argument ValueAt(ReadOnlySpan<char> within, int after, int start)
    {
        var quoted = QuotedValue.At(within, start);
        if (within[start] == '{' && within[separator] == '=' && start == after && within.At(start + 1) != '{')
        {
            quoted = (start + 1, QuotedValue.End(within, start + 1, '}'));
        }

        if (quoted is (int from, int to))
        {
            return new Argument(AfterScheme(within[..to], name, from), to, IsQuoted: true);
        }

        var first = AfterScheme(within, name, start);
        return new Argument(first, EndOfBare(within, first, isAfterScheme: first > start), IsQuoted: false);
    }

    int EndOfBare(ReadOnlySpan<char> within, int start, bool isAfterScheme)
    {
        var value = new BareValue(within);
        if (IsJsonMember)
        {
            return value.EndOfJsonLiteral(start);
        }

        if (name.Certainty < Certainty.Likely)
        {
            return value.EndOfWord(start);
        }

        if (HasColon)
        {
            var fillsLine = name.IsHeader || (StartsLine && name.IsChosen && name.Certainty != Certainty.Added);
            return fillsLine && !isAfterScheme ? value.EndOfLine(start) : value.EndOfWord(start);
        }

        var keyStartsLine = IsFirstInLine(Words.StartOfPath(text, label.Start.Value));
        var debugEnd = keyStartsLine ? Sections.EndOfDebugValue(within, start) : -1;
        var isSpaced = text.At(separator - 1) == ' ' && text.At(separator + 1) == ' ';
        return debugEnd >= 0 ? debugEnd : value.EndAfterEquals(start, label.Start.Value, isSpaced);
    }

    bool IsFirstInLine(int start) => text.LineBefore(start, Reach).TrimEnd(" \t-").IsEmpty;

    int ReadContainer(int start, ref Findings findings)
    {
        if (name.Certainty < Certainty.Likely)
        {
            return start;
        }

        var end = JsonSyntax.EndOfContainer(text, start, ref findings);
        if (!JsonContainer.HoldsSecret(name, text[start..end]))
        {
            return start;
        }

        findings.Add(ScrubRule.NamedValue, start, end, asJsonString: true);
        return end;
    }

    // YAML: the value is the lines below that are indented further.
    int ReadBlock(int lineEnd, ref Findings findings)
    {
        var indent = label.Start.Value - text.LineStart(label.Start.Value);
        var start = text.Skip(Characters.WhiteSpace, lineEnd);
        var (next, end) = (start, lineEnd);
        while (next < text.Length && next - text.LineStart(next) > indent)
        {
            end = text.LineEnd(next);
            next = text.Skip(Characters.WhiteSpace, end);
        }

        if (next == text.Length)
        {
            findings.LeaveOpen(label.Start.Value);
        }

        findings.Add(ScrubRule.NamedValue, start, end);
        return end;
    }
}
