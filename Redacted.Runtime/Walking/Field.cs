using Redacted.Policies;
using Redacted.Scrubbing;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>A member, an entry or an item. Its value is read at most once, and a hidden one only if its mask needs it.</summary>
sealed class Field
{
    static readonly object NotRead = new();

    readonly Branch owner;
    object? content;
    string? sensitiveName;
    bool isNameJudged;
    Node? node;

    /// <summary>A member, which has not been read yet.</summary>
    public Field(Branch owner, Member member)
    {
        this.owner = owner;
        Member = member;
        Key = member.Name;
        content = NotRead;
    }

    /// <summary>An entry or an item.</summary>
    /// <param name="owner">Its collection.</param>
    /// <param name="key">An entry's redacted key.</param>
    /// <param name="value">Its value.</param>
    /// <param name="name">The name that its key or its neighbour gives it, if any.</param>
    public Field(Branch owner, object? key, object? value, string? name)
    {
        this.owner = owner;
        Key = key;
        content = value;
        sensitiveName = Policy.Names.Hides(name, value) ? name : null;
        isNameJudged = true;
    }

    /// <summary>A member's name, an entry's key, or null for an item.</summary>
    public object? Key { get; }

    public Member? Member { get; }

    public bool HasMaskedKey { get; init; }

    /// <summary>What its getter threw, if it has been read.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>The original's value, which no host may be given.</summary>
    public object? Value
    {
        get
        {
            if (ReferenceEquals(content, NotRead))
            {
                content = Read();
            }

            return content;
        }
    }

    public Node Node
    {
        get => node ??= Judge();
        init => node = value;
    }

    /// <summary>Whether it can be read and judged without running code of the user's.</summary>
    public bool IsStored =>
        Member is null || (Member.IsStored && Array.TrueForAll(owner.Shape.NamingsOf(Member), name => name.IsStored));

    /// <summary>How a plan hides it, if one does.</summary>
    public Hiding? Hiding => Member?.Hiding ?? owner.Walk.Source?.HidingOf(Key as string);

    public bool IsRevealed => Member?.Hiding?.IsRevealedAt(Policy.Reveal) == true;

    /// <summary>Whether a mark or a name hides it.</summary>
    public bool IsHidden => Hiding is not null || SensitiveName is not null;

    /// <summary>Whether it is left out of structured output. In a tuple, the next item would take its place.</summary>
    public bool IsOmitted =>
        Hiding?.IsOmitted
        ?? (Policy.Names.Removes && Key is not null && !owner.Shape.IsTuple && SensitiveName is not null);

    /// <summary>Whether it is known to be hidden without running code of the user's.</summary>
    public bool IsPlainlyHidden => IsStored ? IsHidden : Hiding is not null || NameByStoredMembers() is not null;

    public Verdict Verdict
    {
        get
        {
            if (HasMaskedKey || IsPlainlyHidden)
            {
                return Verdict.Hides;
            }

            if (IsStored)
            {
                return Node.Verdict;
            }

            return Kinds.CanHoldText(Member!.Type) ? Verdict.Unread : Verdict.Clean;
        }
    }

    /// <summary>Its part of a record's text.</summary>
    public string Text => IsRevealed && !owner.Walk.RevealsInText ? Hiding!.TextFor(Value) : Node.Text;

    Policy Policy => owner.Walk.Policy;

    string? SensitiveName
    {
        get
        {
            if (!isNameJudged)
            {
                sensitiveName = Member!.IsOptedOut ? null : NameByStoredMembers() ?? NameByNeighbour();
                isNameJudged = true;
            }

            return sensitiveName;
        }
    }

    string? NameByStoredMembers() =>
        Policy.Names.SensitiveNameOf(owner.Original, Member!, owner.Shape, mayRunGetters: false);

    // The name is the one that the host is shown, whatever the original holds by now.
    string? NameByNeighbour()
    {
        foreach (var naming in owner.Shape.NamingsOf(Member!))
        {
            var name = Neighbours.NameIn(Array.Find(owner.Fields, other => other.Member == naming)!.Value);
            if (Policy.Names.HidesKind(name, Member!.IsFlag))
            {
                return name;
            }
        }

        return null;
    }

    object? Read()
    {
        try
        {
            return Member!.Read(owner.Original);
        }
        catch (Exception exception)
        {
            Failure = exception;
            return null;
        }
    }

    Node Judge()
    {
        if (Hiding is { } hiding)
        {
            return JudgeMarked(hiding);
        }

        if (SensitiveName is { } name)
        {
            var given = Policy.Names.Replaces ? Value : null;
            return Failure is null ? owner.Walk.HideByName(name, given, owner) : Leaf.Hiding(Policy.Mask);
        }

        var value = Value;
        return Failure is null
            ? owner.Walk.VisitShown(Key as string, value, owner)
            : new Leaf(Placeholder.Threw(Failure), Verdict.Unread);
    }

    Node JudgeMarked(Hiding hiding)
    {
        if (Member?.Hiding is null)
        {
            return Leaf.Hiding(owner.Walk.Source!.MaskOf((string)Key!));
        }

        var value = IsRevealed || hiding.NeedsValue ? Value : null;
        if (IsRevealed && Failure is null)
        {
            return value is string ? new Leaf(value) : owner.Walk.Visit(value, owner);
        }

        try
        {
            return Leaf.Hiding(hiding.TextFor(value));
        }
        catch (Exception)
        {
            return Leaf.Hiding(hiding.Mask);
        }
    }
}
