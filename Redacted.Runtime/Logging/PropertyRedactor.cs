using Redacted.Logging.EntityFramework;
using Redacted.Policies;
using Redacted.Views;
using Redacted.Walking;
using Pair = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Redacted.Logging;

/// <summary>Redacts the values of events and scopes, for a host that takes plain objects.</summary>
/// <param name="policy">The logger's options.</param>
/// <param name="host">What the host does with an object.</param>
sealed class PropertyRedactor(Policy policy, IHost host)
{
    readonly OrdinaryNames ordinary = new(policy);

    public Policy Policy => policy;

    /// <summary>Whether the values are no part of a message, so that the host may never look at them.</summary>
    public bool MayGoUnread { get; init; }

    /// <summary>A quick answer for the values of most events. When it is false, <see cref="Redact"/> decides.</summary>
    public bool IsPlainlyClean(string? name, object? value) => ordinary.Include(name) && policy.IsPlainlyClean(value);

    /// <param name="name">The property's name, or null for a positional argument.</param>
    /// <param name="value">Its value.</param>
    /// <param name="asksForStructure">Whether its placeholder has an <c>@</c>.</param>
    /// <param name="neighbours">The other properties, one of which may name this one.</param>
    /// <param name="judged">The value's node, if the host has already had it read.</param>
    public Property Redact(
        string? name,
        object? value,
        bool asksForStructure,
        IEnumerable<Pair> neighbours,
        Node? judged = null
    )
    {
        if (CopiedValues.MayBeOne(name) && CopiedValues.Redact(policy, name!, value, neighbours) is { } masked)
        {
            return new Property(name, value, masked, masked == policy.Mask ? Change.Whole : Change.Part);
        }

        var judgedName = name is null ? null : policy.Names.JudgedName(name, neighbours);
        var isNamed = policy.Names.Hides(judgedName, value);
        if (isNamed && !policy.Names.Replaces)
        {
            return new Property(name, value, policy.Mask, policy.Names.Removes ? Change.Removed : Change.Whole);
        }

        var node =
            isNamed || judged is null
                ? new Walk(policy) { RevealsInText = asksForStructure }.VisitNamed(judgedName, value)
                : judged;
        var redacted = node is Leaf leaf
            ? leaf.Value
            : new Translator(host.ReaderOf(asksForStructure)) { MayGoUnread = MayGoUnread }.Translate(node);
        return new Property(name, value, redacted, isNamed ? Change.Whole : ChangeOf(node, value, redacted))
        {
            Node = node,
        };
    }

    static Change ChangeOf(Node node, object? value, object? redacted)
    {
        if (ReferenceEquals(value, redacted))
        {
            return Change.None;
        }

        return node is Leaf { Verdict: Verdict.Hides } ? Change.Part : Change.View;
    }
}
