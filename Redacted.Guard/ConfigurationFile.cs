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
        // Editors change the encoding and leave the XML declaration, so that counts only when the bytes do not tell.
        var bytes = ReadBytes();
        try
        {
            using var reader = new StreamReader(new MemoryStream(bytes), UnmarkedWideEncoding(bytes) ?? StrictUtf8);
            return XElement.Parse(reader.ReadToEnd().Trim());
        }
        catch (DecoderFallbackException)
        {
            var root = LoadInCodePage(bytes);
            return IsSavedAgainByFody(root) ? throw NotUtf8() : root;
        }
    }

    /// <summary>Fody would fail on such a file with a message about its first zero byte.</summary>
    public void RefuseWhatFodyCannotDecode()
    {
        if (IsReadByFody && UnmarkedWideEncoding(ReadBytes()) is { } encoding)
        {
            var name = encoding is UTF32Encoding ? "UTF-32" : "UTF-16";
            throw Refuse($"is {name} with no byte order mark, which Fody cannot read. Save it as UTF-8");
        }
    }

    // The file starts with ASCII, so its zero bytes tell the encoding.
    static Encoding? UnmarkedWideEncoding(byte[] bytes) =>
        bytes.Length < 4
            ? null
            : (bytes[0], bytes[1], bytes[2], bytes[3]) switch
            {
                (0, 0, 0, _) => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
                (_, 0, 0, 0) => Encoding.UTF32,
                (0, not 0, _, _) => Encoding.BigEndianUnicode,
                (not 0, 0, _, _) => Encoding.Unicode,
                _ => null,
            };

    // Fody reads the file as UTF-8, and writes it back with a schema. That would fail, or damage its other letters.
    bool IsSavedAgainByFody(XElement root) =>
        IsReadByFody
        && Scope == ConfigurationScope.Project
        && root.Attribute("GenerateXsd")?.Value.ToUpperInvariant() is not ("FALSE" or "0")
        && !root.Attributes().Any(attribute => attribute.Name.LocalName == "noNamespaceSchemaLocation");

    DiagnosticException NotUtf8() =>
        Refuse("is not UTF-8, but perhaps in a code page such as Latin-1. Save it as UTF-8");

    XElement LoadInCodePage(byte[] bytes)
    {
        try
        {
            return XElement.Load(new MemoryStream(bytes));
        }
        catch (XmlException)
        {
            // No declaration names the code page. A wrong guess does no harm in a comment, and would change a rule.
            var root = XElement.Parse(Encoding.GetEncoding("ISO-8859-1").GetString(bytes).Trim());
            root.DescendantNodes().OfType<XComment>().Remove();
            return root.ToString().All(letter => letter < 0x80) ? root : throw NotUtf8();
        }
    }

    byte[] ReadBytes()
    {
        try
        {
            return File.ReadAllBytes(Path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw Refuse($"cannot be read: {exception.Message.TrimEnd('.')}");
        }
    }

    DiagnosticException Refuse(string fault) => new(Catalog.BadConfiguration($"{Path} {fault}"));
}
