using System.Collections;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>
/// Redacts an exception by copying it. Sinks ask for its type and its stack trace, and only a copy of the same class has both.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A copy that still holds a secret is thrown away.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "As for IL2070.")]
sealed class Exceptions(Redactor redactor)
{
    const int MostLevels = 64;
    const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    readonly Dictionary<Exception, Exception> done = new(ReferenceEqualityComparer.Instance);
    int level;

    /// <returns>The same exception when it has nothing to hide.</returns>
    public static Exception? Redact(Redactor redactor, Exception? exception) =>
        exception is null ? null : new Exceptions(redactor).Redact(exception);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "MemberwiseClone")]
    static extern object Clone(object original);

    static ReadOnlyCollection<Exception> InnerOf(Exception exception) =>
        exception is AggregateException aggregate ? aggregate.InnerExceptions
        : exception.InnerException is { } inner ? new([inner])
        : ReadOnlyCollection<Exception>.Empty;

    // The usual text is only the messages and the stack traces, and making it is slow.
    static bool HasOwnText(Type type) =>
        type != typeof(AggregateException)
        && (
            type.GetMethod(nameof(ToString), [])?.DeclaringType != typeof(Exception)
            || type.GetProperty(nameof(Exception.StackTrace))?.DeclaringType != typeof(Exception)
        );

    Exception Redact(Exception exception)
    {
        if (!done.TryGetValue(exception, out var result))
        {
            level++;
            try
            {
                result =
                    level > MostLevels ? new RedactedException(exception, Trail.TooDeep, null)
                    : exception is RedactedException || IsClean(exception) ? exception
                    : Copy(exception);
            }
            catch (Exception)
            {
                result = new RedactedException(exception, redactor.Mask, null);
            }

            level--;
            done[exception] = result;
        }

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
            && !shape.Members.Any(member =>
                member.IsStored
                && !member.IsOptedOut
                && member.Read(exception) is not (null or Exception) and var value
                && Hides(member.Name, value)
            );
    }

    bool HasCleanText(Exception exception) =>
        IsClean(exception.Message) && (!HasOwnText(exception.GetType()) || IsClean(exception.ToString()));

    bool IsClean(string? text) => ReferenceEquals(text, redactor.Quiet.Scrub(text));

    bool Hides(string? name, object value)
    {
        var walk = new StandInWalk(redactor.Quiet, Wanted.Text);
        walk.TryVisit(name, value, out _);
        return walk.Changes > walk.Precautions || (walk.Precautions > 0 && !IsClean(value.ToString()));
    }

    Exception Copy(Exception exception)
    {
        var (copy, plan) = ((Exception)Clone(exception), RecordedPlan.Of(exception.GetType()));

#pragma warning disable CA1816 // The original still owns whatever a finalizer would release.
        GC.SuppressFinalize(copy);
#pragma warning restore CA1816
        for (var type = exception.GetType(); type is not null; type = type.BaseType)
        {
            foreach (var field in type.GetFields(Declared))
            {
                if (
                    field.GetValue(copy) is { } value
                    && Redact(field, value, plan) is var redacted
                    && redacted != value
                )
                {
                    field.SetValue(copy, field.FieldType.IsInstanceOfType(redacted) ? redacted : null);
                }
            }
        }

        if (
            ReferenceEquals(copy.Data, exception.Data)
            || !plan.TrustsToString
            || !InnerOf(copy).SequenceEqual(InnerOf(exception).Select(Redact))
            || !HasCleanText(copy)
        )
        {
            copy = new RedactedException(
                exception,
                plan.TrustsToString ? redactor.Scrub(exception.Message) : redactor.Mask,
                InnerOf(exception).Select(Redact).ToList() switch
                {
                    [] => null,
                    [var single] => single,
                    var several => new AggregateException(several),
                }
            );
        }

        var (walk, keys) = (new StandInWalk(redactor, Wanted.Text), new Keys(redactor));
        foreach (var entry in exception.Data.Cast<DictionaryEntry>().Take(redactor.Limits.MaxItems))
        {
            if (walk.TryVisit(Keys.NameOf(entry.Key), entry.Value, out var value))
            {
                copy.Data[keys.Redact(entry.Key)] = value;
            }
        }

        return copy;
    }

    object? Redact(FieldInfo field, object value, RecordedPlan plan)
    {
        var name = field.Name is ['<', ..] ? field.Name[1..field.Name.IndexOf('>')] : field.Name;
        return value switch
        {
            _ when field.DeclaringType != typeof(Exception) && plan.HidingOf(name) is { } hiding => hiding.TextFor(
                value
            ),
            Exception inner => Redact(inner),
            Exception[] inner => Array.ConvertAll(inner, Redact),
            ReadOnlyCollection<Exception> inner => inner.Select(Redact).ToList().AsReadOnly(),
            _ when field.DeclaringType == typeof(Exception) => value is string text ? redactor.Scrub(text)
            : value is IDictionary ? null
            : value,
            _ => (plan.IsOptedOut(name) ? null : name) is var judged && Hides(judged, value)
                ? redactor.Redact(judged, value, Wanted.Text).Value
                : value,
        };
    }
}
