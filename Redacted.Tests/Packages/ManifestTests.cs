using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace Redacted.Tests.Packages;

/// <summary>What a user sees of each package before installing it.</summary>
public class ManifestTests
{
    static readonly Dictionary<string, string> Frameworks = new()
    {
        ["netstandard2.0"] = ".NET Standard 2.0",
        ["net8.0"] = ".NET 8",
        ["net10.0"] = ".NET 10",
    };

    static IEnumerable<string> Ids =>
        Directory
            .GetDirectories(Repository.Root)
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .Where(project => File.ReadAllText(project).Contains("eng/Package.props"))
            .Select(Path.GetFileNameWithoutExtension);

    [TestCaseSource(nameof(Ids))]
    public void A_package_has_a_description_tags_of_its_own_and_a_readme(string id)
    {
        using var package = Open(id);
        var manifest = XElement.Parse(Read(package, $"{id}.nuspec"));
        string Field(string name) => manifest.Descendants().Single(field => field.Name.LocalName == name).Value;

        Assert.That(Field("description"), Does.EndWith(".").And.Length.GreaterThan(40));
        Assert.That(Field("tags"), Does.Match(@"^logging redaction secrets pii \w"));
        Assert.That(Read(package, Field("readme")), Does.StartWith($"# {id}\n").And.Contain("```"));
    }

    [TestCaseSource(nameof(Ids))]
    public void Each_of_our_assemblies_holds_its_symbols(string id)
    {
        using var package = Open(id);
        var ours = package
            .Entries.Where(entry =>
                entry.Name.StartsWith("Redacted.", StringComparison.Ordinal) && Path.GetExtension(entry.Name) == ".dll"
            )
            .ToList();
        Assert.That(ours, Is.Not.Empty);
        foreach (var entry in ours)
        {
            using var image = new MemoryStream();
            entry.Open().CopyTo(image);
            image.Position = 0;
            using var reader = new PEReader(image);
            var symbols = reader
                .ReadDebugDirectory()
                .Single(part => part.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
            using var provider = reader.ReadEmbeddedPortablePdbDebugDirectoryData(symbols);
            var metadata = provider.GetMetadataReader();
            Assert.That(
                metadata.Documents.Select(document => metadata.GetString(metadata.GetDocument(document).Name)),
                Is.Not.Empty.And.All.StartsWith("/_"),
                entry.FullName
            );
        }
    }

    [TestCaseSource(nameof(Ids))]
    public void The_readmes_name_the_oldest_framework_that_a_package_has(string id)
    {
        // The weaver has no library, and works wherever the attributes do.
        using var package = Open(id == "Redacted.Fody" ? "Redacted.Attributes" : id);
        var oldest = Frameworks
            .First(framework => package.Entries.Any(entry => entry.FullName.Contains($"/{framework.Key}/")))
            .Value;
        var row = Repository.Read("README.md").Split('\n').Where(line => line.Contains($"| `{id}` |"));
        foreach (var text in row.Append(Repository.Read($"{id}/README.md")))
        {
            Assert.That(Frameworks.Values.First(text.Contains), Is.EqualTo(oldest), text);
        }
    }

    static ZipArchive Open(string id) =>
        ZipFile.OpenRead(Path.Combine(UserFolder.Feed, $"{id}.{UserFolder.Version}.nupkg"));

    static string Read(ZipArchive package, string name)
    {
        using var reader = new StreamReader(package.GetEntry(name).Open());
        return reader.ReadToEnd();
    }
}
