using System.Collections;
using Redacted.Logging;

namespace Redacted.Walking;

/// <summary>A member, entry or item after redaction.</summary>
/// <param name="Key">A member's label, an entry's key, or null for an item.</param>
/// <param name="Node">The host's form of the value.</param>
/// <param name="Member">The member that it comes from.</param>
/// <param name="Masked">For a member that was revealed, the text that it has otherwise.</param>
readonly record struct Field<TNode>(object? Key, TNode Node, Member? Member = null, string? Masked = null);

/// <summary>The one walk over objects: it decides what is hidden, and a subclass builds its host's form of the result. It never throws.</summary>
abstract class Walk<TNode>(Redactor redactor)
{
    [ThreadStatic]
    static List<Field<TNode>>? spare;

    /// <summary>How many values have been hidden or cut off.</summary>
    public int Changes { get; protected set; }

    protected Redactor Redactor { get; } = redactor;

    protected virtual int MaxItems => Redactor.Limits.MaxItems;

    public TNode Visit(object? value)
    {
        try
        {
            return value switch
            {
                null or int or bool or long or double => Scalar(value),
                string text => Compared(text, Redactor.Scrub(text)),
                _ => Visit(value, Shape.Of(value.GetType())),
            };
        }
        catch (Exception)
        {
            return Changed(Redactor.Mask);
        }
    }

    /// <summary>A value with a name of its own: a log's property, or a dictionary's entry.</summary>
    /// <returns>False when it is to be left out.</returns>
    public bool TryVisit(string? name, object? value, out TNode node)
    {
        if (name is null || !Redactor.Names.IsMatch(name))
        {
            node = Child(value, null);
            return true;
        }

        node = ByName(name, value, null);
        return !Redactor.RemovesNames;
    }

    protected abstract TNode Scalar(object? value);

    /// <summary>Makes an object or a collection. The list is only lent.</summary>
    protected abstract TNode Build(object value, Shape shape, List<Field<TNode>> fields, bool isChanged);

    protected virtual TNode Child(object? value, Member? member) => Visit(value);

    protected virtual Member[] MembersOf(object value, Shape shape) => shape.Members;

    protected virtual bool Reveals(Hiding hiding) => hiding.IsRevealedAt(Redactor.Reveal);

    protected virtual TNode Visit(object value, Shape shape) =>
        shape.Kind switch
        {
            Kind.Scalar => Scalar(value),
            Kind.Secret => Changed(value is Secrets.ISecretOfType secret ? SecretText(value, secret) : Redactor.Mask),
            Kind.Text => Compared(value, Redactor.ScrubText(value)),
            Kind.Untouchable => Changed(Redactor.Scrub(value.ToString())),
            _ => Enter(value, shape),
        };

    protected TNode Changed(object? value)
    {
        Changes++;
        return Scalar(value);
    }

    protected TNode Enter(object value, Shape shape)
    {
        var trail = Trail.Current;
        if (trail.Enter(value, Redactor.Limits) is { } placeholder)
        {
            return Changed(placeholder);
        }

        var (fields, before) = (spare ?? [], Changes);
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

            return Build(value, shape, fields, Changes != before);
        }
        finally
        {
            trail.Leave();
            fields.Clear();
            spare = fields;
        }
    }

    // Logging does not throw, even for OnPrint.Throw.
    static string SecretText(object value, Secrets.ISecretOfType secret)
    {
        try
        {
            return value.ToString()!;
        }
        catch (Exception)
        {
            return secret.Mask;
        }
    }

    TNode Compared(object original, object scrubbed) =>
        ReferenceEquals(original, scrubbed) ? Scalar(original) : Changed(scrubbed);

    TNode ByName(string name, object? value, Member? member)
    {
        Changes++;
        return Redactor.Replacement(name, value) is var replacement && ReferenceEquals(replacement, Redactor.Mask)
            ? Scalar(replacement)
            : Child(replacement, ReferenceEquals(replacement, value) ? member : null);
    }

    void AddMembers(List<Field<TNode>> fields, object owner, Shape shape, Trail trail)
    {
        foreach (var member in MembersOf(owner, shape))
        {
            trail.Spend();
            try
            {
                Add(fields, owner, member, shape);
            }
            catch (Exception exception)
            {
                fields.Add(new(member.Label, Changed(member.Hiding?.Mask ?? Trail.Threw(exception)), member));
            }
        }
    }

    void Add(List<Field<TNode>> fields, object owner, Member member, Shape shape)
    {
        if (member.Hiding is { } hiding)
        {
            Changes++;
            var isRevealed = Reveals(hiding);
            if (!hiding.IsOmitted)
            {
                var value = isRevealed || hiding.NeedsValue ? member.Read(owner) : null;
                var masked = hiding.TextFor(value);
                fields.Add(
                    isRevealed
                        ? new(member.Label, value is string ? Scalar(value) : Child(value, member), member, masked)
                        : new(member.Label, Scalar(masked), member)
                );
            }
        }
        else if (SensitiveNameOf(owner, member, shape) is not { } name)
        {
            fields.Add(new(member.Label, Child(member.Read(owner), member), member));
        }
        else if (
            ByName(name, Redactor.ReplacesNames ? member.Read(owner) : null, member) is var node
            && !Redactor.RemovesNames
        )
        {
            fields.Add(new(member.Label, node, member));
        }
    }

    string? SensitiveNameOf(object owner, Member member, Shape shape) =>
        member.IsOptedOut ? null
        : Redactor.HasSensitiveName(member) ? member.Name
        : member.Name == "Value" ? NameOfValue(owner, shape)
        : member.Name == "Parameter"
        && shape.Type.Name == "AuthenticationHeaderValue"
        && Redactor.Names.IsMatch("Authorization")
            ? "Authorization"
        : null;

    string? NameOfValue(object owner, Shape shape) =>
        Redactor.NameOfValue(shape.Namings.Select(naming => KeyValuePair.Create(naming.Name, naming.Read(owner))));

    void AddItems(List<Field<TNode>> fields, IEnumerable collection, Shape shape, Trail trail)
    {
        var keys = shape.Kind == Kind.Dictionary ? new Keys(Redactor) : null;
        try
        {
            var count = 0;
            foreach (var item in keys is null ? collection : Entries.Of(collection))
            {
                if (++count > MaxItems || !trail.Spend())
                {
                    fields.Add(new(keys?.Unique(Trail.TooMany), Changed(Trail.TooMany)));
                    break;
                }

                if (keys is null)
                {
                    fields.Add(new(null, Child(item, null)));
                }
                else if (
                    (DictionaryEntry)item! is var entry
                    && TryVisit(Keys.NameOf(entry.Key), entry.Value, out var node)
                )
                {
                    var key = keys.Redact(entry.Key);
                    Changes += ReferenceEquals(key, entry.Key) ? 0 : 1;
                    fields.Add(new(key, node));
                }
            }
        }
        catch (Exception exception)
        {
            fields.Add(new(keys?.Unique(Trail.Threw(exception)), Changed(Trail.Threw(exception))));
        }
    }
}
