using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Redacted.Shapes;

/// <summary>Reads any kind of dictionary or list of pairs as <see cref="DictionaryEntry"/> values.</summary>
static class Entries
{
    public static IEnumerable<DictionaryEntry> Of(IEnumerable collection)
    {
        var items = collection is IDictionary dictionary ? dictionary.GetEnumerator() : collection.GetEnumerator();
        using var disposal = items as IDisposable;
        while (items.MoveNext())
        {
            yield return EntryOf(items.Current);
        }
    }

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(KeyValuePair<,>))]
    static DictionaryEntry EntryOf(object? item) =>
        item switch
        {
            DictionaryEntry entry => entry,
            KeyValuePair<string, object?> pair => new(pair.Key, pair.Value),
            KeyValuePair<string, string?> pair => new(pair.Key, pair.Value),
            not null when Kinds.IsPair(item.GetType()) && Shape.Of(item.GetType()).Members is [var key, var value] =>
                new(key.Read(item)!, value.Read(item)),
            _ => throw new InvalidCastException(),
        };
}
