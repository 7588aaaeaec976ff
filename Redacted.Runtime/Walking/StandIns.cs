using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Redacted.Walking;

/// <summary>What a host is given in place of an object. It is redacted already, and its text shows its content.</summary>
interface IStandIn;

sealed class StandInList(IList<object?> items)
    : System.Collections.ObjectModel.ReadOnlyCollection<object?>(items),
        IStandIn
{
    public override string ToString() => $"[{string.Join(", ", Items)}]";
}

/// <summary>An object or a dictionary. Its members are read when a host first asks for them.</summary>
sealed class StandInObject(string text, Func<List<Field<object?>>> read)
    : IReadOnlyDictionary<string, object?>,
        IStandIn
{
    public StandInObject(string text, List<Field<object?>> fields)
        : this(text, () => fields) { }

    public List<Field<object?>> Fields => field ??= read();

    public int Count => Fields.Count;

    public IEnumerable<string> Keys => this.Select(entry => entry.Key);

    public IEnumerable<object?> Values => this.Select(entry => entry.Value);

    public object? this[string key] => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException();

    public bool ContainsKey(string key) => Keys.Contains(key);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out object? value)
    {
        value = this.FirstOrDefault(entry => entry.Key == key).Value;
        return ContainsKey(key);
    }

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() =>
        Fields.Select(entry => KeyValuePair.Create($"{entry.Key}", entry.Node)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => text;
}
