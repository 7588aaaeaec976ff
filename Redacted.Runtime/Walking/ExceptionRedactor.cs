using System.Collections;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Redacted.Policies;
using Redacted.Scrubbing;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// Redacts an exception by copying it. Sinks ask for its type and its stack trace, and only a copy of the same class
/// has both.
/// </summary>
sealed class ExceptionRedactor
{
    const int MostLevels = 64;
    const string MessageField = "_message";

    static readonly HashSet<string> CommonMembers =
    [
        nameof(Exception.Message),
        nameof(Exception.Data),
        nameof(Exception.InnerException),
        nameof(Exception.TargetSite),
        nameof(Exception.HelpLink),
        nameof(Exception.Source),
        nameof(Exception.HResult),
        nameof(Exception.StackTrace),
        nameof(AggregateException.InnerExceptions),
    ];

    // An exception's Data can lead back to the exception, through a walk.
    [ThreadStatic]
    static int level;

    readonly Dictionary<Exception, Exception> done = new(ReferenceEqualityComparer.Instance);
    readonly Policy policy;

    ExceptionRedactor(Policy policy) => this.policy = policy;

    /// <returns>The same exception when it has nothing to hide.</returns>
    [return: NotNullIfNotNull(nameof(exception))]
    public static Exception? Redact(Policy policy, Exception? exception) =>
        exception is null ? null : new ExceptionRedactor(policy).Redact(exception);

    static ReadOnlyCollection<Exception> InnerOf(Exception exception) =>
        exception switch
        {
            AggregateException aggregate => aggregate.InnerExceptions,
            { InnerException: { } inner } => new([inner]),
            _ => ReadOnlyCollection<Exception>.Empty,
        };

    // The usual text is only the messages and the stack traces, and making it is slow.
    static bool HasOwnText(Type type) => !RuntimeFeature.IsDynamicCodeSupported || RedactedException.HasOwnText(type);

    /// <summary>
    /// The members that the exception's class adds. Hosts that take it apart read them, stored or not.
    /// </summary>
    static IEnumerable<Member> OwnMembers(Shape shape) =>
        shape.Members.Where(member => !CommonMembers.Contains(member.Name));

    static object? TryRead(Member member, Exception exception)
    {
        try
        {
            return member.Read(exception);
        }
        catch (Exception)
        {
            // It throws for a host too, which then has nothing to write.
            return null;
        }
    }

    Exception Redact(Exception exception)
    {
        if (done.TryGetValue(exception, out var result))
        {
            return result;
        }

        if (level >= MostLevels)
        {
            return RedactedException.WithMessage(exception, Placeholder.TooDeep);
        }

        level++;
        try
        {
            result = exception is RedactedException || IsClean(exception) ? exception : Copy(exception);
        }
        catch (Exception)
        {
            result = RedactedException.WithMessage(exception, policy.Mask);
        }

        level--;
        done[exception] = result;
        return result;
    }

    // The inner ones come first, since the text of an exception recurses through them.
    bool IsClean(Exception exception)
    {
        var shape = Shape.Of(exception.GetType());
        return InnerOf(exception).All(inner => Redact(inner) == inner)
            && shape.Plan.IsEmpty
            && HasCleanText(exception)
            && (exception.Data.Count == 0 || !Hides(null, exception.Data))
            && !OwnMembers(shape).Any(member => Hides(exception, member, shape));
    }

    bool HasCleanText(Exception exception) =>
        policy.Text.IsClean(exception.Message)
        && policy.Text.IsClean(exception.HelpLink)
        && (!HasOwnText(exception.GetType()) || policy.Text.IsClean(exception.ToString()));

    bool Hides(Exception owner, Member member, Shape shape)
    {
        var name = policy.Names.SensitiveNameOf(owner, member, shape);
        var value = TryRead(member, owner);

        // Only a flag is spared by some names, so only for a flag is the name judged again.
        var isHiddenByName = name is not null && value is not (null or bool);
        return isHiddenByName || Hides(name, value);
    }

    bool Hides(string? name, object? value)
    {
        if (value is null)
        {
            return false;
        }

        // What lies past the limit has not been seen.
        var isTooLong = value is ICollection items && items.Count > policy.Limits.MaxItems && value is not byte[];
        return policy.Names.Hides(name, value) || isTooLong || Inspection.Of(policy, value).FoundSecret;
    }

    Exception Copy(Exception exception)
    {
        var shape = Shape.Of(exception.GetType());
        var copy = (Exception)MaskedCopy.Unowned(exception);

        // A getter with a sensitive name may return a field with a harmless one.
        var hiddenValues = OwnMembers(shape)
            .Where(member => member is { IsStored: false, Hiding: null } && Hides(exception, member, shape))
            .Select(member => TryRead(member, exception))
            .ToList();
        foreach (var field in Storage.FieldsOf(shape.Type))
        {
            var value = field.GetValue(copy);
            var redacted = value is null ? null : Redact(field, value, shape.Plan, hiddenValues);
            if (field.Name == MessageField)
            {
                redacted = WithoutActualValue(redacted, exception);
            }

            if (redacted != value)
            {
                MaskedCopy.SetOrClear(copy, field, redacted);
            }
        }

        var result = IsSafe(copy, exception, shape) ? copy : Substitute(copy, exception, shape.Plan);
        CopyData(exception, result);
        return result;
    }

    bool IsSafe(Exception copy, Exception original, Shape shape) =>
        !ReferenceEquals(copy.Data, original.Data)
        && (shape.Plan.OwnText is null)
        && HasRedactedInner(copy, original)
        && HasCleanText(copy)
        && OwnMembers(shape).All(member => member.IsStored || IsSafeGetter(member, copy, original, shape));

    bool IsSafeGetter(Member member, Exception copy, Exception original, Shape shape)
    {
        var value = TryRead(member, copy);
        if (value is null || Equals(value, policy.Mask))
        {
            return true;
        }

        return member.Hiding is null ? !Hides(copy, member, shape) : !value.Equals(TryRead(member, original));
    }

    bool HasRedactedInner(Exception copy, Exception original) =>
        InnerOf(copy).SequenceEqual(InnerOf(original).Select(Redact));

    // The texts are the copy's, which has lost its stored secrets and still has the overrides of its class.
    RedactedException Substitute(Exception copy, Exception original, RecordedPlan plan)
    {
        var inner = InnerOf(original).Select(Redact).FirstOrDefault();
        if (plan.OwnText is not null || !HasRedactedInner(copy, original))
        {
            return RedactedException.WithMessage(original, policy.Mask, inner);
        }

        var hidden = Inspection.ContentOf(policy, original);
        return RedactedException.WithTextsOf(copy, inner, text =>
            text is null ? null : policy.Text.Scrub(hidden.MaskValuesIn(text, policy.Mask))
        );
    }

    void CopyData(Exception from, Exception to)
    {
        var walk = new StandInWalk(policy, Rendering.Text) { MayGoUnread = true };
        var keys = new Keys(policy);
        foreach (var (key, value) in Entries.Of(from.Data).Take(policy.Limits.MaxItems))
        {
            var name = Neighbours.NameIn(key);
            if (!(policy.Names.Removes && policy.Names.Hides(name, value)))
            {
                to.Data[keys.Redact(key)] = value == from ? Placeholder.Cycle : walk.VisitNamed(name, value);
            }
        }
    }

    // ArgumentOutOfRangeException.ThrowIfLessThan and its like repeat the actual value in the message.
    object? WithoutActualValue(object? message, Exception exception)
    {
        if (message is not string text || exception is not ArgumentOutOfRangeException range)
        {
            return message;
        }

        return policy.Names.Hides(range.ParamName, range.ActualValue)
            ? new TextEdit(text).ReplaceAll(Inspection.TextsOf(range.ActualValue), policy.Mask).ToString()
            : text;
    }

    object? Redact(FieldInfo field, object value, RecordedPlan plan, List<object?> hiddenValues)
    {
        var name = Storage.NameOf(field);
        var isOwn = field.DeclaringType != typeof(Exception);
        if (isOwn && plan.HidingOf(name) is { } hiding)
        {
            return hiding.TextFor(value);
        }

        var judged = plan.IsOptedOut(name) ? null : name;
        return value switch
        {
            Exception inner => Redact(inner),
            Exception[] inner => Array.ConvertAll(inner, Redact),
            ReadOnlyCollection<Exception> inner => inner.Select(Redact).ToList().AsReadOnly(),
            string text when !isOwn => policy.Text.Scrub(text),
            IDictionary when !isOwn => null,
            _ when !isOwn => value,
            _ when Hides(judged, value) => new StandInWalk(policy, Rendering.Text) { MayGoUnread = true }.VisitNamed(
                judged,
                value
            ),
            _ when hiddenValues.Contains(value) => policy.Mask,
            _ => value,
        };
    }
}
