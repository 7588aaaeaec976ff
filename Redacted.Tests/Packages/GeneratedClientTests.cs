using static Redacted.Tests.Harness.UserFolder;

namespace Redacted.Tests.Packages;

public class GeneratedClientTests
{
    [Test]
    public void Records_that_NSwag_generates_are_hidden_by_the_tools_rules_without_being_edited()
    {
        var folder = new UserFolder().Write("api.yaml", Cli.RulesTests.Spec);
        folder
            .Dotnet("tool", "install", "Redacted.Cli", "--version", UserFolder.Version, "--tool-path", "tools")
            .Succeeded();
        var rules = folder
            .Dotnet(
                Directory.GetFiles(Path.Combine(folder.Root, "tools"), "Redacted.Cli.dll", SearchOption.AllDirectories)[
                    0
                ],
                "rules",
                "api.yaml"
            )
            .Succeeded();
        folder
            .Write("App/FodyWeavers.xml", $"<Weavers><Redacted>{rules}</Redacted></Weavers>")
            .Project(
                "App",
                Weaver + "<PackageReference Include='NSwag.MSBuild' Version='14.8.0' />",
                """
                const string Json = "{\"user_name\":\"ada\",\"pass_word\":\"hunter2\",\"hint\":\"hunter\","
                    + "\"pin\":\"hunter\",\"password\":\"hunter\",\"one.time\":\"hunter\"}";
                System.Console.WriteLine((Read<Api.Admin>(), Read<Api.Password>(), Read<Api.Body>()));
                static T Read<T>() => System.Text.Json.JsonSerializer.Deserialize<T>(Json);
                namespace Api { [Redacted.RedactedMember("Hint")] partial record Sign_up; }
                """
            )
            .Write(
                "Directory.Build.targets",
                """
                <Project><Target Name="Generate" BeforeTargets="BeforeCompile">
                  <PropertyGroup>
                    <Style>/namespace:Api /GenerateNativeRecords:true /JsonLibrary:SystemTextJson</Style>
                    <Style>$(Style) /GenerateClientClasses:false</Style>
                  </PropertyGroup>
                  <Exec Command="$(NSwagExe_Net100) openapi2csclient /input:../api.yaml /output:obj/Client.cs $(Style)" />
                  <ItemGroup><Compile Include="obj/Client.cs" /></ItemGroup>
                </Target></Project>
                """
            );
        Assert.That(
            folder.BuildAndRun(),
            Does.StartWith("(Admin { User_name = ada, Pass_word = ***, Hint = ***, Codes = ***")
                .And.Contain("Pin = ***")
                .And.Not.Contain("hunter")
        );
    }
}
