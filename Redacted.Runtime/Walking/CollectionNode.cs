using System.Collections;
using Redacted.Policies;
using Redacted.Scrubbing;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>A sequence or a dictionary. It is enumerated once, up to the limits.</summary>
sealed class CollectionNode(Walk walk, object original, Shape shape, Branch? parent, bool hasEntries)
    : Branch(walk, original, shape, parent)
{
    bool hasUnread;

    public bool HasEntries => hasEntries;

    /// <summary>Whether a limit has left items out of its fields. Asking reads it.</summary>
    public bool IsCutShort
    {
        get
        {
            _ = Fields;
            return hasUnread;
        }
    }

    /// <summary>What the enumeration threw, if it has been read.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>The fields that a host is shown. They end with the first that lies past the limit on values.</summary>
    public IEnumerable<Field> Shown
    {
        get
        {
            foreach (var each in Fields.Where(each => !each.IsOmitted))
            {
                yield return each;
                if (each.Node == Leaf.TooMany)
                {
                    yield break;
                }
            }
        }
    }

    protected override Verdict Judge()
    {
        if (!Shape.Plan.IsEmpty)
        {
            return Verdict.Hides;
        }

        return Shape.IsStoredCollection
            ? Worst(Shape.HasOwnText ? Verdict.Unread : Verdict.Clean, Fields)
            : Verdict.Unread;
    }

    protected override Field[] ReadFields()
    {
        var fields = new List<Field>();
        var keys = hasEntries ? new Keys(Policy) : null;
        try
        {
            Read(fields, keys);
        }
        catch (Exception exception)
        {
            Failure = exception;
            fields.Add(Last(Leaf.Hiding(Placeholder.Threw(exception)), keys));
        }

        return [.. fields];
    }

    void Read(List<Field> fields, Keys? keys)
    {
        object? previous = null;
        foreach (var item in hasEntries ? Entries.Of((IEnumerable)Original) : (IEnumerable)Original)
        {
            if (fields.Count == Walk.HostsMaxItems)
            {
                hasUnread = true;
                return;
            }

            Walk.Spend(1);
            if (fields.Count == Policy.Limits.MaxItems || Walk.IsSpent)
            {
                hasUnread = true;
                fields.Add(Last(Leaf.TooMany, keys));
                return;
            }

            var field = keys is null
                ? new Field(this, null, item, Policy.Names.OptionHiding(previous, item))
                : EntryOf((DictionaryEntry)item!, keys);
            fields.Add(field);
            previous = item;
        }
    }

    Field EntryOf(DictionaryEntry entry, Keys keys)
    {
        var key = keys.Redact(entry.Key);
        var name = Neighbours.NameIn(entry.Key);
        if (Original is Structure structure)
        {
            name = Policy.Names.JudgedName(name!, structure);
        }

        return new Field(this, key, entry.Value, name) { HasMaskedKey = !ReferenceEquals(key, entry.Key) };
    }

    Field Last(Leaf placeholder, Keys? keys) =>
        new(this, keys?.Unique(placeholder.Text), placeholder.Value, null) { Node = placeholder };
}
