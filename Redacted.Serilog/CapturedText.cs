using System.Text.RegularExpressions;
using Redacted.Policies;

namespace Redacted.Logging;

/// <summary>Redacts a string that Serilog has made, or cut, before any code of ours saw the value.</summary>
static partial class CapturedText
{
    const char Ellipsis = '…';
    const int ShortestTelling = 8;
    const int MostLookedAt = 512;
    const string Filler = "Q7X2M4K6R3V5T7W2Y4Z6B3D5F7H2J4N6P3S5U7C2E4G6L3A5Q7X2M4K6R3V5T7W2Y4Z6B3D5";

    /// <returns>The same string when it has nothing to hide.</returns>
    public static string Redact(Policy policy, string text, bool mayBeCut)
    {
        if (MaskPair(policy, text) is { } pair)
        {
            return pair;
        }

        return policy.Text.Scrub(mayBeCut && text.EndsWith(Ellipsis) ? MaskCutSecret(policy, text) : text);
    }

    /// <summary>Whether the text could need more than the scrubber.</summary>
    public static bool IsSpecial(object? value) => value is string and ([.., Ellipsis] or ['[', .., ']']);

    // For {X}, Serilog knows only Dictionary<,>. A pair, alone or in a collection, reaches us as "[Cookie, a=b]".
    static string? MaskPair(Policy policy, string text)
    {
        var comma = text is ['[', .., ']'] ? text.IndexOf(", ", StringComparison.Ordinal) : -1;
        var name = comma > 1 ? text[1..comma] : null;
        return policy.Names.IsMatch(name) ? $"[{policy.Text.Scrub(name)}, {policy.Mask}]" : null;
    }

    // ToMaximumStringLength can cut "ghp_" and 36 characters to "ghp_" and 34, which matches no rule. So the text is
    // continued in each way that secrets go on, and is masked from where a secret would then begin.
    static string MaskCutSecret(Policy policy, string text)
    {
        var scrubber = policy.Text.Scrubber;
        var from = Math.Max(0, text.Length - MostLookedAt);
        var kept = text[from..^1];
        var start = kept.Length;
        foreach (var ending in scrubber is null ? [] : Endings(kept))
        {
            var crossing = scrubber!.Search.Run(kept + ending)?.Find(match => match.End > kept.Length);
            if (crossing is { End: > 0 } match && kept.Length - match.Start >= ShortestTelling)
            {
                start = Math.Min(start, match.Start);
            }
        }

        return start == kept.Length ? text : $"{text.AsSpan(0, from + start)}{policy.Mask}{Ellipsis}";
    }

    static IEnumerable<string> Endings(string kept)
    {
        var lastWord = kept[(kept.LastIndexOf(' ') + 1)..];
        if (lastWord.Length >= ShortestTelling)
        {
            // Some keys have an exact length, and a JWT has three parts.
            for (var length = 1; length <= Filler.Length; length += length < 20 ? 1 : 13)
            {
                yield return Filler[..length];
            }

            yield return $"{Filler}.{Filler}";
            yield return $"{Filler}.eyJ{Filler}.{Filler}";
        }

        if (lastWord.Contains("://", StringComparison.Ordinal) && !lastWord.Contains('@'))
        {
            yield return "Q7@example.com/";
        }

        if (lastWord.Contains('@'))
        {
            yield return "x.com";
        }

        // A card number needs its length and its check digit.
        var number = LongNumber().Match(kept);
        for (var length = 0; number.Success && length < 8; length++)
        {
            for (var digit = 0; digit < 10; digit++)
            {
                yield return $"{new string('1', length)}{digit}";
            }
        }
    }

    [GeneratedRegex(@"(?:[0-9][ -]?){8}$")]
    private static partial Regex LongNumber();
}
