using System.Text;
using System.Xml;
using System.Xml.Linq;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using Redacted.Analysis.Diagnostics;

namespace Redacted.Guard;

enum ConfigurationScope
{
    /// <summary>The project's own.</summary>
    Project,

    /// <summary>Outside the project's folder, and found however the build starts.</summary>
    Shared,

    /// <summary>Beside a solution that is not above the project, so that only a solution build finds it.</summary>
    SolutionOnly,
}

/// <summary>A <c>FodyWeavers.xml</c> that bears on a project.</summary>
sealed record ConfigurationFile(string Path, ConfigurationScope Scope, bool IsReadByFody)
{
    static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static ConfigurationFile Of(ITaskItem item) =>
        new(
            item.ItemSpec,
            (ConfigurationScope)Enum.Parse(typeof(ConfigurationScope), item.GetMetadata(nameof(Scope))),
            bool.Parse(item.GetMetadata(nameof(IsReadByFody)))
        );

    public ITaskItem ToItem()
    {
        // An item's constructor unescapes its argument.
        var item = new TaskItem(Path.Replace("%", "%25"));
        item.SetMetadata(nameof(Scope), Scope.ToString());
        item.SetMetadata(nameof(IsReadByFody), IsReadByFody.ToString());
        return item;
    }

    /// <exception cref="XmlException">The file is not well-formed.</exception>
    public XElement Load()
    {
        try
        {
            if (UnicodeText() is { } text)
            {
                return XElement.Parse(text.Trim());
            }

            using var stream = File.OpenRead(Path);
            return XElement.Load(stream);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new DiagnosticException(
                Catalog.BadConfiguration($"{Path} cannot be read: {exception.Message.TrimEnd('.')}")
            );
        }
    }

    // Editors change the encoding and leave the XML declaration, so that counts only when the bytes do not tell.
    string? UnicodeText()
    {
        try
        {
            var text = File.ReadAllText(Path, StrictUtf8);
            return text.Contains('\0') ? null : text;
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }
}
