using System.Collections;
using Redacted.Policies;
using Redacted.Scrubbing;
using Redacted.Secrets;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>A member, entry or item after redaction.</summary>
/// <param name="Key">A member's name, an entry's key, or null for an item.</param>
/// <param name="Node">The host's form of the value.</param>
/// <param name="Member">The member that it comes from.</param>
/// <param name="Masked">For a member that was revealed, the text that it has otherwise.</param>
readonly record struct Field<TNode>(object? Key, TNode Node, Member? Member = null, string? Masked = null)
{
    /// <summary>Whether something in the member was hidden, or cut off unseen.</summary>
    public bool Hides { get; init; }

    /// <summary>Whether the member differs from the original, be it only as a precaution.</summary>
    public bool IsChanged { get; init; }
}

/// <summary>
/// The one walk over objects: it decides what is hidden, and a subclass builds its host's form of the result. It throws
/// only for a host that asks for failures.
/// </summary>
abstract class Walk<TNode>(Policy policy)
{
    const int LargestSpare = 256;

    [ThreadStatic]
    static List<Field<TNode>>? spare;

    /// <summary>How many values have been hidden, or cut off unseen.</summary>
    public int Hidden { get; protected set; }

    /// <summary>
    /// How many values were replaced although no secret was seen in them, such as a getter that threw.
    /// </summary>
    public int Replaced { get; protected set; }

    protected int Changes => Hidden + Replaced;

    protected Policy Policy { get; } = policy;

    /// <summary>How many items the host itself takes of a collection. It leaves the rest out without a sign.</summary>
    protected virtual int HostsMaxItems => int.MaxValue;

    /// <summary>Whether a getter or a sequence that throws fails the log call, as it does for an audit log.</summary>
    protected virtual bool PassesOnFailures => false;

    public TNode Visit(object? value)
    {
        try
        {
            return value switch
            {
                null or int or bool or long or double => Scalar(value),
                string text => VisitString(text),
                _ => Visit(value, Shape.Of(value.GetType())),
            };
        }
        catch (Exception) when (!PassesOnFailures)
        {
            return Hide(Policy.Mask);
        }
    }

    /// <summary>A value with a name of its own: a log's property, or a dictionary's entry.</summary>
    public TNode VisitNamed(string? name, object? value) =>
        Policy.Names.Hides(name, value) ? HideByName(name, value) : Child(value);

    protected abstract TNode Scalar(object? value);

    /// <summary>Makes an object or a collection. The list is only lent.</summary>
    protected abstract TNode Build(object value, Shape shape, List<Field<TNode>> fields, Outcome outcome);

    protected virtual TNode Child(object? value) => Visit(value);

    protected virtual object? Read(Member member, object owner) => member.Read(owner);

    protected virtual bool Includes(Member member) => true;

    protected virtual bool Reveals(Hiding hiding) => hiding.IsRevealedAt(Policy.Reveal);

    protected virtual IEnumerable ItemsOf(IEnumerable collection, Shape shape) => collection;

    protected virtual bool HasEntries(Shape shape) => shape.Kind == Kind.Dictionary;

    protected virtual TNode Visit(object value, Shape shape) =>
        shape.Kind switch
        {
            Kind.Scalar => Scalar(value),
            Kind.Secret => Hide(TextOfSecret(value)),
            Kind.Text => VisitText(value),
            Kind.Untouchable => Replace(shape.Type.ToString()),

            // Hosts write the items of such a type, and those could be its hidden members.
            Kind.Object when value is IEnumerable => Hide(shape.Plan.WholeType?.Mask ?? Policy.Mask),
            _ => Enter(value, shape),
        };

    /// <summary>A URI, loose JSON or the like. Only a URI's text is sure to be what a host writes of it.</summary>
    protected virtual TNode VisitText(object value)
    {
        var content = TextRules.ContentOf(value);
        var scrubbed = Policy.Text.Scrub(content);
        if (ReferenceEquals(scrubbed, content))
        {
            return Scalar(value);
        }

        return Hide(value is Uri ? scrubbed : Policy.Mask);
    }

    protected TNode Hide(object? replacement)
    {
        Hidden++;
        return Scalar(replacement);
    }

    protected TNode Replace(object? replacement)
    {
        Replaced++;
        return Scalar(replacement);
    }

    protected TNode Enter(object value, Shape shape)
    {
        var trail = Trail.Current;
        var placeholder = trail.Enter(value, Policy.Limits);
        if (placeholder is not null)
        {
            return Hide(placeholder);
        }

        var fields = spare ?? [];
        var (hiddenBefore, changesBefore) = (Hidden, Changes);
        spare = null;
        try
        {
            if (shape.Kind == Kind.Object)
            {
                AddMembers(fields, value, shape, trail);
            }
            else
            {
                AddItems(fields, (IEnumerable)value, shape, trail);
            }

            return Build(value, shape, fields, new Outcome(Hidden > hiddenBefore, Changes > changesBefore));
        }
        finally
        {
            trail.Leave();
            fields.Clear();
            spare = fields.Capacity <= LargestSpare ? fields : null;
        }
    }

    // Logging does not throw, even for OnPrint.Throw.
    string TextOfSecret(object value)
    {
        if (value is not ISecretOfType secret)
        {
            return Policy.Mask;
        }

        try
        {
            return value.ToString()!;
        }
        catch (Exception)
        {
            return secret.Mask;
        }
    }

    TNode VisitString(string text)
    {
        var scrubbed = Policy.Text.Scrub(text);
        return ReferenceEquals(text, scrubbed) ? Scalar(text) : Hide(scrubbed);
    }

    TNode HideByName(string name, object? value)
    {
        Hidden++;
        var replacement = Policy.Names.Replacement(name, value);
        return ReferenceEquals(replacement, Policy.Mask) ? Scalar(replacement) : Child(replacement);
    }

    void AddMembers(List<Field<TNode>> fields, object owner, Shape shape, Trail trail)
    {
        foreach (var member in shape.Members)
        {
            if (!Includes(member))
            {
                continue;
            }

            trail.Spend();
            var (hiddenBefore, changesBefore) = (Hidden, Changes);
            var field = TryRead(owner, member, shape);
            if (field is not null)
            {
                fields.Add(field.Value with { Hides = Hidden > hiddenBefore, IsChanged = Changes > changesBefore });
            }
        }
    }

    /// <returns>Null when the member is left out.</returns>
    Field<TNode>? TryRead(object owner, Member member, Shape shape)
    {
        try
        {
            return member.Hiding is null ? ReadUnmarked(owner, member, shape) : ReadMarked(owner, member);
        }
        catch (Exception exception) when (!PassesOnFailures)
        {
            var node = member.Hiding is null ? Replace(Placeholder.Threw(exception)) : Hide(member.Hiding.Mask);
            return new(member.Name, node, member);
        }
    }

    Field<TNode>? ReadMarked(object owner, Member member)
    {
        Hidden++;
        var hiding = member.Hiding!;
        if (hiding.IsOmitted)
        {
            return null;
        }

        if (hiding.NeedsValue && MaskedCopy.HasMasked(owner, member))
        {
            return new(member.Name, Scalar(Read(member, owner)), member);
        }

        if (!Reveals(hiding))
        {
            return new(member.Name, Scalar(hiding.TextFor(hiding.NeedsValue ? Read(member, owner) : null)), member);
        }

        var value = Read(member, owner);
        return new(member.Name, value is string ? Scalar(value) : Child(value), member, hiding.TextFor(value));
    }

    Field<TNode>? ReadUnmarked(object owner, Member member, Shape shape)
    {
        var name = Policy.Names.SensitiveNameOf(owner, member, shape);
        if (name is null || (Policy.Names.Replaces && MaskedCopy.HasMasked(owner, member)))
        {
            return new(member.Name, Child(Read(member, owner)), member);
        }

        var node = HideByName(name, Policy.Names.Replaces ? Read(member, owner) : null);

        // A tuple's items have no names to leave out, and the next one would take the place.
        return Policy.Names.Removes && !shape.IsTuple ? null : new(member.Name, node, member);
    }

    void AddItems(List<Field<TNode>> fields, IEnumerable collection, Shape shape, Trail trail)
    {
        var keys = HasEntries(shape) ? new Keys(Policy) : null;
        try
        {
            var count = 0;
            object? previous = null;
            foreach (var item in keys is null ? ItemsOf(collection, shape) : Entries.Of(collection))
            {
                count++;
                trail.Spend();
                if (count > HostsMaxItems)
                {
                    break;
                }

                if (count > Policy.Limits.MaxItems || trail.IsSpent)
                {
                    fields.Add(new(keys?.Unique(Placeholder.TooMany), Hide(Placeholder.TooMany)));
                    break;
                }

                if (keys is null)
                {
                    fields.Add(new(null, VisitNamed(Policy.Names.OptionHiding(previous, item), item)));
                    previous = item;
                }
                else
                {
                    AddEntry(fields, (DictionaryEntry)item!, keys);
                }
            }
        }
        catch (Exception exception) when (!PassesOnFailures)
        {
            var placeholder = Placeholder.Threw(exception);
            fields.Add(new(keys?.Unique(placeholder), Hide(placeholder)));
        }
    }

    void AddEntry(List<Field<TNode>> fields, DictionaryEntry entry, Keys keys)
    {
        var name = Neighbours.NameIn(entry.Key);
        var node = VisitNamed(name, entry.Value);
        if (Policy.Names.Removes && Policy.Names.Hides(name, entry.Value))
        {
            return;
        }

        var key = keys.Redact(entry.Key);
        if (!ReferenceEquals(key, entry.Key))
        {
            Hidden++;
        }

        fields.Add(new(key, node));
    }

    /// <summary>What happened to the members or items of one object.</summary>
    protected readonly record struct Outcome(bool Hides, bool IsChanged);
}
