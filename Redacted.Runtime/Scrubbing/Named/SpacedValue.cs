using System.Text.RegularExpressions;

namespace Redacted.Scrubbing.Named;

/// <summary>
/// A value that only a space parts from its name: after an option, in SQL, or in a sentence. A sentence can go on with
/// any word, so there the value must be quoted or look like a credential.
/// </summary>
static partial class SpacedValue
{
    const int Reach = 512;

    static readonly WordList Setters = new("set setx env arg setenv");

    /// <returns>Where to go on searching.</returns>
    public static int Read(ReadOnlySpan<char> text, SensitiveName name, Range place, ref Findings findings)
    {
        var end = place.End.Value;
        if (EndsQuotedSentence(text, place))
        {
            return end;
        }

        var isOption = IsOption(text, place);
        var near = text.UpTo(end + Reach);
        var from = isOption ? end : AfterLinkingWords(near, end);
        if (Next(near, from) is not { } argument || argument.IsNoValue(near))
        {
            return end;
        }

        var value = argument.In(near);
        bool isSecret;
        if (isOption || IsSetting(text, place))
        {
            // A help text sets its descriptions apart by several spaces.
            var isDescription = argument.Start - end > 2 && !argument.IsQuoted && Randomness.Irregularities(value) == 0;
            isSecret = name.IsCertain ? !isDescription : Randomness.IsPassword(value) || Randomness.IsRandom(value);
        }
        else
        {
            value = argument.IsQuoted ? value : value.TrimEnd(".,)");
            var isClosed = argument.IsQuoted && !near.EndsLineAt(argument.End) && value is [not ' ', ..];
            isSecret = name.IsCertain && text[end] is ' ' or '\t' or '(' && IsSecretInSentence(name, value, isClosed);
        }

        if (!isSecret || HarmlessValues.Includes(name, value))
        {
            return end;
        }

        var valueEnd = argument.End < near.Length ? argument.Start + value.Length : Next(text, from)!.Value.End;
        return NamedValue.Add(text, name, argument.Start, valueEnd, ref findings);
    }

    static bool IsSecretInSentence(SensitiveName name, ReadOnlySpan<char> value, bool isQuoted)
    {
        if (name.IsCode)
        {
            return value.Length is >= 4 and <= 8 && !value.ContainsAnyExcept(Characters.Digit);
        }

        if (name.IsPassword)
        {
            return isQuoted || (Randomness.IsPassword(value) && !Randomness.IsGuid(value));
        }

        return !name.IsHeader
            && !value.ContainsAny(":[{(")
            && Randomness.IsToken(value)
            && !value.TrimEnd('=').Contains('=');
    }

    // SQL has PASSWORD('x') as well as PASSWORD 'x'.
    static Argument? Next(ReadOnlySpan<char> text, int from)
    {
        if (text.At(from) != '(')
        {
            return Argument.After(text, from);
        }

        var argument = Argument.At(text, from + 1);
        return argument.IsQuoted && text.At(argument.End + 1) != ',' ? argument : null;
    }

    // In msg="unknown option --password" host=db, what follows the quote is no argument.
    static bool EndsQuotedSentence(ReadOnlySpan<char> text, Range place) =>
        text.At(place.End.Value) == '"' && text.At(Words.StartOfPath(text, place.Start.Value) - 1) != '"';

    static bool IsOption(ReadOnlySpan<char> text, Range place)
    {
        var start = Words.StartOfPath(text, place.Start.Value);
        return text[start] == '-' && text.At(start - 1) is ' ' or '\t' or '\n' or '"' or '\'' or '[';
    }

    // As in: dotnet user-secrets set "Jwt:Key" "x". In "set password to x" the name is a plain word.
    static bool IsSetting(ReadOnlySpan<char> text, Range place)
    {
        var start = Words.StartOfPath(text, place.Start.Value);
        var before = text.LineBefore(start, 32);
        var isPlainWord = before is [.., ' '] && !text[start..place.End].ContainsAnyExcept(Characters.SmallLetter);
        before = before.TrimEnd("\"'");
        return !isPlainWord && before is [.., ' '] && Setters.Contains(Words.Last(before));
    }

    static int AfterLinkingWords(ReadOnlySpan<char> text, int end)
    {
        foreach (var words in LinkingWords().EnumerateMatches(text[end..]))
        {
            return end + words.Length;
        }

        return end;
    }

    [GeneratedRegex(@"^(?:(?: (?:is|was|has been|now|set|reset|changed|to)\b){1,4}:?| {1,32}(?:->|-|\|))(?= )")]
    private static partial Regex LinkingWords();
}
