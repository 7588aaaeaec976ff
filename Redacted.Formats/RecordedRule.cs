namespace Redacted.Formats;

/// <summary>
/// A rule of FodyWeavers.xml as a woven assembly records it: <c>[assembly: AssemblyMetadata(Key, rule.ToString())]</c>.
/// The value is the four fields, parted by tabs. A later release may add fields at the end.
/// </summary>
/// <param name="element">Member, Except, Attribute, LogMethod, Parameter, Result or Key.</param>
/// <param name="type">The pattern for the type, or null for any.</param>
/// <param name="method">The pattern for a parameter's method, or null for any.</param>
/// <param name="name">The pattern for the name, or null for a whole type.</param>
sealed class RecordedRule(string element, string? type, string? method, string? name)
{
    public const string Key = "Redacted.Rule";

    public string Element { get; } = element;

    public string? Type { get; } = type;

    public string? Method { get; } = method;

    public string? Name { get; } = name;

    public static RecordedRule Parse(string text)
    {
        var fields = text.Split('\t');
        return new RecordedRule(fields[0], Field(1), Field(2), Field(3));

        string? Field(int index) => index < fields.Length && fields[index].Length > 0 ? fields[index] : null;
    }

    public override string ToString() =>
        string.Join("\t", new[] { Element, Type, Method, Name }.Select(field => field?.Replace('\t', ' ')));
}
