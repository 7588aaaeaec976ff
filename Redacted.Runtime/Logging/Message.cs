using System.Buffers;
using System.Globalization;
using Redacted.Policies;
using Redacted.Scrubbing;

namespace Redacted.Logging;

/// <summary>
/// Scrubs a message as one text while it is still a template and values. In <c>"password={Value}"</c> neither
/// part looks secret alone, and the value must be hidden in the structured output as well as in the text.
/// </summary>
sealed class Message
{
    // Stands for an object, whose own text has been judged already. It is secret only if its surroundings make it so.
    const string AnyValue = "x0x0x0x0";
    const int LargestSpare = 4096;
    const long LargestHarmlessNumber = 999_999_999_999;

    [ThreadStatic]
    static Message? spare;

    readonly ArrayBufferWriter<char> text = new();
    readonly List<(int Start, int End, bool IsValue)> parts = [];

    /// <summary>Whether the value could be a secret that only shows as text, such as a card number.</summary>
    public static bool IsLongNumber(object? value) =>
        value is > LargestHarmlessNumber or > (ulong)LargestHarmlessNumber or > (decimal)LargestHarmlessNumber;

    public static Message Begin()
    {
        var message = spare ?? new Message();
        spare = null;
        return message;
    }

    public void AddLiteral(string literal) => Add(literal, isValue: false);

    /// <summary>Adds a value that is hidden whole already.</summary>
    public void AddSettled() => Add(Secret.DefaultMask, isValue: true);

    public void AddObject() => Add(AnyValue, isValue: true);

    public void AddValue(object? value)
    {
        Span<char> digits = stackalloc char[32];
        scoped ReadOnlySpan<char> part = value switch
        {
            null => "null",
            bool => "true",
            string whole => whole,
            int or long or ulong or decimal => Format((ISpanFormattable)value, digits),
            _ => AnyValue,
        };
        Add(part, isValue: true);
    }

    /// <returns>
    /// Null when the message is clean. Otherwise, for each part, null or its new text. A value's new text is the mask.
    /// </returns>
    public string?[]? End(TextRules rules)
    {
        var matches = rules.Scrubber?.Search.Run(text.WrittenSpan);
        var changes = matches is null ? null : Apply(matches, rules);
        if (text.Capacity <= LargestSpare && parts.Capacity <= LargestSpare)
        {
            text.ResetWrittenCount();
            parts.Clear();
            spare = this;
        }

        return changes;
    }

    static ReadOnlySpan<char> Format(ISpanFormattable number, Span<char> digits)
    {
        number.TryFormat(digits, out var length, default, CultureInfo.InvariantCulture);
        return digits[..length];
    }

    void Add(ReadOnlySpan<char> part, bool isValue)
    {
        parts.Add((text.WrittenCount, text.WrittenCount + part.Length, isValue));
        text.Write(part);
    }

    string?[] Apply(List<Match> matches, TextRules rules)
    {
        var edits = SplitByPart(matches);
        rules.Scrubber!.Report(matches);

        var changes = new string?[parts.Count];
        for (var i = 0; i < parts.Count; i++)
        {
            var (start, end, isValue) = parts[i];
            if (edits[i] is { } own)
            {
                changes[i] = isValue ? rules.Mask : TextView.Replacing(text.WrittenSpan[start..end], own).Text;
            }
        }

        return changes;
    }

    List<Match>?[] SplitByPart(List<Match> matches)
    {
        var edits = new List<Match>?[parts.Count];
        var first = 0;
        foreach (var match in matches)
        {
            while (parts[first].End <= match.Start)
            {
                first++;
            }

            for (var i = first; i < parts.Count && parts[i].Start < match.End && !EndsValue(match, first, i); i++)
            {
                var (start, end, _) = parts[i];
                var own = match with
                {
                    Start = Math.Max(match.Start, start) - start,
                    End = Math.Min(match.End, end) - start,
                    Replacement = i == first ? match.Replacement : "",
                };
                edits[i] ??= [];
                edits[i]!.Add(own);
            }
        }

        return edits;
    }

    // The template says where a value ends, so the words after it are no part of the secret.
    bool EndsValue(Match match, int first, int part) =>
        part > first
        && parts[first].IsValue
        && match.Rule == ScrubRule.NamedValue
        && !parts[part].IsValue
        && text.WrittenSpan[parts[part].Start..parts[part].End].ContainsAny(Characters.WhiteSpace);
}
