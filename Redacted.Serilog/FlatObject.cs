using Redacted.Walking;
using Serilog.Events;

namespace Redacted.Logging;

/// <summary>
/// A short cut for the most common object: each member is a constant mask, a string or a number. It leads to no other
/// object, so it needs no walk, and its masks are built once.
/// </summary>
sealed class FlatObject(Redactor redactor, string? tag, Member[] members)
{
    readonly LogEventProperty?[] masks = Array.ConvertAll(members, member =>
        member.Hiding is { } hiding
            ? (LogEventProperty)new PlannedProperty(member, new ScalarValue(hiding.Mask), null)
            : null
    );

    public static FlatObject? Of(Redactor redactor, Shape shape) =>
        shape is { Kind: Kind.Object, Plan.IsEmpty: false }
        && Array.TrueForAll(shape.Members, member => redactor.IsSimple(member, shape))
            ? new FlatObject(
                redactor,
                shape.Tag,
                Array.FindAll(shape.Members, member => member.Hiding?.IsOmitted != true)
            )
            : null;

    public JudgedStructure Capture(object owner)
    {
        var properties = new LogEventProperty[members.Length];
        for (var i = 0; i < members.Length; i++)
        {
            properties[i] = masks[i] ?? Read(members[i], owner);
        }

        return new JudgedStructure(redactor, properties, tag);
    }

    LogEventProperty Read(Member member, object owner)
    {
        var value = member.Read(owner);
        return new LogEventProperty(member.Label, new ScalarValue(value is string text ? redactor.Scrub(text) : value));
    }
}
