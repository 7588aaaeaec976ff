namespace Redacted.Tests.Packages;

/// <summary>The SDK's own projects get no message under the setting that we recommend.</summary>
public class TemplateTests
{
    // The first has the most code about accounts. The others take minutes together.
    [TestCase("blazor --auth Individual")]
    [TestCase("webapp --auth Individual", Explicit = true)]
    [TestCase("mvc --auth Individual", Explicit = true)]
    [TestCase("blazorwasm --auth Individual", Explicit = true)]
    [TestCase("blazorwasm", Explicit = true)]
    [TestCase("blazor", Explicit = true)]
    [TestCase("webapp", Explicit = true)]
    [TestCase("mvc", Explicit = true)]
    [TestCase("web", Explicit = true)]
    [TestCase("webapi", Explicit = true)]
    [TestCase("webapiaot", Explicit = true)]
    [TestCase("grpc", Explicit = true)]
    [TestCase("worker", Explicit = true)]
    public void A_template_builds_with_no_message_of_ours(string template)
    {
        var folder = new UserFolder()
            .Write("FodyWeavers.xml", "<Weavers><Redacted CommonNames='Hide' Report='report.txt'/></Weavers>")
            .Write(
                "Directory.Build.props",
                $"<Project><PropertyGroup><NuGetAudit>false</NuGetAudit></PropertyGroup><ItemGroup>{UserFolder.Weaver}</ItemGroup></Project>"
            );
        folder.Dotnet(["new", .. template.Split(' '), "-o", "Shop", "--no-restore", "--no-update-check"]).Succeeded();

        // On a compiler server that has built other projects, Razor fails to parse the account pages, also without us.
        Assert.That(
            folder.Dotnet("build", "Shop", "-p:UseSharedCompilation=false").Succeeded(),
            Does.Not.Match(@"RED\d{3}")
        );
        Assert.That(Directory.GetFiles(folder.Root, "report.txt", SearchOption.AllDirectories), Is.Not.Empty);
    }
}
