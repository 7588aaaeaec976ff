using System.Xml;
using System.Xml.Linq;
using Microsoft.Build.Framework;
using Redacted.Analysis.Diagnostics;

namespace Redacted.Guard;

/// <summary>
/// Picks the one <c>&lt;Redacted&gt;</c> that counts: that of the <c>WeaverConfiguration</c> property, or else that of
/// the strongest file which has one.
/// </summary>
sealed class FodyConfiguration
{
    public FodyConfiguration(IEnumerable<ITaskItem> files, string? property)
    {
        Files = [.. files.Select(ConfigurationFile.Of)];
        Files.ForEach(file => file.RefuseWhatFodyCannotDecode());
        if (!string.IsNullOrWhiteSpace(property))
        {
            Property = Read(() => XElement.Parse(property!.Trim()), "the WeaverConfiguration property");
            Redacted = RedactedIn(Property);
        }

        for (var i = Files.Count - 1; i >= 0 && Redacted is null; i--)
        {
            Redacted = RedactedIn(Files[i]);
            Source = Redacted is null ? null : Files[i];
        }
    }

    /// <summary>From the weakest to the strongest.</summary>
    public List<ConfigurationFile> Files { get; }

    public XElement? Property { get; }

    public XElement? Redacted { get; }

    /// <summary>The file that <see cref="Redacted"/> comes from, if it comes from a file.</summary>
    public ConfigurationFile? Source { get; }

    public static XElement? RedactedIn(ConfigurationFile file) => RedactedIn(Read(file.Load, file.Path));

    public static bool IsRedacted(XElement element) =>
        element.Name.LocalName.Equals("Redacted", StringComparison.OrdinalIgnoreCase);

    static XElement? RedactedIn(XElement root) => root.Elements().FirstOrDefault(IsRedacted);

    static XElement Read(Func<XElement> load, string source)
    {
        XElement root;
        try
        {
            root = load();
        }
        catch (XmlException exception)
        {
            throw Refuse($"{source} is not well-formed XML: {exception.Message.TrimEnd('.')}");
        }

        var ours = root.DescendantsAndSelf().Where(IsRedacted).ToList();
        if (ours.Any(element => element.Parent != root))
        {
            throw Refuse($"{source} has <Redacted> where Fody would not see it. Put it directly inside <Weavers>");
        }

        if (ours.Count > 1)
        {
            throw Refuse($"{source} has <Redacted> more than once, and Fody would drop all but the last. Merge them");
        }

        return root;
    }

    static DiagnosticException Refuse(string fault) => new(Catalog.BadConfiguration(fault));
}
