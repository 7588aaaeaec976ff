using System.Collections;
using Redacted.Policies;
using Redacted.Shapes;
using Redacted.Walking;
using Pair = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Redacted.Logging;

/// <summary>A message, which is made when a provider first asks for it. Making it may list a lazy sequence.</summary>
readonly record struct MessageText(string? Text, Func<string>? Make = null);

/// <summary>
/// The redacted state of an event or a scope. Providers go by a state's interfaces, and write the pairs of a list but
/// not those of a dictionary. So it has the interfaces of the state that it stands for, and no more.
/// </summary>
/// <param name="message">The event's message.</param>
/// <param name="text">What <c>ToString()</c> gives, or null for the message.</param>
class State(MessageText message, string? text) : IView
{
    public const string TemplateKey = "{OriginalFormat}";

    static readonly Type? ZLoggerState = Type.GetType("ZLogger.IZLoggerEntryCreatable, ZLogger");

    public string Message => field ??= message.Text ?? message.Make!();

    /// <summary>Stands for a state that could not be redacted.</summary>
    public static State OfFailure(Policy policy, Exception failure) =>
        new PairList([], new(policy.MessageFor(failure)), null);

    public static State Like(object original, Pair[] pairs, MessageText message)
    {
        var text = Shape.Of(original.GetType()).HasOwnText ? null : original.ToString();

        // ZLogger writes the fields of another's state only if that is a list which ends with a template.
        if (IsZLoggers(original))
        {
            return new PairList(
                [.. pairs, new(TemplateKey, Template.Escape(message.Text ?? message.Make!()))],
                message,
                text
            );
        }

        return original switch
        {
            IReadOnlyList<Pair> => new PairList(pairs, message, text),
            IReadOnlyCollection<Pair> => new PairCollection(pairs, message, text),
            _ => new PairSequence(pairs, message, text),
        };
    }

    /// <summary>Whether listing the state again gives the same pairs, as a lazy sequence may not.</summary>
    public static bool IsRepeatable(object state) => Shape.Of(state.GetType()).HasCount || IsZLoggers(state);

    public override string ToString() => text ?? Message;

    static bool IsZLoggers(object state) => ZLoggerState?.IsInstanceOfType(state) == true;

    class PairSequence(Pair[] pairs, MessageText message, string? text) : State(message, text), IEnumerable<Pair>
    {
        protected Pair[] Pairs => pairs;

        public IEnumerator<Pair> GetEnumerator() => ((IEnumerable<Pair>)pairs).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    class PairCollection(Pair[] pairs, MessageText message, string? text)
        : PairSequence(pairs, message, text),
            IReadOnlyCollection<Pair>
    {
        public int Count => Pairs.Length;
    }

    sealed class PairList(Pair[] pairs, MessageText message, string? text)
        : PairCollection(pairs, message, text),
            IReadOnlyList<Pair>
    {
        public Pair this[int index] => Pairs[index];
    }
}
