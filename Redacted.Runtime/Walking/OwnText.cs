using System.Text.RegularExpressions;
using Redacted.Policies;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// Judges what an object's <c>ToString()</c> returned, where its members do not tell what is in that.
/// </summary>
static partial class OwnText
{
    /// <returns>The same string when it has nothing to hide.</returns>
    public static string Redact(string text, Branch node)
    {
        var policy = node.Walk.Policy;
        if (node.Shape.PrintsOnlyItsName)
        {
            return policy.Text.Scrub(text);
        }

        // The weaver has masked the marked members, and knows nothing of this logger's names.
        var hidden = HiddenContent.Of(node);
        if (hidden.MayLackNamedValues(policy.Names))
        {
            return policy.Mask;
        }

        var edit = new TextEdit(text).ReplaceAll(hidden.NamedValues, policy.Mask);
        return policy.Text.Scrub(MaskLabelled(policy, edit.ToString(), node.Shape));
    }

    // In "{ User = ada, Password = two words }" a value runs up to the next label. The scrubber alone would end it at
    // the first space.
    static string MaskLabelled(Policy policy, string text, Shape shape)
    {
        if (!shape.MayLackMembers)
        {
            return text;
        }

        var edit = new TextEdit(text);
        var labels = Label().Matches(text);
        for (var i = 0; i < labels.Count; i++)
        {
            var name = labels[i].Groups[1].Value;
            var isPlanned = shape.Plan.IsOptedOut(name) || shape.Plan.HidingOf(name) is not null;
            if (isPlanned || !policy.Names.IsMatch(name))
            {
                continue;
            }

            var start = labels[i].Index + labels[i].Length;
            edit.Replace(start, EndOfValue(text, start), policy.Mask);
        }

        return edit.ToString();
    }

    static int EndOfValue(string text, int start)
    {
        var last = Math.Max(start, text.EndsWith(" }", StringComparison.Ordinal) ? text.Length - 2 : text.Length);
        var depth = 0;
        for (var at = start; at < last; at++)
        {
            if (text[at] is '{' or '}')
            {
                depth += text[at] == '{' ? 1 : -1;
            }
            else if (depth <= 0 && text[at] == ',' && NextLabel().IsMatch(text, at))
            {
                return at;
            }
        }

        return last;
    }

    [GeneratedRegex(@"[{,] (\w+) = ")]
    private static partial Regex Label();

    [GeneratedRegex(@"\G, \w+ = ")]
    private static partial Regex NextLabel();
}
