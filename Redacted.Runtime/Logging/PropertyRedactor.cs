using Redacted.Policies;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>Redacts the values of events and scopes, for a host that takes plain objects.</summary>
/// <param name="policy">The logger's options.</param>
/// <param name="host">What the host does with an object.</param>
sealed class PropertyRedactor(Policy policy, IHost host)
{
    public Policy Policy => policy;

    /// <summary>What the host does with a value whose placeholder has no <c>@</c>.</summary>
    public Rendering WithoutAt => host.MayTakeAnythingApart ? Rendering.Either : Rendering.Text;

    /// <summary>
    /// What the host does with a value whose placeholder has <c>@</c>. Revealing a member takes reading it, also for a
    /// host that prints.
    /// </summary>
    public Rendering WithAt =>
        host.UsuallyPrints && policy.Reveal == Sensitivity.Public ? Rendering.Either : Rendering.Structure;

    /// <summary>Whether the values are no part of a message, so that the host may never look at them.</summary>
    public bool MayGoUnread { get; init; }

    /// <param name="name">The property's name.</param>
    /// <param name="judgedName">The name by which it is judged, which a neighbour may have given it.</param>
    /// <param name="value">Its value.</param>
    /// <param name="rendering">What the host is going to do with it.</param>
    public Property Redact(string? name, string? judgedName, object? value, Rendering rendering)
    {
        if (policy.IsPlainlyClean(judgedName, value))
        {
            return Property.Unchanged(name, value);
        }

        var isNamed = policy.Names.IsMatch(judgedName);
        if (isNamed && !policy.Names.Replaces)
        {
            return new Property(name, value, policy.Mask, policy.Names.Removes ? Change.Removed : Change.Whole);
        }

        var mayBeTakenApart = rendering != Rendering.Text && value is not string;
        var walk = new StandInWalk(policy, rendering)
        {
            Fallback = mayBeTakenApart ? host.Fallback : Fallback.CautiousStandIn,
            MayGoUnread = MayGoUnread,
            HostListsEverySequence = host.ListsEverySequence,
        };
        var redacted = walk.VisitNamed(judgedName, value);
        if (value is Array && redacted is StandInList<object?> items && host.ListsOnlyArrays)
        {
            redacted = items.ToArray();
        }

        return new Property(name, value, redacted, isNamed ? Change.Whole : ChangeBy(walk, value, redacted));
    }

    /// <returns>Null unless it is a value that EF Core has copied out of a hidden member.</returns>
    public Property? RedactCopied(string? name, object? value, IEnumerable<KeyValuePair<string, object?>> neighbours) =>
        EntityFrameworkEvents.Redact(policy, name!, value, neighbours) is { } masked
            ? new Property(name, value, masked, masked == policy.Mask ? Change.Whole : Change.Part)
            : null;

    public static Change ChangeBy(StandInWalk walk, object? value, object? redacted)
    {
        if (ReferenceEquals(value, redacted))
        {
            return Change.None;
        }

        return walk.Hidden > 0 ? Change.Part : Change.Precaution;
    }
}
