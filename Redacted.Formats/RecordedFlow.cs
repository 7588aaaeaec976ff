namespace Redacted.Formats;

/// <summary>
/// One thing that a later project must know of this one's secrets, as a woven assembly records it:
/// <c>[assembly: AssemblyMetadata(Key, flow.ToString())]</c>. docs/internals/formats.md describes the fields.
/// </summary>
sealed class RecordedFlow(IEnumerable<string> fields)
{
    public const string Key = "Redacted.Flow";

    readonly string[] fields = [.. fields];

    /// <summary>A field that an earlier release did not write is empty.</summary>
    public string this[int index] => index < fields.Length ? fields[index] : "";

    public static RecordedFlow Parse(string text) => new(text.Split('\t').Select(Unescape));

    public override string ToString() => string.Join("\t", fields.Select(Escape));

    static string Escape(string text) => text.Replace("%", "%25").Replace("\t", "%09");

    static string Unescape(string text) => text.Replace("%09", "\t").Replace("%25", "%");
}
