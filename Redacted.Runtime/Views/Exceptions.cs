using System.Collections;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Redacted.Policies;
using Redacted.Shapes;
using Redacted.Walking;

namespace Redacted.Views;

/// <summary>
/// Gives a host the exception itself, a copy of the same class, or a <see cref="RedactedException"/>. Sinks ask for an
/// exception's type and its stack trace, so the first of these that is safe is chosen.
/// </summary>
sealed class Exceptions(Reader reader)
{
    readonly Dictionary<ExceptionNode, Exception?> done = [];

    /// <returns>The same exception when it has nothing to hide.</returns>
    [return: NotNullIfNotNull(nameof(exception))]
    public static Exception? Redact(Policy policy, Exception? exception, Reader reader) =>
        exception is null or IView ? exception : Of(new Walk(policy).VisitException(exception), reader);

    public static Exception Of(ExceptionNode node, Reader reader) => new Exceptions(reader).Translate(node);

    /// <summary>Whether the host may run the getters that an exception's class adds.</summary>
    bool TakesApart => reader.Form != Form.Text;

    Translator Values => field ??= new(TakesApart ? reader : Reader.Serializer) { MayGoUnread = true };

    static bool CanBeCopied(ExceptionNode node) =>
        node.Shape.Plan.OwnText is null
        && Storage.IsVisible
        && !Storage.HasFinalizer(node.Shape.Type)
        && node.Exception is not IDisposable
        && !node.HasOverrides
        && Array.TrueForAll(node.Own, own => own.Member!.IsStored || Kinds.IsSystems(own.Member.Info!.DeclaringType!));

    Exception Translate(ExceptionNode node)
    {
        if (done.TryGetValue(node, out var result) || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return result ?? RedactedException.Masking(node, Placeholder.TooDeep);
        }

        done[node] = null;
        try
        {
            result = node.Verdict == Verdict.Clean || node.Exception is IView ? node.Exception : Replace(node);
        }
        catch (Exception)
        {
            result = RedactedException.Masking(node, node.Walk.Policy.Mask);
        }

        done[node] = result;
        return result;
    }

    Exception Replace(ExceptionNode node)
    {
        var inner = Array.ConvertAll(node.Inner, Translate);

        // Any sink may print the values in Data, and only some run the class's own getters.
        var isSafeAsItIs =
            node.Verdict == Verdict.Unread
            && inner.SequenceEqual(node.Inner.Select(each => each.Exception))
            && Array.TrueForAll(node.Data, entry => entry.Verdict == Verdict.Clean || IsSame(entry))
            && !(TakesApart && Array.Exists(node.Own, own => ExceptionNode.VerdictOn(own) != Verdict.Clean));
        if (isSafeAsItIs)
        {
            return node.Exception;
        }

        var result = (CanBeCopied(node) ? Copy(node) : null)
            ?? RedactedException.Of(node, inner.FirstOrDefault(), Values);
        foreach (var entry in node.Data.Where(entry => !entry.IsOmitted))
        {
            result.Data[entry.Key!] = ValueOf(entry.Node);
        }

        return result;
    }

    bool IsSame(Field entry) => entry.Node is ExceptionNode other && Translate(other) == other.Exception;

    object? ValueOf(Node value) => value is ExceptionNode exception ? Translate(exception) : Values.Translate(value);

    /// <returns>Null when the copy would not say just what was judged.</returns>
    Exception? Copy(ExceptionNode node)
    {
        var copy = (Exception)Storage.ShallowCopy(node.Exception);
        foreach (var storage in Storage.FieldsOf(node.Shape.Type))
        {
            var value = storage.GetValue(copy);
            var redacted = value is null ? null : Redact(node, storage, value);
            if (!ReferenceEquals(redacted, value))
            {
                var fits = storage.FieldType.IsInstanceOfType(redacted);
                if (!fits && TakesApart && storage.DeclaringType != typeof(Exception))
                {
                    return null;
                }

                storage.SetValue(copy, fits ? redacted : null);
            }
        }

        return node.Walk.Policy.Text.IsClean(copy.Message) ? copy : null;
    }

    object? Redact(ExceptionNode node, FieldInfo storage, object value)
    {
        var isOwn = storage.DeclaringType != typeof(Exception);
        var member = Array.Find(node.Own, own => isOwn && own.Member!.Field?.Name == storage.Name);
        var name = Storage.NameOf(storage);
        if (member is not null)
        {
            return member.IsOmitted ? null : ValueOf(member.Node);
        }

        if (isOwn && node.Shape.Plan.HidingOf(name) is { } hiding)
        {
            return hiding.Mask;
        }

        Exception Inner(Exception inner) => Translate(node.Walk.VisitException(inner, node));
        return value switch
        {
            Exception inner => Inner(inner),
            Exception[] inner => Array.ConvertAll(inner, Inner),
            ReadOnlyCollection<Exception> inner => inner.Select(Inner).ToList().AsReadOnly(),
            string text => node.RedactText(text),
            IDictionary when !isOwn => null,
            _ when !isOwn => value,
            _ => ValueOf(node.Walk.VisitNamed(name, value, node)),
        };
    }
}
