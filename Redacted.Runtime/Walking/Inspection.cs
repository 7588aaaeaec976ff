using System.Collections;
using System.Globalization;
using Redacted.Policies;
using Redacted.Scrubbing;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// Looks into a value without changing or reporting anything, and runs no getter that printing it would not: one could
/// query a database or drain a request.
/// </summary>
sealed class Inspection
{
    readonly Policy policy;
    readonly List<object> path = [];
    int valuesLeft;

    Inspection(Policy policy, HiddenContent? content)
    {
        this.policy = policy;
        Content = content;
        valuesLeft = policy.Limits.MaxValues;
    }

    public bool FoundSecret { get; private set; }

    /// <summary>Whether some of the value could not be looked into.</summary>
    public bool IsIncomplete { get; private set; }

    public bool IsClean => !FoundSecret && !IsIncomplete;

    HiddenContent? Content { get; }

    // A caller that only asks whether the value is clean has its answer at the first secret.
    bool IsDone => FoundSecret && Content is null;

    public static Inspection Of(Policy policy, object? value)
    {
        var inspection = new Inspection(policy, null);
        inspection.Visit(value);
        return inspection;
    }

    /// <summary>What is hidden in the value, for judging a text or a copy that someone else made of it.</summary>
    public static HiddenContent ContentOf(Policy policy, object? value)
    {
        var content = new HiddenContent();
        new Inspection(policy, content).Visit(value);
        return content;
    }

    /// <summary>The texts in which a value could show: its own, or those of its items.</summary>
    public static IEnumerable<string> TextsOf(object? value)
    {
        IEnumerable<object?> parts = value switch
        {
            null or bool or ISecret => [],
            char[] letters => [new string(letters)],
            byte[] bytes => [Convert.ToBase64String(bytes), Convert.ToHexString(bytes)],
            IEnumerable items and not string when Shape.Of(value.GetType()).IsStoredCollection => items.Cast<object?>(),
            _ => [value],
        };
        return parts
            .Where(part => part is string or IFormattable || (part is not null && Shape.Of(part.GetType()).HasOwnText))
            .SelectMany(part => new[] { Convert.ToString(part, CultureInfo.InvariantCulture), part!.ToString() })
            .OfType<string>()
            .Where(text => text.Length > 0)
            .Distinct();
    }

    void Visit(object? value)
    {
        try
        {
            if (value is string text)
            {
                FoundSecret |= !policy.Text.IsClean(text);
            }
            else if (value is not (null or IStandIn) && !IsDone)
            {
                Visit(value, Shape.Of(value.GetType()));
            }
        }
        catch (Exception)
        {
            IsIncomplete = true;
        }
    }

    void Visit(object value, Shape shape)
    {
        switch (shape.Kind)
        {
            case Kind.Scalar:
                break;
            case Kind.Secret:
                FoundSecret = true;
                break;
            case Kind.Text:
                Visit(TextRules.ContentOf(value));
                IsIncomplete |= policy.Text.LeadsToSecret(value);
                break;
            case Kind.Untouchable:
                IsIncomplete = true;
                break;
            default:
                Enter(value, shape);
                break;
        }
    }

    void Enter(object value, Shape shape)
    {
        FoundSecret |= !shape.Plan.IsEmpty;
        if (path.Count >= policy.Limits.MaxDepth || valuesLeft <= 0 || path.Exists(outer => outer == value))
        {
            IsIncomplete = true;
            return;
        }

        path.Add(value);
        try
        {
            if (shape.Kind == Kind.Object)
            {
                VisitMembers(value, shape);
            }
            else
            {
                VisitItems((IEnumerable)value, shape);
            }
        }
        finally
        {
            path.RemoveAt(path.Count - 1);
        }

        // An object's own text can say more than its members, as a parsed query string's does.
        if (!FoundSecret && shape.HasOwnText && !shape.PrintsMembers && value is not Exception)
        {
            FoundSecret = !OwnText.IsClean(policy, value.ToString(), shape);
        }
    }

    void VisitMembers(object owner, Shape shape)
    {
        // What trimming has hidden from us, a host may still reach through a serializer's generated code.
        IsIncomplete |= shape.MayLackMembers;
        if (Content is not null && shape.Type.Namespace == Members.ChangeTracking)
        {
            Content.HasTrackedEntities = true;
        }

        // The text of a formattable string is made of its arguments, which are no members.
        foreach (var argument in (owner as FormattableString)?.GetArguments() ?? [])
        {
            valuesLeft--;
            Visit(argument);
        }

        foreach (var member in shape.Members)
        {
            valuesLeft--;
            var isReadable = member.IsStored || (shape.PrintsMembers && member.Hiding is null);
            if (member.Hiding is not null)
            {
                Content?.AddMarked(member, isReadable ? member.Read(owner) : null);
            }
            else if (IsHiddenByName(owner, member, shape))
            {
                FoundSecret = true;

                // The object's own text may hold the value, which can only be found there once it is known.
                Content?.AddNamed(isReadable || shape.HasOwnText ? member.Read(owner) : null);
            }
            else if (isReadable || owner is Exception && IsPlainGetterOfException(member))
            {
                NoteSecret(member);
                Visit(member.Read(owner));
            }
            else
            {
                IsIncomplete = true;
            }
        }
    }

    // Hosts that take an exception apart read these, and they return what the exception stores.
    static bool IsPlainGetterOfException(Member member) =>
        member.Name is not (nameof(Exception.StackTrace) or nameof(Exception.TargetSite) or nameof(Exception.Source));

    bool IsHiddenByName(object owner, Member member, Shape shape) =>
        policy.Names.SensitiveNameOf(owner, member, shape, MayRunGetters(owner, shape)) is not null;

    // A record's text is made of its getters, and an exception's own getters are always run.
    static bool MayRunGetters(object owner, Shape shape) => shape.PrintsMembers || owner is Exception;

    void NoteSecret(Member member)
    {
        if (Content is not null && member.IsSecret)
        {
            Content.AddMarked(member, null);
        }
    }

    void VisitItems(IEnumerable collection, Shape shape)
    {
        if (!shape.IsStoredCollection)
        {
            IsIncomplete = true;
            return;
        }

        var count = 0;
        object? previous = null;
        foreach (var item in shape.Kind == Kind.Dictionary ? Entries.Of(collection) : collection)
        {
            count++;
            valuesLeft--;
            if (count > policy.Limits.MaxItems || valuesLeft < 0 || IsDone)
            {
                IsIncomplete = true;
                return;
            }

            if (shape.Kind == Kind.Dictionary)
            {
                VisitEntry((DictionaryEntry)item!);
            }
            else if (policy.Names.OptionHiding(previous, item) is not null)
            {
                FoundSecret = true;
                Content?.AddNamed(item);
            }
            else
            {
                Visit(item);
            }

            previous = item;
        }
    }

    void VisitEntry(DictionaryEntry entry)
    {
        Visit(entry.Key);
        if (policy.Names.Hides(Neighbours.NameIn(entry.Key), entry.Value))
        {
            FoundSecret = true;
            Content?.AddNamed(entry.Value);
        }
        else
        {
            Visit(entry.Value);
        }
    }
}
