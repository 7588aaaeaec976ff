using System.Collections;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>Some methods of a library. A test finds each type, and a method for each name, in the real assemblies.</summary>
/// <param name="types">A namespace and its types, as for a <see cref="TypeSet"/>.</param>
/// <param name="methods">As for <see cref="MethodNames"/>.</param>
class MethodSet(string types, string methods)
{
    public TypeSet Types { get; } = new(types);

    public MethodNames Methods { get; } = new(methods);

    public bool Contains(MethodReference method) =>
        Types.Contains(method.DeclaringType) && Methods.Contains(method.Name);
}

/// <summary>What is known of some methods of libraries. The first row that matches holds.</summary>
sealed class Table<T> : IEnumerable<MethodSet>
{
    readonly List<Row> rows = [];

    public void Add(string types, string methods, T value) => rows.Add(new Row(types, methods, value));

    public bool HasName(string method) => rows.Exists(row => row.Methods.Contains(method));

    /// <returns>The value for a method that the row's own type declares, or the default.</returns>
    public T? Find(MethodReference method) =>
        rows.Find(row => row.Contains(method)) is { } found ? found.Value : default;

    /// <returns>The value for a method of this name in the type or in one of its ancestors, or the default.</returns>
    public T? Find(TypeReference? type, string method, Universe universe) =>
        rows.Find(row => row.Methods.Contains(method) && row.Types.Covers(type, universe)) is { } found
            ? found.Value
            : default;

    public IEnumerator<MethodSet> GetEnumerator() => rows.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    sealed class Row(string types, string methods, T value) : MethodSet(types, methods)
    {
        public T Value { get; } = value;
    }
}
