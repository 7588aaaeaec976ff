using System.Runtime.CompilerServices;
using Redacted.Walking;

namespace Redacted.Views;

/// <summary>
/// Runs the rules that the user has given a host. The host would not know a view for the type that a rule is for, and
/// would show the members which that rule keeps back.
/// </summary>
static class Ruled
{
    // A node may be translated more than once, and its rule must run once.
    static readonly ConditionalWeakTable<Branch, StrongBox<Node?>> Results = [];

    /// <returns>Null when no rule applies.</returns>
    public static object? Of(Branch node, Translator translator)
    {
        if (
            translator.Reader.Rule is not { } rule
            || Results.GetValue(node, _ => new(Apply(rule, node))).Value is not { } result
        )
        {
            return null;
        }

        var mask = node.Walk.Policy.Mask;

        if (result is not Branch made || made is not (ObjectNode { Shape.IsTuple: false } or { Original: Structure }))
        {
            return (
                HostRules.MayShow(node, null, (result as Leaf)?.Value ?? result) ? translator.Translate(result) : null
            ) ?? mask;
        }

        Entry IfKnown(Entry entry) =>
            HostRules.MayShow(node, entry.Name, entry.Field?.Value) ? entry : new Entry(entry.Name, () => mask);

        var tag = made.Original is Structure structure ? structure.Tag : made.Shape.Tag;
        return translator.Compose(node, tag, () => translator.EntriesOf(made, null).Select(IfKnown));
    }

    static Node? Apply(HostRule rule, Branch node)
    {
        var input = HostRules.InputOf(node);
        if (rule(input) is not { } result)
        {
            return null;
        }

        // A rule that keeps the object whole has it printed.
        return ReferenceEquals(result, input)
            ? new Leaf(node.Text)
            : new Walk(node.Walk.Policy) { Source = HiddenContent.Of(node) }.Visit(result, node.Parent);
    }
}
