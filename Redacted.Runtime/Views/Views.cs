using System.Collections;
using System.Diagnostics.CodeAnalysis;
using Redacted.Walking;

namespace Redacted.Views;

/// <summary>Stands for a sequence, or for a list of pairs.</summary>
sealed class SequenceView<T>(Branch node, Func<IEnumerable<T>> read) : IEnumerable<T>, IView
{
    List<T>? items;

    public IEnumerator<T> GetEnumerator()
    {
        items ??= node.Walk.InContext(() => read().ToList());
        return items.GetEnumerator();
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => node.Walk.InContext(() => node.Text);
}

/// <summary>Stands for an <see cref="IDictionary"/>.</summary>
sealed class DictionaryView(Branch node) : Dictionary<object, object?>, IView
{
    public override string ToString() => node.Walk.InContext(() => node.Text);
}

/// <summary>A member or an entry of a view.</summary>
/// <param name="Name">The name under which it is written.</param>
/// <param name="Read">Gives its redacted value.</param>
/// <param name="Field">What it comes from, unless it stands for a property that cannot be read.</param>
sealed record Entry(string Name, Func<object?> Read, Field? Field = null)
{
    Lazy<object?> Result { get; } = new(Read, LazyThreadSafetyMode.PublicationOnly);

    public object? Value => Result.Value;
}

/// <summary>
/// Stands for a dictionary that is no <see cref="IDictionary"/>, such as an <c>ExpandoObject</c>. NLog prints the two
/// kinds differently.
/// </summary>
class EntriesView(Walk walk, Func<string> print, Func<IEnumerable<Entry>> list)
    : IReadOnlyDictionary<string, object?>,
        IView
{
    Entry[]? entries;

    public int Count => Entries().Length;

    public IEnumerable<string> Keys => Entries().Select(entry => entry.Name);

    public IEnumerable<object?> Values => Entries().Select(ValueOf);

    public object? this[string key] => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException();

    public Entry[] Entries() => entries ??= walk.InContext(() => list().ToArray());

    public object? ValueOf(Entry entry) => walk.InContext(() => entry.Value);

    public bool ContainsKey(string key) => Keys.Contains(key);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out object? value)
    {
        var entry = Array.Find(Entries(), entry => entry.Name == key);
        value = entry is null ? null : ValueOf(entry);
        return entry is not null;
    }

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() =>
        Entries().Select(entry => KeyValuePair.Create(entry.Name, ValueOf(entry))).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => walk.InContext(print);
}
