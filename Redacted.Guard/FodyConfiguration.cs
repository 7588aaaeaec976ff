using System.Xml;
using System.Xml.Linq;
using Redacted.Fody.Diagnostics;

namespace Redacted.Guard;

/// <summary>Fody's sources of configuration, in its order: the solution's file, the project's, then the property. The last entry wins whole.</summary>
sealed class FodyConfiguration
{
    public FodyConfiguration(IEnumerable<string> files, string? property)
    {
        foreach (var file in files.Where(File.Exists))
        {
            Read(File.ReadAllText(file), file);
        }

        if (!string.IsNullOrWhiteSpace(property))
        {
            Property = Read(property!, "The WeaverConfiguration property");
        }
    }

    public bool Exists { get; private set; }

    public XElement? Property { get; }

    public XElement? Redacted { get; private set; }

    XElement Read(string text, string source)
    {
        XElement root;
        try
        {
            root = XElement.Parse(text.Trim());
        }
        catch (XmlException exception)
        {
            throw new DiagnosticException(
                Catalog.BadConfiguration($"{source} is not well-formed XML: {exception.Message.TrimEnd('.')}")
            );
        }

        var ours = root.Elements()
            .Where(element => element.Name.LocalName.Equals("Redacted", StringComparison.OrdinalIgnoreCase))
            .ToList();
        if (ours.Count > 1)
        {
            throw new DiagnosticException(
                Catalog.BadConfiguration(
                    $"{source} has <Redacted> more than once, and Fody would drop all but the last. Merge them"
                )
            );
        }

        Exists = true;
        Redacted = ours.FirstOrDefault() ?? Redacted;
        return root;
    }
}
