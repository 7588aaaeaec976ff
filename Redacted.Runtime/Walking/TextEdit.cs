using System.Text;

namespace Redacted.Walking;

/// <summary>
/// Replaces parts of a text that someone else made. Every part is found in the text as it was, so that one mask is
/// never taken for another value.
/// </summary>
sealed class TextEdit(string text)
{
    // A value this short also occurs inside other words, where it is not the value.
    const int LongestWholeWord = 3;

    readonly List<(int Start, int End, string Replacement)> edits = [];

    public void Replace(int start, int end, string replacement) => edits.Add((start, end, replacement));

    /// <returns>Whether the value occurs in the text, in upper or lower case.</returns>
    public bool Replace(string value, string replacement)
    {
        var before = edits.Count;
        var at = value.Length == 0 ? -1 : text.IndexOf(value, StringComparison.OrdinalIgnoreCase);
        while (at >= 0)
        {
            var end = at + value.Length;
            if (value.Length > LongestWholeWord || !(IsInWord(at - 1) || IsInWord(end)))
            {
                Replace(at, end, replacement);
            }

            at = text.IndexOf(value, end, StringComparison.OrdinalIgnoreCase);
        }

        return edits.Count > before;
    }

    public TextEdit ReplaceAll(IEnumerable<string> values, string replacement)
    {
        foreach (var value in values)
        {
            Replace(value, replacement);
        }

        return this;
    }

    /// <returns>The same string when nothing was replaced.</returns>
    public override string ToString()
    {
        if (edits.Count == 0)
        {
            return text;
        }

        var result = new StringBuilder();
        var at = 0;
        foreach (var (start, end, replacement) in edits.OrderBy(edit => edit.Start).ThenByDescending(edit => edit.End))
        {
            if (start >= at)
            {
                result.Append(text, at, start - at).Append(replacement);
            }

            at = Math.Max(at, end);
        }

        return result.Append(text, at, text.Length - at).ToString();
    }

    bool IsInWord(int index) => index >= 0 && index < text.Length && char.IsLetterOrDigit(text[index]);
}
