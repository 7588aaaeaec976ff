using System.Globalization;
using Redacted.Policies;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>
/// Redacts a message that a formatter of unknown habits made. A hidden value is replaced where it stands. One that is
/// not found may be there in another form, so its place is masked: its placeholder, the rest of the line after its
/// name, or failing both the whole message.
/// </summary>
static class HostsText
{
    public static string Redact(Policy policy, string text, ReadOnlySpan<Property> properties, Template? template)
    {
        var edit = new TextEdit(text);
        foreach (var property in properties)
        {
            if (!property.IsChanged || ReplaceValue(policy, edit, property))
            {
                continue;
            }

            var isPlaced =
                (template is not null && MaskHoles(policy, edit, text, template, properties, property))
                || MaskAfterName(policy, edit, text, property.Name);

            // Of an object, the hidden members have been looked for. Its being absent is no sign of anything.
            var isWholeValue = property.IsSettled || property.Original is string;
            if (!isPlaced && isWholeValue)
            {
                return policy.Mask;
            }
        }

        return policy.Text.Scrub(edit.ToString());
    }

    /// <returns>Whether the value was found, or has nothing to find.</returns>
    static bool ReplaceValue(Policy policy, TextEdit edit, Property property)
    {
        if (property.Original is null or "")
        {
            return true;
        }

        if (property.Original is not string)
        {
            edit.ReplaceAll(HiddenContent.Of(policy, [property.Original]).Values, policy.Mask);
        }

        if (property.IsSettled || property.Original is string or ValueType && property.Change == Change.Part)
        {
            var replacement = Convert.ToString(property.Printed, CultureInfo.InvariantCulture) ?? "";
            var isFound = false;
            foreach (var form in HiddenContent.TextsOf(property.Original))
            {
                isFound |= edit.Replace(form, replacement);
            }

            return isFound;
        }

        if (property.Original is ISecret || property.Node is not { Verdict: Verdict.Hides } node)
        {
            return true;
        }

        return edit.Replace(property.Original.ToString() ?? "", node.Text);
    }

    // A value may contain the template's own words. So a placeholder reaches from the first place where it can start to
    // the last where it can end.
    static bool MaskHoles(
        Policy policy,
        TextEdit edit,
        string text,
        Template template,
        ReadOnlySpan<Property> properties,
        Property hidden
    )
    {
        var starts = EarliestStarts(text, template.Parts);
        if (starts is null)
        {
            return false;
        }

        var end = text.Length;
        for (var i = template.Parts.Length - 1; i >= 0; i--)
        {
            var (literal, hole) = template.Parts[i];
            if (hole is null)
            {
                end = text.AsSpan(0, end).LastIndexOf(literal, StringComparison.Ordinal);
                continue;
            }

            var index = hole.IndexIn(properties);
            var isHidden = index >= 0 && properties[index].Name == hidden.Name && properties[index].IsChanged;
            if (isHidden && !IsMasked(text.AsSpan(starts[i]..end)))
            {
                edit.Replace(starts[i], end, policy.Mask);
            }
        }

        return true;
    }

    /// <returns>Null when the text does not have the template's words in their order.</returns>
    static int[]? EarliestStarts(string text, Part[] parts)
    {
        var starts = new int[parts.Length];
        var at = 0;
        for (var i = 0; i < parts.Length; i++)
        {
            starts[i] = parts[i].Hole is null ? text.IndexOf(parts[i].Text, at, StringComparison.Ordinal) : at;
            if (starts[i] < 0)
            {
                return null;
            }

            at = parts[i].Hole is null ? starts[i] + parts[i].Text.Length : at;
        }

        return starts;
    }

    static bool MaskAfterName(Policy policy, TextEdit edit, string text, string? name)
    {
        var isFound = false;
        foreach (var label in string.IsNullOrEmpty(name) ? [] : (string[])[name + ": ", name + "="])
        {
            var at = text.IndexOf(label, StringComparison.OrdinalIgnoreCase);
            while (at >= 0)
            {
                var start = at + label.Length;
                var length = text.AsSpan(start).IndexOfAny('\r', '\n');
                var end = length < 0 ? text.Length : start + length;
                if (!IsMasked(text.AsSpan(start..end)))
                {
                    edit.Replace(start, end, policy.Mask);
                }

                isFound = true;
                at = text.IndexOf(label, end, StringComparison.OrdinalIgnoreCase);
            }
        }

        return isFound;
    }

    // HttpClient writes "*" for a header that it keeps back.
    static bool IsMasked(ReadOnlySpan<char> text) => !text.ContainsAnyExcept('*');
}
