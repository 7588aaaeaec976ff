using System.IO.Compression;
using System.Text.RegularExpressions;
using static Redacted.Tests.Harness.UserFolder;

namespace Redacted.Tests.Packages;

[Parallelizable(ParallelScope.All)]
public class SolutionTests
{
    const string Unmarked = "System.Console.WriteLine(new User(\"a\", \"b\")); record User(string A, string B);";

    [Test]
    public void Rules_are_found_past_other_weavers_files_in_any_letter_case_or_where_a_property_says()
    {
        var folder = new UserFolder()
            .Project("src/App", Weaver, Unmarked)
            .Write("fodyweavers.XML", Rules("<Member Name='A' Mask='$(x);%41\\' />"))
            .Write("src/FodyWeavers.xml", "<Weavers><PropertyChanged /></Weavers>")
            .Write("rules/Named.xml", Rules("<Member Name='B' />"));
        folder.Dotnet("build", "src/App").Succeeded();
        Assert.That(folder.RunApp("src/App/bin/Debug/net10.0"), Is.EqualTo("User { A = $(x);%41\\, B = b }"));

        string[] build = ["build", "src/App", "--no-restore"];
        folder.Dotnet([.. build, "-p:ProjectWeaverXml=..\\..\\rules\\Named.xml"]).Succeeded();
        Assert.That(folder.RunApp("src/App/bin/Debug/net10.0"), Is.EqualTo("User { A = a, B = *** }"));
        Assert.That(
            folder.Dotnet([.. build, "-p:ProjectWeaverXml=Gone.xml"]).Failed(),
            Does.Contain("error RED001").And.Contain("Gone.xml")
        );
    }

    [Test]
    public void Rules_that_only_a_solution_build_finds_are_used_and_warned_of()
    {
        var folder = new UserFolder()
            .Project("App", Weaver, Unmarked, "<WarningsNotAsErrors>RED018</WarningsNotAsErrors>")
            .Write("build/All.slnx", "<Solution><Project Path='../App/App.csproj' /></Solution>")
            .Write("build/FodyWeavers.xml", Rules("<Member Name='A' />"));
        Assert.That(folder.Dotnet("build", "build/All.slnx").Succeeded(), Does.Contain("warning RED018"));
        Assert.That(folder.RunApp(), Is.EqualTo("User { A = ***, B = b }"));
    }

    [Test]
    public void A_global_package_reference_masks_and_only_a_packed_library_needs_one_more_line()
    {
        var folder = new UserFolder()
            .Write(
                "Directory.Packages.props",
                $"""
                <Project>
                  <PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup>
                  <ItemGroup>
                    <GlobalPackageReference Include="Redacted.Fody" Version="{UserFolder.Version}" />
                  </ItemGroup>
                </Project>
                """
            )
            .Project("Lib", "", "public record Card([Redacted.Redacted(ShowLast = 2)] string Number);")
            .Project("App", Reference("Lib"), "System.Console.Write(new Card(\"1234567890\"));" + Program);
        folder.Dotnet("publish", "App", "-o", "out").Succeeded();
        Assert.That(folder.RunApp("out"), Is.EqualTo("Card { Number = ***90 }" + Masked));
        Assert.That(
            folder.Dotnet("pack", "Lib", "--no-build").Failed(),
            Does.Contain("error RED013").And.Contain("<PackageReference Include=\"Redacted.Attributes\" />")
        );
    }

    [Test]
    public void A_project_that_compiles_nothing_builds_even_in_locked_mode()
    {
        var folder = new UserFolder().Write(
            "App/App.csproj",
            $"""
            <Project Sdk="Microsoft.Build.NoTargets/3.7.56">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><NuGetAudit>false</NuGetAudit></PropertyGroup>
              <ItemGroup>{Weaver}</ItemGroup>
            </Project>
            """
        );
        Assert.That(folder.Build("-p:RedactedLockedMode=true").Succeeded(), Does.Contain(" 0 Warning(s)"));
    }

    [Test]
    public void No_package_pins_the_attributes()
    {
        var ranges = Directory
            .GetFiles(Feed, "*.nupkg")
            .SelectMany(package => Regex.Matches(Manifest(package), "id=\"Redacted.Attributes\" version=\"(.+?)\""))
            .Select(match => match.Groups[1].Value);
        Assert.That(ranges, Is.Not.Empty.And.All.EqualTo(UserFolder.Version));
    }

    static string Rules(string rules) => $"<Weavers><Redacted>{rules}</Redacted></Weavers>";

    static string Manifest(string package)
    {
        using var archive = ZipFile.OpenRead(package);
        var entry = archive.Entries.Single(entry => Path.GetExtension(entry.Name) == ".nuspec");
        using var reader = new StreamReader(entry.Open());
        return reader.ReadToEnd();
    }
}
