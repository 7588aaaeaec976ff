using Redacted.Scrubbing.Enclosures;

namespace Redacted.Scrubbing.Values;

enum ValueKind
{
    /// <summary>A program's own secret, which is masked wherever it stands.</summary>
    Known,

    /// <summary>The characters of a known value in Base64 that do not depend on the bytes around it.</summary>
    KnownInBase64,

    /// <summary>What a rule has found elsewhere in the text. It is a guess, so it must not harm other text.</summary>
    Copy,
}

/// <summary>A text that is a secret, and the finding that it makes. It is no record, which would print it.</summary>
sealed class SoughtValue(string text, ValueKind kind, ScrubRule rule, string? name)
{
    public string Text => text;

    public SoughtValue Part(int start, int length) => new(text.Substring(start, length), kind, rule, name);

    /// <summary>Reports the value at a place where its text stands.</summary>
    public void Report(ReadOnlySpan<char> source, int start, ref Fields fields, ref Findings findings)
    {
        var end = start + text.Length;
        var field = fields.Around(source, start);
        if (kind == ValueKind.Copy && (IsOtherText(source, start, end) || BreaksFormat(source, start, end, field)))
        {
            return;
        }

        if (kind == ValueKind.KnownInBase64)
        {
            // The characters on either side hold some of its bits.
            start -= IsBase64(source.At(start - 1)) && source.At(start - 2) != '\\' ? 1 : 0;
            end += IsBase64(source.At(end)) ? 1 : 0;
        }

        var isNumber = field is null && JsonSyntax.WidenToNumber(source, ref start, ref end);
        findings.Add(
            new Match(rule, start, end, isNumber ? rule.QuotedReplacement : rule.Replacement)
            {
                Name = name,
                Value = kind == ValueKind.Copy ? text : "",
                IsCopy = kind == ValueKind.Copy,
            }
        );
    }

    static bool IsBase64(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '+' or '/' or '-' or '_';

    // Where the value really stands in a field with escapes, the search of the decoded field finds it.
    static bool BreaksFormat(ReadOnlySpan<char> source, int start, int end, Field? field)
    {
        if (field is not { Kind: not FieldKind.Open } around)
        {
            return source[start..end].Contains('"') && source.LineBefore(start, Words.LongestName).Contains('"');
        }

        var splitsEscape =
            around.Encoding == Encoded.Backslashes && (source[start - 1] == '\\' || source[end - 1] == '\\');
        return end > around.End || splitsEscape;
    }

    // A number turns up inside longer ones by chance. A word does too, and may be the name of a field.
    bool IsOtherText(ReadOnlySpan<char> source, int start, int end)
    {
        var (before, after) = (source.At(start - 1), source.At(end));
        if (!text.AsSpan().ContainsAnyExcept(Characters.Digit))
        {
            var isFraction = before == '.' && char.IsAsciiDigit(source.At(start - 2));
            return char.IsAsciiDigit(before) || char.IsAsciiDigit(after) || isFraction;
        }

        var isName = source[end..] is ['=', ..] or ['"', ':', ..] || before == '<' || source[..start].EndsWith("</");
        var isWord = !text.AsSpan().ContainsAnyExcept(Characters.Letter) && Randomness.Irregularities(text) == 0;
        return isWord && (isName || char.IsLetter(before) || char.IsLetter(after));
    }
}
