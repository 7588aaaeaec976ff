using System.Collections;
using Redacted.Policies;
using Redacted.Shapes;
using Redacted.Walking;
using Pair = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Redacted.Logging;

/// <summary>
/// The redacted state of an event or a scope. Providers go by a state's interfaces, and write the pairs of a list but
/// not those of a dictionary. So it has the interfaces of the state that it stands for, and no more.
/// </summary>
class State(string message, string? text) : IStandIn
{
    public const string TemplateKey = "{OriginalFormat}";

    public string Message => message;

    /// <summary>Stands for a state that could not be redacted.</summary>
    public static State OfFailure(Policy policy, Exception failure)
    {
        var message = policy.MessageFor(failure);
        return new PairList([], message, message);
    }

    public static State Like(object? original, Pair[] pairs, string message)
    {
        var text = original is null || Shape.Of(original.GetType()).HasOwnText ? message : original.ToString();
        return original switch
        {
            IReadOnlyList<Pair> => new PairList(pairs, message, text),
            IReadOnlyCollection<Pair> => new PairCollection(pairs, message, text),
            IEnumerable<Pair> => new PairSequence(pairs, message, text),
            _ => new State(message, text),
        };
    }

    public override string? ToString() => text;

    class PairSequence(Pair[] pairs, string message, string? text) : State(message, text), IEnumerable<Pair>
    {
        protected Pair[] Pairs => pairs;

        public IEnumerator<Pair> GetEnumerator() => ((IEnumerable<Pair>)pairs).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    class PairCollection(Pair[] pairs, string message, string? text)
        : PairSequence(pairs, message, text),
            IReadOnlyCollection<Pair>
    {
        public int Count => Pairs.Length;
    }

    sealed class PairList(Pair[] pairs, string message, string? text)
        : PairCollection(pairs, message, text),
            IReadOnlyList<Pair>
    {
        public Pair this[int index] => Pairs[index];
    }
}
