using System.Buffers;
using System.Globalization;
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

    [ThreadStatic]
    static Message? spare;

    readonly ArrayBufferWriter<char> text = new();
    readonly List<(int Start, int End, bool IsValue)> parts = [];

    public static Message Begin()
    {
        var message = spare ?? new Message();
        spare = null;
        return message;
    }

    public void AddLiteral(string literal) => Add(literal, isValue: false);

    public void AddSettled() => Add(Secret.DefaultMask, isValue: true);

    public void AddValue(object? value, bool isObject = false)
    {
        Span<char> digits = stackalloc char[24];
        Add(
            value switch
            {
                null => "null",
                bool => "true",
                string whole when !isObject => whole,
                int
                or long
                    when ((ISpanFormattable)value).TryFormat(
                        digits,
                        out var length,
                        default,
                        CultureInfo.InvariantCulture
                    ) => digits[..length],
                _ => AnyValue,
            },
            isValue: true
        );
    }

    /// <returns>Null when the message is clean. Otherwise, for each part, null or its new text. A value's new text is the mask.</returns>
    public string?[]? End(Redactor redactor)
    {
        var changes = redactor.Scrubber?.Search.Run(text.WrittenSpan) is { } matches ? Apply(matches, redactor) : null;
        if (text.Capacity <= 4096)
        {
            text.Clear();
            parts.Clear();
            spare = this;
        }

        return changes;
    }

    void Add(ReadOnlySpan<char> part, bool isValue)
    {
        parts.Add((text.WrittenCount, text.WrittenCount + part.Length, isValue));
        text.Write(part);
    }

    string?[] Apply(List<Match> matches, Redactor redactor)
    {
        var edits = new List<Match>?[parts.Count];
        var first = 0;
        foreach (var match in matches)
        {
            while (parts[first].End <= match.Start)
            {
                first++;
            }

            // The template says where a value ends, so the words after it are no part of the secret.
            var replacement = match.Replacement;
            for (var i = first; i < parts.Count && parts[i].Start < match.End; i++)
            {
                var (start, end, isValue) = parts[i];
                if (
                    i > first
                    && parts[first].IsValue
                    && match.Rule == ScrubRule.NamedValue
                    && !isValue
                    && text.WrittenSpan[start..end].ContainsAny(Characters.WhiteSpace)
                )
                {
                    break;
                }

                (edits[i] ??= []).Add(
                    new Match(
                        match.Rule,
                        Math.Max(match.Start, start) - start,
                        Math.Min(match.End, end) - start,
                        replacement
                    )
                );
                replacement = "";
            }
        }

        redactor.Scrubber!.Report(matches);
        return
        [
            .. parts.Select(
                (part, i) =>
                    edits[i] is not { } own ? null
                    : part.IsValue ? redactor.Mask
                    : TextView.Replacing(text.WrittenSpan[part.Start..part.End], own).Text
            ),
        ];
    }
}
