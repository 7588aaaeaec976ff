namespace Redacted.Analysis.Libraries;

/// <summary>A row in a table of library methods.</summary>
sealed class Row<T>(string types, string methods, T value) : MethodPattern(types, methods)
{
    public T Value { get; } = value;

    /// <returns>The value of the first row that matches, or the default.</returns>
    public static T? Find(Row<T>[] table, MethodReference method) =>
        Array.Find(table, row => row.Matches(method)) is { } found ? found.Value : default;
}
