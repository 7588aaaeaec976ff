using System.Runtime.CompilerServices;
using Redacted.Policies;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// An object or a collection. It takes no lock, since the user's getters may hold their own. If two threads ask for one
/// part at the same moment, each reads and judges it.
/// </summary>
abstract class Branch(Walk walk, object original, Shape shape, Branch? parent) : Node
{
    Verdict? verdict;
    Printed? printed;

    public Walk Walk => walk;

    public object Original => original;

    public Shape Shape => shape;

    public Branch? Parent => parent;

    /// <summary>How many branches it lies in, itself included.</summary>
    public int Depth { get; } = (parent?.Depth ?? 0) + (parent is ExceptionNode && original is Exception ? 0 : 1);

    /// <summary>Its members, entries or items. Asking for those of a lazy sequence reads it.</summary>
    public Field[] Fields => field ??= ReadFields();

    public override Verdict Verdict
    {
        get
        {
            if (verdict is null)
            {
                // Exceptions can lead to each other. One that is met while it is being judged counts as hiding.
                verdict = Verdict.Hides;
                verdict = RuntimeHelpers.TryEnsureSufficientExecutionStack() ? Judge() : Verdict.Hides;
            }

            return verdict.Value;
        }
    }

    public override string Text => Print(null, null).Text;

    /// <summary>Whether the object's own <c>ToString()</c> gives nothing that <see cref="Text"/> hides.</summary>
    public bool HasCleanText => Print(null, null).IsClean;

    protected Policy Policy => walk.Policy;

    /// <summary>The text in a format, for an object that takes one.</summary>
    public string Format(string? format, IFormatProvider? provider) =>
        original is IFormattable ? Print(format, provider).Text : Text;

    public bool IsWithin(object value)
    {
        for (var branch = this; branch is not null; branch = branch.Parent)
        {
            if (ReferenceEquals(branch.Original, value))
            {
                return true;
            }
        }

        return false;
    }

    protected abstract Field[] ReadFields();

    protected abstract Verdict Judge();

    /// <summary>The text, if it is made of the fields alone and so needs no call of <c>ToString()</c>.</summary>
    protected virtual string? Compose(IFormatProvider? provider) => null;

    /// <returns>The same string when it has nothing to hide.</returns>
    protected virtual string Redact(string ownText) => OwnText.Redact(ownText, this);

    protected static Verdict Worst(Verdict verdict, IEnumerable<Field> fields)
    {
        foreach (var field in fields.TakeWhile(_ => verdict != Verdict.Hides))
        {
            verdict = field.Verdict > verdict ? field.Verdict : verdict;
        }

        return verdict;
    }

    Printed Print(string? format, IFormatProvider? provider)
    {
        var last = printed;
        if (last is null || last.Format != format || !Equals(last.Provider, provider))
        {
            var (text, isClean) = MakeText(format, provider);
            last = new Printed(format, provider, text, isClean);
            printed = last;
        }

        return last;
    }

    (string Text, bool IsClean) MakeText(string? format, IFormatProvider? provider)
    {
        if (shape.Plan.OwnText is { } hiding)
        {
            return (hiding.Mask, false);
        }

        try
        {
            if (Compose(provider) is { } composed)
            {
                return (composed, Verdict == Verdict.Clean);
            }

            var own = (original as IFormattable)?.ToString(format, provider) ?? original.ToString() ?? "";
            var redacted = shape.HasOwnText ? Redact(own) : own;
            return (WithRevealed(redacted), ReferenceEquals(own, redacted));
        }
        catch (Exception)
        {
            return (Policy.Mask, false);
        }
    }

    // A host that only prints would otherwise never show what the user has asked it to reveal.
    string WithRevealed(string text)
    {
        var revealed = walk.RevealsInText && this is ObjectNode ? Array.FindAll(Fields, each => each.IsRevealed) : [];
        var members = string.Join(", ", revealed.Select(each => $"{each.Key} = {each.Node.Text}"));
        return revealed.Length == 0 ? text : $"{text} {{ {members} }}";
    }

    sealed record Printed(string? Format, IFormatProvider? Provider, string Text, bool IsClean);
}
