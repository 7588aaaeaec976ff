using System.Diagnostics.CodeAnalysis;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// An exception. Every host reads its message and its inner exceptions. Few read the getters that its class adds, and
/// those are not run until one does.
/// </summary>
sealed class ExceptionNode(Walk walk, Exception exception, Branch? parent)
    : ObjectNode(walk, exception, Shape.Of(exception.GetType()), parent)
{
    static readonly string[] CommonMembers =
    [
        nameof(Exception.Message),
        nameof(Exception.Data),
        nameof(Exception.InnerException),
        nameof(Exception.HelpLink),
        nameof(Exception.Source),
        nameof(Exception.HResult),
        nameof(Exception.StackTrace),
        nameof(Exception.TargetSite),
        nameof(AggregateException.InnerExceptions),
    ];

    public Exception Exception => exception;

    public ExceptionNode[] Inner =>
        field ??= exception switch
        {
            AggregateException all => [.. all.InnerExceptions.Select(inner => Walk.VisitException(inner, this))],
            { InnerException: { } inner } => [Walk.VisitException(inner, this)],
            _ => [],
        };

    /// <summary>The members that its class adds.</summary>
    public Field[] Own => field ??= Array.FindAll(Fields, each => !CommonMembers.Contains(each.Member!.Name));

    /// <summary>The entries of its <c>Data</c>.</summary>
    public Field[] Data =>
        field ??= exception.Data is { Count: > 0 } data
            ? new CollectionNode(Walk, data, Shape.Of(data.GetType()), this, hasEntries: true).Fields
            : [];

    /// <summary>The redacted message.</summary>
    public string Message => field ??= RedactMessage();

    /// <summary>Whether a class of the user's makes one of its texts, or holds its data.</summary>
    public bool HasOverrides => HasOwnToString || Array.Exists(CommonMembers, member => Overrides($"get_{member}"));

    public bool HasOwnToString => Overrides(nameof(ToString));

    public bool HasOwnStackTrace => Overrides($"get_{nameof(Exception.StackTrace)}");

    /// <summary>Null when the getter throws, or may print a hidden member.</summary>
    string? OwnMessage => Shape.Plan.OwnText is null ? field ??= ReadMessage() : null;

    HiddenContent Hidden => field ??= HiddenContent.Of(Own.Concat(Data));

    /// <summary>Redacts a text of the exception's, which may quote its hidden members.</summary>
    /// <returns>The same string when it has nothing to hide.</returns>
    public string RedactText(string text) => Policy.Text.ScrubAgain(Edit(text).ToString());

    /// <summary>The verdict on one of <see cref="Own"/>. The getters of the framework's classes have no effects.</summary>
    public static Verdict VerdictOn(Field member)
    {
        var isHarmless = member.IsStored || Kinds.IsSystems(member.Member!.Info!.DeclaringType!);
        if (!isHarmless || member.Hiding is not null || !Kinds.CanHoldText(member.Member!.Type))
        {
            return member.Verdict;
        }

        if (member.Value is null)
        {
            return Verdict.Clean;
        }

        return member.IsHidden ? Verdict.Hides : member.Node.Verdict;
    }

    protected override Verdict Judge()
    {
        try
        {
            var inner = Inner.Select(each => each.Verdict).DefaultIfEmpty().Max();
            var own = Own.Select(VerdictOn).DefaultIfEmpty().Max();
            var verdict = Worst(inner > own ? inner : own, Data);
            return verdict == Verdict.Hides || !Shape.Plan.IsEmpty || !HasCleanTexts() ? Verdict.Hides : verdict;
        }
        catch (Exception)
        {
            return Verdict.Hides;
        }
    }

    protected override string Redact(string ownText)
    {
        var edit = Edit(ownText);
        if (OwnMessage is { } message && !ReferenceEquals(message, Message))
        {
            edit.Replace(message, Message);
        }

        foreach (var inner in Inner.Where(inner => inner.Verdict == Verdict.Hides))
        {
            edit.Replace(inner.Exception.ToString(), inner.Text);
        }

        return Policy.Text.ScrubAgain(edit.ToString());
    }

    // The usual text is only the messages and the stack traces, and making it is slow.
    bool HasCleanTexts() =>
        ReferenceEquals(Message, OwnMessage)
        && Policy.Text.IsClean(exception.HelpLink)
        && (!(HasOwnToString || HasOwnStackTrace) || HasCleanText);

    TextEdit Edit(string text)
    {
        var edit = new TextEdit(text).ReplaceAll(Hidden.Values, Policy.Mask);
        foreach (var inner in Inner)
        {
            if (
                inner.Verdict == Verdict.Hides
                && (inner.OwnMessage ?? inner.ReadMessage()) is { } message
                && message != inner.Message
            )
            {
                edit.Replace(message, inner.Message);
            }
        }

        return edit;
    }

    string? ReadMessage()
    {
        try
        {
            return exception.Message ?? "";
        }
        catch (Exception)
        {
            return null;
        }
    }

    string RedactMessage()
    {
        if (OwnMessage is not { } message)
        {
            return Policy.Mask;
        }

        // A message that is made of a hidden member, and does not quote it, has it in some other form.
        var edited = Edit(message).ToString();
        var isDerived = Array.Find(Fields, each => each.Key is nameof(Exception.Message))?.IsPlainlyHidden == true;
        return isDerived && HasOverrides && ReferenceEquals(edited, message) ? Policy.Mask : Policy.Text.Scrub(edited);
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A method that is not found is overridden.")]
    bool Overrides(string method)
    {
        var declaring = Shape.Type.GetMethod(method, [])?.DeclaringType;
        return !Kinds.IsSystems(Shape.Type) && (declaring is null ? !Storage.IsVisible : !Kinds.IsSystems(declaring));
    }
}
