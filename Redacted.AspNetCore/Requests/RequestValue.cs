using Redacted.Scrubbing;
using Redacted.Scrubbing.Enclosures;
using Redacted.Scrubbing.Values;

namespace Redacted.AspNetCore.Requests;

/// <summary>
/// A secret that a request has brought. A long one is masked wherever it stands. A short one would turn up by chance,
/// so it is masked only after its part of the URL, in quotes, or as the whole of a value.
/// </summary>
/// <param name="before">What stands before it in the URL, or nothing.</param>
/// <param name="value">The secret.</param>
sealed class RequestValue(string before, string value)
{
    readonly string sought = before + value;
    readonly bool isDistinct = IsDistinct(value);
    readonly SoughtValue reporter = new(value, ValueKind.Known, ScrubRule.KnownValue, name: null);

    public static bool IsDistinct(string value) =>
        value.Length >= KnownSecrets.Shortest && !CommonValues.Includes(value);

    public static Match MatchAt(int start, int end) =>
        new(ScrubRule.KnownValue, start, end, ScrubRule.DefaultMask) { Value = "" };

    public void Find(ReadOnlySpan<char> text, ref Findings findings)
    {
        var fields = new Fields(table: null);
        for (var at = text.Next(sought, 0); at < text.Length; at = text.Next(sought, at + sought.Length))
        {
            var (start, end) = (at + before.Length, at + sought.Length);
            if (isDistinct || StandsAlone(text, at, end))
            {
                reporter.Report(text, start, ref fields, ref findings);
            }
        }
    }

    bool StandsAlone(ReadOnlySpan<char> text, int start, int end)
    {
        if (before.Length > 0)
        {
            var startsWord = before[0] == '/' || !char.IsLetterOrDigit(text.At(start - 1));
            return startsWord && !char.IsLetterOrDigit(text.At(end));
        }

        var isQuoted = text.At(start - 1) is '"' or '\'' && text.At(end) == text[start - 1];
        return isQuoted || end - start == text.Length;
    }
}
