using Redacted.Logging;

namespace Redacted.Walking;

/// <summary>What a host is going to do with an object.</summary>
enum Wanted
{
    /// <summary>Read its members, as for <c>{@X}</c>.</summary>
    Structure,

    /// <summary>Print it, as for <c>{X}</c>.</summary>
    Text,

    /// <summary>Either, depending on a layout.</summary>
    Either,
}

/// <summary>
/// For hosts that take plain objects. It gives back the same object when that has nothing to hide, and otherwise a stand-in.
/// Unless structure was asked for, it runs no getter that printing would not: one could query a database or drain a request.
/// </summary>
sealed class StandInWalk(Redactor redactor, Wanted wanted) : Walk<object?>(redactor)
{
    // The object whose members are wanted even if none of them changes.
    object? opened;

    /// <summary>How many of the changes were made only because an object could not be looked into.</summary>
    public int Precautions { get; private set; }

    protected override object? Scalar(object? value) => value;

    protected override object? Visit(object value, Shape shape)
    {
        if (value is IStandIn)
        {
            return value;
        }

        if (wanted == Wanted.Structure || shape.Kind != Kind.Object)
        {
            return base.Visit(value, shape);
        }

        if (shape.Plan.IsEmpty && shape.IsTransparent && IsClean(value, shape))
        {
            return value;
        }

        Precautions += shape.Plan.IsEmpty && !shape.IsTransparent ? 1 : 0;
        var text = Redactor.TextOf(value);
        return Changed(wanted == Wanted.Text ? text : new StandInObject(text, () => FieldsOf(value)));
    }

    protected override object? Build(object value, Shape shape, List<Field<object?>> fields, bool isChanged)
    {
        // A lazy sequence may give other items the second time, or none. An object may have fields that only some hosts read.
        var isSettled =
            shape.Kind == Kind.Object ? shape.Plan.IsEmpty && !shape.HasUnreadFields : shape.IsStoredCollection;
        if (!isChanged && isSettled && value != opened)
        {
            // A collection's own text can say more than its items, as a parsed query string's does.
            return
                shape.Kind != Kind.Object && shape.HasOwnText && Redactor.ScrubText(value) is var text && text != value
                ? Changed(text)
                : value;
        }

        if (value is Exception && !fields.Exists(field => field.Key is "Type"))
        {
            fields.Insert(0, new("Type", shape.Type.ToString()));
        }

        (Changes, Precautions) = (Changes + 1, Precautions + (isChanged ? 0 : 1));
        return shape.Kind == Kind.Sequence
            ? new StandInList([.. fields.Select(field => field.Node)])
            : new StandInObject(Layout.Of(shape, fields.Select(field => (field.Key, $"{field.Node}"))), [.. fields]);
    }

    bool IsClean(object value, Shape shape)
    {
        var probe = new Probe(Redactor);
        probe.Visit(value);
        return probe.Changes == 0
            && (
                shape.PrintsMembers
                || (value.ToString() is var text && ReferenceEquals(text, Redactor.Quiet.Scrub(text)))
            );
    }

    List<Field<object?>> FieldsOf(object value) =>
        new StandInWalk(Redactor, Wanted.Structure) { opened = value }.Visit(value) is var node
        && node is StandInObject standIn
            ? standIn.Fields
            : [new("Value", node)];

    /// <summary>Counts what would change, and builds nothing.</summary>
    sealed class Probe(Redactor redactor) : Walk<object?>(redactor.Quiet)
    {
        protected override object? Scalar(object? value) => null;

        protected override object? Build(object value, Shape shape, List<Field<object?>> fields, bool isChanged) =>
            null;

        protected override object? Visit(object value, Shape shape) =>
            Changes > 0 ? null
            : shape.Kind switch
            {
                Kind.Object => shape.Plan.IsEmpty && shape.IsTransparent,
                Kind.Dictionary or Kind.Sequence => shape.IsStoredCollection
                    && (!shape.HasOwnText || Redactor.ScrubText(value) == value),
                _ => shape.Kind != Kind.Secret,
            }
                ? base.Visit(value, shape)
            : Changed(null);
    }
}
