using Redacted.Policies;
using Redacted.Shapes;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>
/// A short cut for the most common object: each member is a constant mask, a string or a number. It leads to no other
/// object, so it needs no walk, and its masks are built once.
/// </summary>
sealed class FlatObject(Policy policy, string? tag, Member[] members)
{
    const int SharedNumbers = 128;

    readonly LogEventProperty?[] masks = Array.ConvertAll(members, MaskOf);

    // Serilog's values cannot be changed, so the events can share those of flags and small numbers.
    readonly LogEventProperty?[]?[] shared = Array.ConvertAll(members, member =>
        member.Type == typeof(bool) || member.Type == typeof(int) ? new LogEventProperty[SharedNumbers] : null
    );

    public static FlatObject? Of(Policy policy, Shape shape)
    {
        var isPlainObject =
            shape is { Kind: Kind.Object, Plan.IsEmpty: false, HasNamings: false }
            && !shape.Type.IsAssignableTo(typeof(System.Collections.IEnumerable));
        var written = Array.FindAll(shape.Members, member => !member.IsField && member.Hiding?.IsOmitted != true);
        return isPlainObject && Array.TrueForAll(written, member => IsSimple(policy, member))
            ? new FlatObject(policy, shape.Tag, written)
            : null;
    }

    public JudgedStructure Capture(object owner)
    {
        var properties = new LogEventProperty[members.Length];

        // Storing through a span checks the type of the array once, and not for each item.
        var slots = properties.AsSpan();
        for (var i = 0; i < slots.Length; i++)
        {
            slots[i] = masks[i] ?? Read(i, owner);
        }

        return new JudgedStructure(policy.Names, properties, tag);
    }

    /// <summary>Whether the walk would always give the member's constant mask, or its stored value, scrubbed.</summary>
    static bool IsSimple(Policy policy, Member member) =>
        member.Hiding is { } hiding
            ? !hiding.NeedsValue && !hiding.IsRevealedAt(policy.Reveal)
            : member is { IsLeaf: true, IsStored: true, IsOptedOut: false }
                && !policy.Names.IsMatch(member)
                && !policy.Names.IsUnscrubbed(member.Name);

    static LogEventProperty? MaskOf(Member member) =>
        member.Hiding is null ? null : new PlannedProperty(member, new ScalarValue(member.Hiding.Mask), null);

    static int PlaceOf(object? value) =>
        value switch
        {
            bool flag => flag ? 1 : 0,
            int number and >= 0 and < SharedNumbers => number,
            _ => -1,
        };

    LogEventProperty Read(int index, object owner)
    {
        var member = members[index];
        var value = member.Read(owner);
        if (value is string text)
        {
            return new LogEventProperty(member.Name, new JudgedText(policy.Text, policy.Text.Scrub(text)));
        }

        if (TextRules.IsKnownValue(value))
        {
            return new LogEventProperty(member.Name, new ScalarValue(policy.Mask));
        }

        var known = shared[index];
        var place = known is null ? -1 : PlaceOf(value);
        if (place < 0)
        {
            return new LogEventProperty(member.Name, new ScalarValue(value));
        }

        return known![place] ??= new LogEventProperty(member.Name, new ScalarValue(value));
    }
}
