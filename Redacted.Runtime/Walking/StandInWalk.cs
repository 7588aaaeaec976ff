using System.Collections;
using Redacted.Policies;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>What a host is going to do with an object.</summary>
enum Rendering
{
    /// <summary>Read its members, as for <c>{@X}</c>.</summary>
    Structure,

    /// <summary>Print it, as for <c>{X}</c>.</summary>
    Text,

    /// <summary>Either, depending on a layout.</summary>
    Either,
}

/// <summary>
/// What a host is given for an object that no copy can show exactly, such as one with a marked <c>int</c>.
/// </summary>
enum Fallback
{
    /// <summary>A <see cref="StandInObject"/>, which serves hosts that print and hosts that want structure.</summary>
    StandIn,

    /// <summary>
    /// A stand-in for a host whose habits are not known. It may only print the object, or give it to a serializer,
    /// which goes by declared types and attributes.
    /// </summary>
    CautiousStandIn,

    /// <summary>The only kind of dictionary that Serilog by itself writes as an object.</summary>
    Dictionary,

    /// <summary>
    /// A copy with default values, or else the mask. The host has rules of the user's for some types, and anything else
    /// would escape them and show members that they keep back.
    /// </summary>
    Copy,
}

/// <summary>
/// For hosts that take plain objects. It gives back the same object when that has nothing to hide, a masked copy where
/// it can, and otherwise a stand-in. Unless structure was asked for, it runs no getter that printing would not.
/// </summary>
class StandInWalk(Policy policy, Rendering rendering) : Walk<object?>(policy)
{
    // The object whose members are wanted even if none of them changes.
    object? opened;

    public Fallback Fallback { get; init; }

    /// <summary>Whether the host may never look at the value, as with a scope that no layout prints.</summary>
    public bool MayGoUnread { get; init; }

    /// <summary>Whether the host lists the items of a sequence that has a text of its own, as Serilog does.</summary>
    public bool HostListsEverySequence { get; init; }

    bool HostIsUnknown => Fallback == Fallback.CautiousStandIn;

    bool HostHasOwnRules => Fallback == Fallback.Copy;

    bool RendersStructure => rendering == Rendering.Structure || (rendering == Rendering.Either && HostHasOwnRules);

    protected override object? Scalar(object? value) => value;

    protected override object? Visit(object value, Shape shape)
    {
        if (value is IStandIn)
        {
            return value;
        }

        if (value is Exception exception)
        {
            var redacted = ExceptionRedactor.Redact(Policy, exception);
            return redacted == exception ? value : Hide(redacted);
        }

        if (shape.Kind == Kind.Untouchable)
        {
            return Replace(Memberless(shape, TextOf(value)));
        }

        if (value != opened && IsLeftToHost(value, shape))
        {
            return shape.IsLazy ? VisitUnread(value, shape) : Defer(value, shape);
        }

        var isTakenApart = RendersStructure || shape.IsTuple || shape.IsPair || value is IEnumerable;
        return shape.Kind != Kind.Object || isTakenApart ? base.Visit(value, shape) : VisitUnread(value, shape);
    }

    protected override object? VisitText(object value)
    {
        var before = Hidden;
        var node = base.VisitText(value);
        if (Hidden == before && rendering != Rendering.Text && Policy.Text.LeadsToSecret(value))
        {
            return Hide(Memberless(Shape.Of(value.GetType()), value.ToString()!));
        }

        if (Hidden == before || value is Uri)
        {
            return node;
        }

        // The secret is in the content. That is the value's text only for some types, such as loose JSON.
        var isInText = TextRules.ContentOf(value) == value.ToString();

        // The items of Newtonsoft's tokens end in empty lists, so a host that lists them shows none of the text.
        var hostShowsText = !(HostListsEverySequence && Kinds.IsNewtonsoftToken(value.GetType()));
        var text = isInText && hostShowsText ? Policy.Text.ScrubAgain(value.ToString())! : Policy.Mask;
        return Memberless(Shape.Of(value.GetType()), text);
    }

    protected override object? Build(object value, Shape shape, List<Field<object?>> fields, Outcome outcome)
    {
        if (shape.Kind != Kind.Object)
        {
            return BuildCollection(value, shape, fields, outcome);
        }

        var needsChange = outcome.Hides || !shape.Plan.IsEmpty || (outcome.IsChanged && !HostHasOwnRules);
        if (!needsChange && value != opened && HasCleanText(value, shape))
        {
            return value;
        }

        if (!outcome.IsChanged)
        {
            Hidden++;
        }

        var text = TextOf(value, shape, fields);
        if (shape.IsTuple || shape.IsPair)
        {
            return MaskedCopy.OfTuple(shape, [.. fields.Select(field => field.Node)]) ?? text;
        }

        // Hosts print an object that has no properties, and under Native AOT most have none.
        if (Array.TrueForAll(shape.Members, member => member.IsField) && value != opened)
        {
            return text;
        }

        if (value != opened && (HostHasOwnRules || MaskedCopy.CanBeExact(shape, fields)))
        {
            var copy = MaskedCopy.OfObject(value, shape, fields);
            if (copy is not null && PrintsNoSecret(copy, value, shape, text))
            {
                return copy;
            }
        }

        if (HostHasOwnRules)
        {
            return Policy.Mask;
        }

        if (HostIsUnknown)
        {
            var declared = DeclaredView.OfMembers(shape.Type, fields);
            return StandInObject.Of(shape, text, () => declared);
        }

        var written = fields.FindAll(field =>
            !field.Member!.IsField && !(outcome.Hides && field.Member.IsIgnoredByAHost)
        );
        return Fallback == Fallback.Dictionary
            ? written.ToDictionary(field => field.Member!.Name, field => field.Node)
            : StandInObject.Of(shape, text, () => written);
    }

    /// <summary>Gives a host that prints the value its text, and one that takes it apart nothing.</summary>
    object Memberless(Shape shape, string text) =>
        rendering == Rendering.Text ? text : StandInObject.Of(shape, text, () => []);

    // A host that reads members reports the same findings as one that prints them.
    string TextOf(object value) => TextWalk.Of(RendersStructure ? Policy.Unreported() : Policy, value);

    string TextOf(object value, Shape shape, List<Field<object?>> fields)
    {
        if (shape.PrintsMembers)
        {
            return Layout.Of(shape, fields.Select(field => (field.Member!, $"{field.Node}")));
        }

        // A host that only prints would otherwise never show what the user has asked it to reveal.
        var revealed = fields.FindAll(field => field.Masked is not null);
        var members = string.Join(", ", revealed.Select(field => $"{field.Key} = {field.Node}"));
        return revealed.Count == 0 ? TextOf(value) : $"{TextOf(value)} {{ {members} }}";
    }

    bool HasCleanText(object value, Shape shape)
    {
        if (value is FormattableString && Inspection.Of(Policy, value).FoundSecret)
        {
            return false;
        }

        return shape.PrintsMembers || !shape.HasOwnText || OwnText.IsClean(Policy, value.ToString(), shape);
    }

    bool PrintsNoSecret(object copy, object original, Shape shape, string expected)
    {
        try
        {
            var text = copy.ToString();
            if (text == expected)
            {
                return true;
            }

            // With default values in it the text differs, and must then be made of nothing but the judged members.
            var isOfMembers = shape.PrintsMembers || ((shape.Plan.OwnText is null) && original.ToString() == expected);
            return HostHasOwnRules && isOfMembers;
        }
        catch (Exception)
        {
            return false;
        }
    }

    object? VisitUnread(object value, Shape shape)
    {
        var inspection = Inspection.Of(Policy, value);

        // As text, a value would lose the format of its placeholder.
        if (inspection.IsClean || (!inspection.FoundSecret && value is IFormattable))
        {
            return value;
        }

        var text = TextOf(value);
        var hasProperties = !Array.TrueForAll(shape.Members, member => member.IsField);
        object standIn =
            rendering != Rendering.Text && hasProperties ? StandInObject.Of(shape, text, () => FieldsOf(value)) : text;
        return inspection.FoundSecret ? Hide(standIn) : Replace(standIn);
    }

    /// <summary>Whether reading the value runs code of the program's that the host may never run.</summary>
    bool IsLeftToHost(object value, Shape shape)
    {
        var isLazySequence =
            shape is { Kind: Kind.Sequence or Kind.Dictionary, IsStoredCollection: false, Plan.IsEmpty: true };
        var isOutermost = Trail.Current.IsEmpty;
        if (HostHasOwnRules)
        {
            // A copy cannot hold a stand-in.
            return isLazySequence && isOutermost && MayGoUnread;
        }

        if (shape.IsLazy)
        {
            var isCreated = Array.Find(shape.Members, member => member.Name == "IsValueCreated")?.Read(value) is true;
            return !isCreated && (MayGoUnread || HostIsUnknown);
        }

        return isLazySequence && (MayGoUnread || (HostIsUnknown && !isOutermost));
    }

    object? Defer(object sequence, Shape shape)
    {
        var isTextClean = HasCleanText(sequence, shape);
        var holdsNumbers = shape.ItemType is { IsValueType: true } && Kinds.IsLeaf(shape.ItemType);
        if (isTextClean && holdsNumbers)
        {
            return sequence;
        }

        // A redacted string is still a string, so a masked copy of the owner can hold such a sequence.
        object standIn = shape.ItemType == typeof(string) ? Deferred<string?>(sequence) : Deferred<object?>(sequence);
        return isTextClean ? Replace(standIn) : Hide(standIn);
    }

    StandInSequence<T> Deferred<T>(object sequence) => new(TextOf(sequence), () => RedactedItemsOf(sequence));

    IEnumerable RedactedItemsOf(object sequence)
    {
        var redacted = Open(sequence, rendering);
        return redacted is IEnumerable items and not string ? items : new[] { redacted };
    }

    List<Field<object?>> FieldsOf(object value) =>
        Open(value, Rendering.Structure) is StandInObject standIn ? standIn.Fields : [];

    object? Open(object value, Rendering how) =>
        new StandInWalk(Policy, how)
        {
            opened = value,
            Fallback = Fallback,
            HostListsEverySequence = HostListsEverySequence,
        }.Visit(value);

    object BuildCollection(object value, Shape shape, List<Field<object?>> fields, Outcome outcome)
    {
        var isTextClean = HasCleanText(value, shape);
        if (!outcome.IsChanged && shape.IsStoredCollection && isTextClean)
        {
            return value;
        }

        // A lazy sequence may give other items the second time, or none, so the host gets those that were judged.
        if (isTextClean && shape.Plan.IsEmpty)
        {
            Replaced++;
        }
        else
        {
            Hidden++;
        }

        var copy = MaskedCopy.OfCollection(value, shape, fields);
        if (copy is not null)
        {
            return copy;
        }

        var text = TextOf(value);
        if (HostIsUnknown && rendering != Rendering.Text)
        {
            fields = DeclaredView.OfItems(shape, fields);
        }

        if (shape.Kind == Kind.Sequence)
        {
            return new StandInList<object?>([.. fields.Select(field => field.Node)], text);
        }

        if (value is not IDictionary && fields.TrueForAll(field => field.Key is string))
        {
            var pairs = fields.ConvertAll(field => KeyValuePair.Create((string)field.Key!, field.Node));
            return shape.IsKeyed
                ? new StandInEntries(pairs.DistinctBy(pair => pair.Key).ToDictionary(), text)
                : new StandInList<KeyValuePair<string, object?>>(pairs, text);
        }

        var entries = new StandInDictionary(text);
        foreach (var field in fields)
        {
            entries[field.Key ?? ""] = field.Node;
        }

        return entries;
    }
}
