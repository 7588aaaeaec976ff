using static Redacted.Tests.Harness.UserFolder;

namespace Redacted.Tests.Packages;

public class GeneratedClientTests
{
    const string Spec = """
        openapi: 3.0.3
        info: { title: Accounts, version: "1" }
        paths: {}
        components:
          schemas:
            sign_up:
              type: object
              properties:
                user_name: { type: string }
                pass_word: { type: string, format: password }
                hint: { type: string }
        """;

    [Test]
    public void Records_that_NSwag_generates_are_hidden_without_being_edited()
    {
        var folder = new UserFolder().Write("api.yaml", Spec).Project(
            "App",
            Weaver + "<PackageReference Include='NSwag.MSBuild' Version='14.8.0' />",
            """
            System.Console.WriteLine(System.Text.Json.JsonSerializer.Deserialize<Api.Sign_up>("{\"user_name\":\"ada\",\"pass_word\":\"hunter2\",\"hint\":\"hunter\"}"));
            namespace Api { [Redacted.RedactedMember("Hint")] partial record Sign_up; }
            """)
            .Write("Directory.Build.targets", """
                <Project><Target Name="Generate" BeforeTargets="BeforeCompile">
                  <Exec Command="$(NSwagExe_Net100) openapi2csclient /input:../api.yaml /output:obj/Client.cs /namespace:Api /GenerateNativeRecords:true /JsonLibrary:SystemTextJson /GenerateClientClasses:false" />
                  <ItemGroup><Compile Include="obj/Client.cs" /></ItemGroup>
                </Target></Project>
                """);
        folder.Write("App/FodyWeavers.xml", "<Weavers><Redacted><Member Type='Api.*' Name='password' /></Redacted></Weavers>");
        Assert.That(folder.BuildAndRun(), Does.StartWith("Sign_up { User_name = ada, Pass_word = ***, Hint = ***").And.Not.Contain("hunter"));
    }
}
