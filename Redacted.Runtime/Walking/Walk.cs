using System.Collections;
using System.Runtime.CompilerServices;
using Redacted.Policies;
using Redacted.Secrets;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// The one walk over a logged value. It makes a tree of nodes, each of which reads its part of the original once, when
/// it is first asked for, and keeps what it has judged. So the host's own reading drives the walk:
/// <code>
/// class Session { public string User { get; } = "ada"; public Job Job => Load(); }
///
/// node.Text              calls Session.ToString(), and no getter
/// node.Fields[1].Node    calls Load(), and judges that very Job. Asked again, it gives the same node
/// </code>
/// It never throws, and never changes the original.
/// </summary>
sealed class Walk(Policy policy)
{
    readonly ExecutionContext? context = ExecutionContext.Capture();
    Dictionary<Exception, ExceptionNode>? exceptions;
    int valuesLeft = policy.Limits.MaxValues;

    public Policy Policy => policy;

    /// <summary>Whether a text shows the members that the policy reveals, as it does for <c>{@X}</c>.</summary>
    public bool RevealsInText { get; init; }

    /// <summary>How many items the host itself takes of a collection. It leaves the rest out without a sign.</summary>
    public int HostsMaxItems { get; init; } = int.MaxValue;

    /// <summary>What is hidden in the object that a rule of the user's has made the value from.</summary>
    public HiddenContent? Source { get; init; }

    public bool IsSpent => valuesLeft < 0;

    /// <summary>What <c>ToString()</c> gives for the value, redacted.</summary>
    public static string TextOf(Policy policy, object? value) => new Walk(policy).Visit(value).Text;

    /// <summary>A value with a name of its own: a log's property, or a dictionary's entry.</summary>
    public Node VisitNamed(string? name, object? value, Branch? parent = null) =>
        policy.Names.Hides(name, value) ? HideByName(name, value, parent) : VisitShown(name, value, parent);

    /// <summary>A value whose name does not hide it, and may exempt it from the patterns.</summary>
    public Node VisitShown(string? name, object? value, Branch? parent) =>
        value is string or Uri && policy.Names.IsUnscrubbed(name)
            ? new Walk(policy with { Text = policy.Text.KnownValuesOnly }) { Source = Source }.Visit(value)
            : Visit(value, parent);

    public Node Visit(object? value, Branch? parent = null)
    {
        try
        {
            return value switch
            {
                null or bool or double or IView => new Leaf(value),
                string text => VisitString(text),
                _ => Visit(value, Shape.Of(value.GetType()), parent),
            };
        }
        catch (Exception)
        {
            return Leaf.Hiding(policy.Mask);
        }
    }

    public Node HideByName(string name, object? value, Branch? parent)
    {
        var replacement = policy.Names.Replacement(name, value);
        return ReferenceEquals(replacement, policy.Mask) ? Leaf.Hiding(policy.Mask) : Visit(replacement, parent);
    }

    /// <summary>
    /// One exception has one node, however many ways lead to it. Its chain is as long as it is, since a host prints all
    /// of that, and the root cause comes last.
    /// </summary>
    public ExceptionNode VisitException(Exception exception, Branch? parent = null)
    {
        LazyInitializer.EnsureInitialized(ref exceptions, () => new(ReferenceEqualityComparer.Instance));
        lock (exceptions)
        {
            if (!exceptions.TryGetValue(exception, out var node))
            {
                node = new ExceptionNode(this, exception, parent);
                exceptions[exception] = node;
            }

            return node;
        }
    }

    /// <summary>Counts values against the limit.</summary>
    public void Spend(int count) => valuesLeft -= count;

    /// <summary>
    /// Judges as the logging thread would have, for a host that reads later. The secrets of the current request, for
    /// one, are known only there.
    /// </summary>
    public T InContext<T>(Func<T> judge)
    {
        if (context is null || context == ExecutionContext.Capture())
        {
            return judge();
        }

        T result = default!;
        ExecutionContext.Run(context, _ => result = judge(), null);
        return result;
    }

    Node Visit(object value, Shape shape, Branch? parent) =>
        shape.Kind switch
        {
            Kind.Scalar => TextRules.IsKnownValue(value) ? Leaf.Hiding(policy.Mask) : new Leaf(value),
            Kind.Secret => Leaf.Hiding(TextOfSecret(value)),
            Kind.Text => VisitDocument(Documents.Freeze(value)),
            Kind.Untouchable => VisitUntouchable(value, shape),

            // Hosts write the items of such a type, and those could be its hidden members.
            Kind.Object when value is IEnumerable and not Exception => Leaf.Hiding(
                shape.Plan.WholeType?.Mask ?? policy.Mask
            ),
            _ => Enter(value, shape, parent),
        };

    Node Enter(object value, Shape shape, Branch? parent)
    {
        if (parent?.IsWithin(value) == true)
        {
            return new Leaf(Placeholder.Cycle, Verdict.Unread);
        }

        if (valuesLeft <= 0)
        {
            return Leaf.TooMany;
        }

        if (parent?.Depth >= policy.Limits.MaxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return Leaf.TooDeep;
        }

        if (value is Exception exception)
        {
            return VisitException(exception, parent);
        }

        Spend(shape.Members.Length);
        return shape.Kind == Kind.Object
            ? new ObjectNode(this, value, shape, parent)
            : new CollectionNode(this, value, shape, parent, hasEntries: shape.Kind == Kind.Dictionary);
    }

    Leaf VisitString(string text)
    {
        var scrubbed = policy.Text.Scrub(Source?.MaskValuesIn(text, policy.Mask) ?? text);
        return ReferenceEquals(text, scrubbed) ? new Leaf(text) : Leaf.Hiding(scrubbed);
    }

    Node VisitDocument(object document)
    {
        var content = TextRules.ContentOf(document) ?? "";
        var judged = VisitString(content);
        if (judged.Verdict == Verdict.Clean)
        {
            return new Leaf(document);
        }

        if (document is Uri)
        {
            return judged;
        }

        // The content is the value's text only for some types, such as loose JSON.
        return new Opaque(this, document, content == document.ToString() ? judged.Text : policy.Mask, Verdict.Hides);
    }

    Opaque VisitUntouchable(object value, Shape shape) =>
        new(this, value, policy.Text.Scrub(value.ToString() ?? ""), Verdict.Unread)
        {
            TypeName = shape.Type.ToString(),
        };

    // Logging does not throw, even for OnPrint.Throw.
    string TextOfSecret(object value)
    {
        if (value is not ISecretOfType secret)
        {
            return policy.Mask;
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
}
