using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Redacted.Walking;

/// <summary>Reads any kind of dictionary or list of pairs as <see cref="DictionaryEntry"/> values.</summary>
static class Entries
{
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(KeyValuePair<,>))]
    public static IEnumerable Of(IEnumerable collection)
    {
        var items = collection is IDictionary dictionary ? dictionary.GetEnumerator() : collection.GetEnumerator();
        using var disposal = items as IDisposable;
        while (items.MoveNext())
        {
            yield return items is IDictionaryEnumerator entries && collection is IDictionary
                ? entries.Entry
                : items.Current switch
                {
                    DictionaryEntry entry => entry,
                    KeyValuePair<string, object?> pair => new DictionaryEntry(pair.Key, pair.Value),
                    var pair => Shape.Of(pair!.GetType()).Members is [var key, var value]
                    && Kinds.IsPair(pair.GetType())
                        ? new DictionaryEntry(key.Read(pair)!, value.Read(pair))
                        : throw new InvalidCastException(),
                };
        }
    }
}
