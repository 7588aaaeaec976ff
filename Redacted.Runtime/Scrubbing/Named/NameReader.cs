using System.Buffers;

namespace Redacted.Scrubbing.Named;

/// <summary>Reads the name around a clue, judges it, and finds out how the text ties a value to it.</summary>
struct NameReader
{
    const int MostBlanks = 32;

    // These end a name that may have spaces or dots in it, such as "API key" or "token.Value".
    static readonly WordList LastWords = new(
        "key keys card hash value number phrase code codes string answer passe sandi khẩu المرور السر"
    );

    // No other character can stand between a name and its value.
    static readonly SearchValues<char> Followers = SearchValues.Create(":=：＝ \t\"'`\\,;(]<>\r\n");

    int readUpTo;

    /// <summary>The place of the sensitive name that was read last.</summary>
    public Range Last { get; private set; }

    /// <summary>Takes back text that was read as a value, and turned out to lie outside its field.</summary>
    public void GoOnAt(int index) => readUpTo = index;

    /// <param name="text">The whole text.</param>
    /// <param name="clue">An index in the name.</param>
    /// <param name="fieldEnd">If the name stands in a field, it counts only when it ends here.</param>
    /// <param name="findings">Gets the value.</param>
    public void Read(ReadOnlySpan<char> text, int clue, int? fieldEnd, ref Findings findings)
    {
        if (clue < readUpTo)
        {
            return;
        }

        var end = Words.EndOfName(text, clue);
        readUpTo = end;
        if (!Followers.Contains(text.At(end)) || (end < fieldEnd && text[end] != ':'))
        {
            return;
        }

        var (start, certainty) = Judge(text, end, findings.Names);
        if (certainty != Certainty.None)
        {
            var name = new SensitiveName(text[start..end], certainty);
            readUpTo = Math.Max(end, ReadValue(text, name, start..end, fieldEnd, ref findings));
        }
    }

    /// <returns>The index of the colon or equals sign after a name and its closing quote or bracket, or -1.</returns>
    public static int SeparatorAfter(ReadOnlySpan<char> text, int end)
    {
        end += text[end..] switch
        {
            ['\\', '\'', ..] => 2,
            ['"' or '\'' or '`', ..] => 1,
            _ => 0,
        };
        end += text.At(end) == ']' ? 1 : 0;
        var separator = text.UpTo(end + MostBlanks).Skip(Characters.Blanks, end);
        return text.At(separator) is ':' or '=' or '：' or '＝' ? separator : -1;
    }

    /// <summary>
    /// Judges the name that ends at an index. It is one word, unless the words before make it surer: "key" says little,
    /// and "API key" says much.
    /// </summary>
    static (int Start, Certainty Certainty) Judge(ReadOnlySpan<char> text, int end, SensitiveNames names)
    {
        var lastWord = Words.StartOfName(text, end);
        var word = text[lastWord..end];
        var ofOneWord = names.InText(word);
        var hasWordBefore = text.At(lastWord - 1) is ' ' or '.' or ':' && Words.IsInName(text.At(lastWord - 2));
        if (!hasWordBefore || ofOneWord == Certainty.Added)
        {
            return (lastWord, ofOneWord);
        }

        var oneWordBack = Words.StartOfName(text, lastWord - 1);
        if (ofOneWord == Certainty.Certain)
        {
            return (lastWord, Qualified(text, oneWordBack, lastWord, end, names));
        }

        if (!LastWords.Contains(word) || names.Excludes(word))
        {
            return (lastWord, ofOneWord);
        }

        // In a sentence any word may stand before "key", so there the two must be a known name.
        var ofTwoWords = names.InText(text[oneWordBack..end]);
        var isName = ofTwoWords > Certainty.IfEncoded || text[lastWord - 1] != ' ';
        if (ofTwoWords > ofOneWord && isName)
        {
            return (oneWordBack, ofTwoWords);
        }

        // A few names have three words, such as "mot de passe" and "social security number".
        var twoWordsBack = text.At(oneWordBack - 1) == ' ' ? Words.StartOfName(text, oneWordBack - 1) : oneWordBack;
        var hasThreeWords = twoWordsBack < oneWordBack && names.InText(text[twoWordsBack..end]) == Certainty.Certain;
        return hasThreeWords ? (twoWordsBack, Certainty.Certain) : (lastWord, ofOneWord);
    }

    // The word before a name can weaken it: "continuation token", or the namespace of "System.Net.Cookie".
    static Certainty Qualified(ReadOnlySpan<char> text, int before, int start, int end, SensitiveNames names)
    {
        // A member called ChangeToken is harmless, but in "could not change token: x" the word is a verb.
        var followsVerb = text[before..(start - 1)].Is("change");
        var isOtherToken =
            text[start - 1] == ' '
            && text[start..end].Is("token")
            && !followsVerb
            && !Names.CommonNames.IsMatch(text[before..end]);
        if (isOtherToken || names.Excludes(text[before..end]))
        {
            return Certainty.None;
        }

        var path = text[Words.StartOfPath(text, start)..end];
        if (path.Count('.') < 2 || !char.IsUpper(path[0]) || !char.IsUpper(text[start]))
        {
            return Certainty.Certain;
        }

        return path.StartsWith("Microsoft.") || path.StartsWith("System.") ? Certainty.IfRandom : Certainty.Likely;
    }

    /// <returns>Where to go on searching.</returns>
    int ReadValue(ReadOnlySpan<char> text, SensitiveName name, Range place, int? fieldEnd, ref Findings findings)
    {
        var end = place.End.Value;
        var keyEnd = Sections.EndOfKey(text, name, end);
        if (keyEnd > end)
        {
            // "Jwt:Issuer" is the key of a setting, and its last part is a name of its own.
            name = name.With(Sections.CertaintyOfChild(name, text[(end + 1)..keyEnd], findings.Names));
            if (name.Certainty == Certainty.None)
            {
                return end;
            }

            place = place.Start..keyEnd;
        }

        if (fieldEnd is not null && place.End.Value != fieldEnd)
        {
            return end;
        }

        Last = place;
        var valueEnd = ReadForm(text, name, place, ref findings);
        return valueEnd > place.End.Value ? valueEnd : end;
    }

    static int ReadForm(ReadOnlySpan<char> text, SensitiveName name, Range place, ref Findings findings)
    {
        var (start, end) = (place.Start.Value, place.End.Value);
        var separator = SeparatorAfter(text, end);
        if (separator >= 0)
        {
            name = Sections.IsBareKey(text, place) ? name.With(Certainty.Likely) : name;
            Sections.Read(text, name, place, separator, ref findings);
        }
        else
        {
            separator = XmlElement.EndOfStartTag(text, start, end);
        }

        if (separator >= 0)
        {
            return new NamedValue(text, name, place, separator).Read(ref findings);
        }

        if (name.Certainty < Certainty.IfEncoded)
        {
            return end;
        }

        if (Pairs.IsLabelled(text, name, place))
        {
            return Pairs.ReadLabelled(text, name, place, ref findings);
        }

        if (BracketedPairs.StartWith(text, place))
        {
            return BracketedPairs.Read(text, name, place, ref findings);
        }

        return SpacedValue.Read(text, name, place, ref findings);
    }
}
