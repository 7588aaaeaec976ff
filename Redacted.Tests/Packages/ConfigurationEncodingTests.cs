using System.Text;
using static Redacted.Tests.Harness.UserFolder;

namespace Redacted.Tests.Packages;

public class ConfigurationEncodingTests
{
    const string Code = "System.Console.WriteLine(new User(\"a\", \"b\")); record User(string A, string Größe);";
    const string NotUtf8 = "error RED001.*FodyWeavers.xml is not UTF-8.*Save it as UTF-8";
    const string Declaration = "<?xml version='1.0' encoding='utf-8'?>";

    [Test]
    public void A_file_in_another_encoding_is_read_or_gets_its_cause_named()
    {
        var folder = new UserFolder().Project("App", Weaver, Code);
        UserFolder With(string path, string name, Encoding encoding, string declaration = Declaration) =>
            folder.Write(
                path,
                $"{declaration}<Weavers><!-- für alle --><Redacted><Member Name='{name}' /></Redacted></Weavers>",
                encoding
            );

        var unmarked = new UnicodeEncoding(bigEndian: false, byteOrderMark: false);
        Assert.That(
            With("App/Rules.xml", "Größe", unmarked).BuildAndRun("-p:ProjectWeaverXml=Rules.xml"),
            Does.EndWith("= *** }")
        );
        Assert.That(With("FodyWeavers.xml", "A", Encoding.Latin1).BuildAndRun(), Does.Contain("A = ***"));
        Assert.That(
            With("FodyWeavers.xml", "Größe", Encoding.Latin1, Declaration.Replace("utf-8", "ISO-8859-1")).BuildAndRun(),
            Does.EndWith("= *** }")
        );
        Assert.That(With("FodyWeavers.xml", "Größe", Encoding.Latin1).Build().Failed(), Does.Match(NotUtf8));
        With("FodyWeavers.xml", "A", Encoding.UTF8);
        Assert.That(With("App/FodyWeavers.xml", "A", Encoding.Latin1).Build().Failed(), Does.Match(NotUtf8));
        Assert.That(
            With("App/FodyWeavers.xml", "A", unmarked).Build().Failed(),
            Does.Match("error RED.*FodyWeavers.xml is UTF-16 with no byte order mark")
        );
    }
}
