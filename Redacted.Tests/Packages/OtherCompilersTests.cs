namespace Redacted.Tests.Packages;

/// <summary>Code from protoc, the Visual Basic compiler and the F# compiler.</summary>
public class OtherCompilersTests
{
    [Test]
    public void A_protobuf_message_prints_masks_and_keeps_its_wire_format()
    {
        const string Items = """
            <PackageReference Include="Google.Protobuf" Version="3.36.2" />
            <PackageReference Include="Grpc.Tools" Version="2.85.0" />
            <Protobuf Include="shop.proto" GrpcServices="None" />
            """;
        var folder = new UserFolder()
            .Project(
                "App",
                UserFolder.Weaver + Items,
                """
                using System;
                using Google.Protobuf;
                var login = new Login { Name = "ada", Password = "hunter2", Pin = 1234, Card = "hunter2-5678" };
                login.Codes.Add("hunter2");
                login.Key = ByteString.CopyFromUtf8("hunter2");
                var order = new Order { Id = 7, Login = login, Note = new() { Secret = "hunter2" } };
                order.Others["b"] = new Login { Invoice = "i-1", Password = "hunter2" };
                Console.WriteLine(login);
                Console.WriteLine(order);
                var read = Order.Parser.ParseFrom(order.ToByteArray());
                Console.WriteLine(read.Equals(order) && read.Login.Password == "hunter2" && read.Login.Pin == 1234);
                """
            )
            .Write(
                "App/shop.proto",
                """
                syntax = "proto3";
                message Login {
                  string name = 1;
                  string password = 2 [debug_redact = true];
                  int32 pin = 3 [debug_redact = true];
                  repeated string codes = 4 [debug_redact = true];
                  bytes key = 5 [debug_redact = true];
                  oneof pay { string card = 6; string invoice = 7; }
                }
                message Order {
                  message Remark { string secret = 1 [debug_redact = true]; }
                  int32 id = 1;
                  Login login = 2;
                  map<string, Login> others = 3;
                  Remark note = 4;
                }
                """
            )
            .Write("App/FodyWeavers.xml", "<Weavers><Redacted><Member Name='Card' ShowLast='4'/></Redacted></Weavers>");
        const string Login = """{ "name": "ada", "password": "***", "card": "***5678" }""";
        const string Rest =
            """ "others": { "b": { "password": "***", "invoice": "i-1" } }, "note": { "secret": "***" } }""";
        Assert.That(
            folder.BuildAndRun().Split('\n'),
            Is.EqualTo(new[] { Login, $$"""{ "id": 7, "login": {{Login}},{{Rest}}""", "True" })
        );
    }

    [Test]
    public void Visual_Basic_is_masked_in_ToString_and_at_log_calls()
    {
        var folder = Project("vbproj", "")
            .Write(
                "App/Code.vb",
                """
                Imports System.Diagnostics
                Class Card
                    <Global.Redacted.Redacted> Public Property Pin As Integer = 1234
                    <Global.Redacted.Redacted(ShowLast:=2)> Public Property Key As String = "hunter2"
                    Public Overrides Function ToString() As String
                        Return "C " & Pin & $" {Key}"
                    End Function
                End Class
                Module Program
                    Sub Main()
                        Dim card As New Card()
                        Dim key = card.Key
                        Trace.Listeners.Add(New ConsoleTraceListener())
                        Dim note As Action = Sub() Trace.WriteLine("key " & key)
                        note()
                        Console.WriteLine(card)
                    End Sub
                End Module
                """
            );
        Assert.That(folder.BuildAndRun(), Is.EqualTo("key ***r2\nC *** ***r2"));
    }

    [Test]
    public void An_FSharp_record_fails_the_build_until_it_takes_over_its_printing()
    {
        const string Main = """

            let user = { Name = "ada"; Password = "hunter2" }
            printfn "%s | %A | %s" (user.ToString()) user $"{user}"
            """;
        var folder = Project("fsproj", "<Compile Include='Code.fs' />")
            .Write("App/FodyWeavers.xml", "<Weavers><Redacted Report='report.txt'/></Weavers>")
            .Write("App/Code.fs", "type User = { Name: string; [<Redacted.Redacted>] Password: string }" + Main);
        Assert.That(folder.Build().Failed(), Does.Contain("error RED023: Code.User.Password is hidden"));
        Assert.That(
            File.ReadAllText(Path.Combine(folder.Root, "App/report.txt")),
            Does.Contain("\nCode.User.Password: not covered")
        );

        folder.Write(
            "App/Code.fs",
            """
            [<StructuredFormatDisplay("{Text}")>]
            type User =
                { Name: string; [<Redacted.Redacted>] Password: string }
                override this.ToString() = $"{this.Name} {this.Password}"
                member this.Text = this.ToString()
            """ + Main
        );
        Assert.That(folder.BuildAndRun(), Is.EqualTo("ada *** | ada *** | ada ***"));
    }

    static UserFolder Project(string extension, string items) =>
        new UserFolder().Write(
            $"App/App.{extension}",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType><NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>{UserFolder.Weaver}{items}</ItemGroup>
            </Project>
            """
        );
}
