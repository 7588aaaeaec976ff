namespace Redacted.Analysis.Metadata;

/// <summary>The methods through which an object turns itself into text.</summary>
static class PrintingMethods
{
    /// <summary>
    /// Interpolation and loggers prefer <c>IFormattable</c> and <c>TryFormat</c> to <c>ToString()</c>, so those count
    /// too.
    /// </summary>
    public static bool Includes(MethodReference method) =>
        method.HasThis && (IsPrintMembers(method) || IsNamed(method, "ToString") || IsNamed(method, "TryFormat"));

    public static bool IsToString(MethodReference method) =>
        method is { Name: "ToString", HasThis: true, HasParameters: false };

    public static bool IsPrintMembers(MethodReference method) =>
        method is { Name: "PrintMembers", HasThis: true, Parameters.Count: 1 }
        && method.Parameters[0].ParameterType.Is("System.Text", "StringBuilder");

    static bool IsNamed(MethodReference method, string name) =>
        method.Name.EndsWith(name, StringComparison.Ordinal)
        && (method.Name.Length == name.Length || method.Name[method.Name.Length - name.Length - 1] == '.');
}
