using System.Collections;
using System.Collections.ObjectModel;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// What a host is given in place of an object that cannot be copied. It is redacted already, and its text is the
/// object's own with the secrets masked.
/// </summary>
interface IStandIn;

/// <summary>Stands for a sequence, or for a list of pairs.</summary>
sealed class StandInList<T>(IList<T> items, string text) : ReadOnlyCollection<T>(items), IStandIn
{
    public override string ToString() => text;
}

/// <summary>Stands for a lazy sequence. Each time that it is enumerated, it reads and redacts the original.</summary>
sealed class StandInSequence<T>(string text, Func<IEnumerable> read) : IEnumerable<T>, IStandIn
{
    public IEnumerator<T> GetEnumerator() => read().Cast<T>().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => text;
}

/// <summary>
/// Stands for a dictionary that is no <see cref="IDictionary"/>, such as an <c>ExpandoObject</c>. NLog prints the two
/// kinds differently.
/// </summary>
sealed class StandInEntries(Dictionary<string, object?> entries, string text)
    : IReadOnlyDictionary<string, object?>,
        IStandIn
{
    public int Count => entries.Count;

    public IEnumerable<string> Keys => entries.Keys;

    public IEnumerable<object?> Values => entries.Values;

    public object? this[string key] => entries[key];

    public bool ContainsKey(string key) => entries.ContainsKey(key);

    public bool TryGetValue(string key, out object? value) => entries.TryGetValue(key, out value);

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() => entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => text;
}

/// <summary>Stands for a dictionary.</summary>
sealed class StandInDictionary(string text) : Dictionary<object, object?>, IStandIn
{
    public override string ToString() => text;
}

/// <summary>Stands for an object that formats itself, which NLog never takes apart.</summary>
sealed class FormattableStandIn(Shape shape, string text, Func<List<Field<object?>>> read)
    : StandInObject(shape, text, read),
        IFormattable
{
    public string ToString(string? format, IFormatProvider? formatProvider) => ToString();
}
