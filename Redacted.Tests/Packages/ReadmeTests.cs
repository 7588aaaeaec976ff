using System.Text.RegularExpressions;
using static Redacted.Tests.Harness.UserFolder;

namespace Redacted.Tests.Packages;

/// <summary>Each test takes its code from the README's own text.</summary>
[Parallelizable(ParallelScope.All)]
public class ReadmeTests
{
    const string Printed = "Customer { Name = ada, Password = *** } Session { Id = 1, AccessToken = *** }";

    [Test]
    public void The_first_example_prints_what_its_comments_say()
    {
        const string Logger = """
            using Microsoft.Extensions.Logging;
            using var factory = LoggerFactory.Create(logging => logging.AddSimpleConsole(c => c.SingleLine = true));
            var logger = factory.CreateLogger("App");
            """;
        var example = Regex.Match(Repository.Read("README.md"), "(?s)```csharp\n(.+?)```").Groups[1].Value;
        var folder = new UserFolder().Project(
            "App",
            Weaver,
            example.Replace("var user", $"{Logger} var user"),
            sdk: "Microsoft.NET.Sdk.Web"
        );
        Assert.That(
            folder.BuildAndRun().Split('\n'),
            Is.EqualTo(Regex.Matches(example, "// (.+)").Select(comment => $"info: App[0] {comment.Groups[1]}"))
        );
    }

    [TestCase("Directory.Build.props")]
    [TestCase("Directory.Packages.props")]
    public void The_lines_in_the_readme_protect_a_solution_however_it_is_built(string props)
    {
        var folder = ReadmeSolution(props);

        Assert.That(folder.Dotnet("build", "All.slnx").Succeeded(), Does.Contain(" 0 Warning(s)"));
        Assert.That(folder.RunApp("src/App/bin/Debug/net10.0"), Is.EqualTo(Printed));
        Assert.That(
            folder.Read("tests/Checks/redacted-members.txt"),
            Is.EqualTo("Report format: 2\nCommonNames: Hide\nLogCalls: Mask\n")
        );
        Assert.That(
            folder.Dotnet("build", "src/App", "--no-restore", "-v:n").Succeeded(),
            Does.Not.Contain("Executing weaver").And.Contain("Skipping target \"CoreCompile\""),
            "one project is up to date after its solution"
        );

        folder.Dotnet("publish", "src/App", "-o", "one").Succeeded();
        Assert.That(folder.RunApp("one"), Is.EqualTo(Printed));

        // A Dockerfile starts clean, restores from the project files alone, and then copies the rest.
        var image = new UserFolder();
        Copy(folder, image, props, "src/App/App.csproj", "src/Domain/Domain.csproj");
        image.Dotnet("restore", "src/App").Succeeded();
        Copy(folder, image, "src/App/Code.cs", "src/App/redacted-members.txt");
        Copy(folder, image, "src/Domain/Code.cs", "src/Domain/redacted-members.txt");
        string[] publish = ["publish", "src/App", "--no-restore", "-o", "out", "-p:RedactedLockedMode=true"];
        Assert.That(image.Dotnet(publish).Failed(), Does.Contain("error RED019").And.Contain("FodyWeavers.xml"));

        Copy(folder, image, "FodyWeavers.xml");
        image.Dotnet(publish).Succeeded();
        Assert.That(image.RunApp("out"), Is.EqualTo(Printed));
    }

    static UserFolder ReadmeSolution(string props)
    {
        var files = Regex.Matches(Repository.Read("README.md"), @"(?s)```xml\s+<!-- ([\w.]+) -->(.+?)```");
        Assert.That(files, Has.Count.EqualTo(3));
        var folder = new UserFolder();
        foreach (
            var file in files.Where(file => file.Groups[1].Value == props || file.Groups[1].Value == "FodyWeavers.xml")
        )
        {
            var text = Regex.Replace(file.Groups[2].Value, "Version=\".+?\"", $"Version=\"{UserFolder.Version}\"");
            folder.Write(file.Groups[1].Value, text);
        }

        const string App = """
            var app = Microsoft.AspNetCore.Builder.WebApplication.Create();
            System.Console.WriteLine($"{new Customer("ada", "hunter2")} {new Session(1, "hunter2")}");
            record Session(int Id, string AccessToken);
            """;
        var version = props == "Directory.Packages.props" ? "VersionOverride" : "Version";
        var testPackages = $"""
            <PackageReference Include='Microsoft.NET.Test.Sdk' {version}='18.12.0' />
            <PackageReference Include='NUnit' {version}='4.6.1' />
            <ProjectReference Include='../../src/App/App.csproj' />
            """;
        const string Solution = """
            <Solution>
              <Project Path='src/App/App.csproj' />
              <Project Path='src/Domain/Domain.csproj' />
              <Project Path='tests/Checks/Checks.csproj' />
            </Solution>
            """;
        return folder
            .Write("All.slnx", Solution)
            .Project("src/Domain", "", "public record Customer(string Name, string Password);")
            .Project("src/App", Reference("Domain"), App, sdk: "Microsoft.NET.Sdk.Web")
            .Project("tests/Checks", testPackages, "class Checks { [NUnit.Framework.Test] public void Runs() { } }");
    }

    static void Copy(UserFolder from, UserFolder to, params string[] paths)
    {
        foreach (var path in paths)
        {
            to.Write(path, from.Read(path));
        }
    }
}
