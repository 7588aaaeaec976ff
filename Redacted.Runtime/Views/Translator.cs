using System.Collections;
using System.Globalization;
using Redacted.Shapes;
using Redacted.Walking;

namespace Redacted.Views;

/// <summary>
/// Turns what the walk has judged into an object for a host that takes plain objects. That is the first of these:
/// the original, if it is clean and cannot change; a copy, if it is plain data that can hold its masks; a view.
/// </summary>
sealed class Translator(Reader reader)
{
    /// <summary>What Serilog writes for a property such as <c>Memory&lt;T&gt;.Span</c>, which cannot be boxed.</summary>
    public const string Unreadable = "Accessing this property is not supported via Reflection API";

    public static readonly Translator ForPrinting = new(Reader.Printer) { MayGoUnread = true };

    public Reader Reader => reader;

    /// <summary>Whether the host may never look at the value, as with a scope that no layout prints.</summary>
    public bool MayGoUnread { get; init; }

    /// <summary>A host may print an object and never look at its parts. One that lists arrays reads every item.</summary>
    Translator ForParts => field ??= MayGoUnread || reader.ListsOnlyArrays ? this : new(reader) { MayGoUnread = true };

    /// <param name="node">The judged value.</param>
    /// <param name="declared">The type that a serializer would take it for, where that is lost in a view.</param>
    public object? Translate(Node node, Type? declared = null)
    {
        try
        {
            return node switch
            {
                Leaf leaf => leaf.Value,
                Opaque opaque => OfOpaque(opaque),
                ExceptionNode exception => Exceptions.Of(exception, reader),
                Branch { Original: Structure structure } made => Compose(made, structure.Tag, () =>
                    EntriesOf(made, null)
                ),
                CollectionNode collection => Ruled.Of(collection, this) ?? Collections.Of(collection, this, declared),
                _ => OfObject((Branch)node, declared),
            };
        }
        catch (Exception)
        {
            return ((Branch)node).Walk.Policy.Mask;
        }
    }

    /// <summary>What can take the value's place in a copy of its owner, if anything can.</summary>
    public bool TryFit(Field field, Type type, out object? value)
    {
        // The copy's own ToString() would mask a partial mask again, and the next adapter would replace a replacement.
        var isFinal = field.Hiding is { } hiding
            ? !hiding.NeedsValue && !field.IsRevealed
            : !field.IsHidden || field.Node is Leaf { Verdict: Verdict.Hides };
        value = null;
        if (!isFinal || field.IsOmitted)
        {
            return false;
        }

        value = ValueOf(field, null);
        return value is null ? field.Value is null : type.IsInstanceOfType(value);
    }

    public object? ValueOf(Field field, Type? declared)
    {
        // NLog leaves out a member that is null, and so it stays out.
        var omitsNull = reader is { Form: Form.Entries, MaySerialize: false };
        var isLeftOut = omitsNull && field is { Member.IsStored: true, IsHidden: true, Value: null };
        return isLeftOut ? null : ForParts.Translate(field.Node, declared);
    }

    /// <summary>An object with these entries, in the form that the host takes apart.</summary>
    public object Compose(Branch node, string? tag, Func<IEnumerable<Entry>> entries)
    {
        var view = new ObjectView(node.Walk, tag, () => node.Text, entries);
        return reader.Form == Form.Properties ? (object?)Mirrors.Of(view) ?? view.ToDictionary() : view;
    }

    object OfOpaque(Opaque node)
    {
        // The items of Newtonsoft's tokens end in empty lists, so a host that lists them shows none of the text.
        if (reader.ListsEverySequence && node.Original is IEnumerable)
        {
            return node.Walk.Policy.Mask;
        }

        if (reader.Form == Form.Text)
        {
            return node.Text;
        }

        var memberless = new ObjectView(node.Walk, null, () => node.Text, () => []);
        return node.TypeName ?? (reader.Form == Form.Entries ? memberless : (object)node.Walk.Policy.Mask);
    }

    object? OfObject(Branch node, Type? declared)
    {
        var shape = node.Shape;
        if (shape.IsTuple || shape.IsPair)
        {
            return Copies.OfTuple(node, this) ?? node.Text;
        }

        var contract = reader.MaySerialize ? SerializerView.ContractOf(shape, declared) : shape.Type;
        if (contract == shape.Type && MayHandOver(node) && Copies.OfObject(node, this) is { } copy)
        {
            return copy;
        }

        var isOnlyPrinted = reader.Form == Form.Text || shape.MayLackMembers;
        return isOnlyPrinted ? TextOf(node) : Ruled.Of(node, this) ?? ViewOf(node, contract);
    }

    // A view prints the original when it is asked to. Any other stand-in runs the class's ToString() by itself.
    bool MayHandOver(Branch node)
    {
        var shape = node.Shape;
        if (shape.Plan.OwnText is not null || !(shape.IsPlainData || shape.IsImmutable))
        {
            return false;
        }

        // A serializer that is given text would show less than it did, and one that is given a copy might show more.
        if (
            reader.Form == Form.Text
            && (!reader.MaySerialize || shape.PrintsOnlyItsName || node.Verdict == Verdict.Hides)
        )
        {
            return false;
        }

        var isTypeNeeded = reader.MaySerialize || reader.Rule is not null;
        return shape.PrintsMembers || !shape.HasOwnText || (isTypeNeeded && node.HasCleanText);
    }

    object TextOf(Branch node) => MayGoUnread ? new TextView(node) : node.Format(null, CultureInfo.InvariantCulture);

    object ViewOf(Branch node, Type contract)
    {
        // NLog takes apart neither of these.
        var isText = node.Original is IFormattable || Array.TrueForAll(node.Shape.Members, member => member.IsField);
        if (isText && reader is { Form: Form.Entries, MaySerialize: false })
        {
            return new TextView(node);
        }

        return Compose(node, node.Shape.Tag, () => EntriesOf(node, contract));
    }

    /// <summary>The members that the host writes of an object, which a serializer takes for this type.</summary>
    public List<Entry> EntriesOf(Branch node, Type? contract)
    {
        var written = node.Fields.Where(field => field.Member?.IsField != true && !field.IsOmitted);
        var entries =
            reader.MaySerialize && node is ObjectNode
                ? SerializerView.EntriesOf(contract ?? node.Shape.Type, written, this).ToList()
                : [.. written.Select(field => new Entry($"{field.Key}", () => ValueOf(field, null), field))];
        foreach (var (index, name) in reader.Form == Form.Properties ? node.Shape.UnreadableProperties : [])
        {
            entries.Insert(Math.Min(index, entries.Count), new Entry(name, () => Unreadable));
        }

        return entries;
    }
}
