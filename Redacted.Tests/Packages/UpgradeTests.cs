using System.IO.Compression;
using System.Text.RegularExpressions;
using static Redacted.Tests.Harness.UserFolder;

namespace Redacted.Tests.Packages;

public class UpgradeTests
{
    [Test]
    public void The_documented_line_lifts_the_pin_of_a_library_that_was_packed_against_the_first_release()
    {
        // Only the manifests of that release matter, because the fix keeps its assemblies out of the build.
        var folder = new UserFolder();
        var feed = Directory.CreateDirectory(Path.Combine(folder.Root, "old")).FullName;
        Pack(feed, "Redacted.Attributes", "");
        Pack(feed, "Redacted.Fody", "<dependency id='Redacted.Attributes' version='[0.1.0]' />");
        Pack(feed, "Acme.Library", "<dependency id='Redacted.Fody' version='0.1.0' exclude='Build,Analyzers' />");
        var source = $"<RestoreAdditionalProjectSources>{feed}</RestoreAdditionalProjectSources>";
        var packages = "<PackageReference Include='Acme.Library' Version='0.1.0' />" + Package("Redacted.Serilog");
        folder.Project("App", packages, Program, source);
        Assert.That(folder.Dotnet("restore", "App").Failed(), Does.Contain("NU1107"));

        var fix = Regex.Match(Repository.Read("docs/upgrading.md"), "(?s)NU1107.+?(<PackageReference .+?/>)");
        var line = Regex.Replace(fix.Groups[1].Value, "Version=\".+?\"", $"Version=\"{UserFolder.Version}\"");
        folder.Project("App", packages + line, Program, source).Dotnet("build", "App").Succeeded();
        Assert.That(folder.RunApp(), Is.EqualTo(Masked));
    }

    static void Pack(string feed, string id, string dependency)
    {
        using var package = ZipFile.Open(Path.Combine(feed, $"{id}.0.1.0.nupkg"), ZipArchiveMode.Create);
        using var manifest = new StreamWriter(package.CreateEntry($"{id}.nuspec").Open());
        manifest.Write(
            $"""
            <package><metadata>
              <id>{id}</id><version>0.1.0</version><authors>A test</authors><description>A manifest.</description>
              <dependencies>{dependency}</dependencies>
            </metadata></package>
            """
        );
    }
}
