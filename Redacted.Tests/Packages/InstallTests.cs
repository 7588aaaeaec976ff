using System.IO.Compression;
using System.Xml.Linq;
using Mono.Cecil;
using static Redacted.Tests.Harness.UserFolder;

namespace Redacted.Tests.Packages;

[Parallelizable(ParallelScope.All)]
public class InstallTests
{
    /// <summary>C# 10, for the oldest compiler.</summary>
    const string Shapes = """
        using System;
        using Redacted;
        class Program
        {
            static void Main()
            {
                Console.WriteLine(new Admin<Guid>(1, "ada", "hunter2", Guid.Empty) + " " + new Pin(1234567890, 3) + " " + new Plain { Key = 7 });
                try { Fail(); } catch (Exception e) { Console.WriteLine(e.StackTrace.Contains("line 10")); }
            }
            [System.Runtime.CompilerServices.MethodImpl(8)] static void Fail() => throw new Exception();
        }
        record User(int Id, string Name, string Password) { public string Copy => Password; }
        record Admin<T>(int Id, string Name, [Redacted] string Password, T Tag) : User(Id, Name, Password);
        readonly record struct Pin([Redacted(ShowLast = 2)] int Digits, int? Tries);
        class Plain { [Redacted] public int Key; public override string ToString() => $"<{Key:X}" + Key + ">"; }
        #if !NET
        namespace System.Runtime.CompilerServices { class IsExternalInit { } }
        #endif
        """;

    const string Text =
        "Admin { Id = 1, Name = ada, Password = ***, Copy = ***, Tag = 00000000-0000-0000-0000-000000000000 } "
        + "Pin { Digits = ***90, Tries = 3 } <******>";

    const string Everything = """
        using System;
        using System.Collections.Generic;
        using System.Text.Json;
        using System.Text.Json.Serialization;
        using Microsoft.Extensions.Logging;
        using Redacted;

        var login = new Login("ada", "hunter2-1234", 7, new Device { Code = "hunter2" });
        static JsonSerializerOptions Options() => new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };
        var locked = new Context(Options().ProtectSecrets(bytes => bytes, bytes => bytes));
        Console.WriteLine(login + Scrubber.Default.Scrub(" Bearer hunter2 ada@example.com"));
        Console.WriteLine(JsonSerializer.Serialize(login.Pin, Context.Default.SecretInt32)
            + JsonSerializer.Serialize(login.Pin, new Context(Options().RevealSecrets()).SecretInt32));
        Console.WriteLine(JsonSerializer.Deserialize(JsonSerializer.Serialize(login, locked.Login), locked.Login).Pin.Reveal());
        Console.WriteLine(JsonSerializer.Serialize(login, new Context(Options().Redact()).Login));
        using var factory = LoggerFactory.Create(logging => logging.Redact().AddSimpleConsole(console => console.SingleLine = true));
        factory.CreateLogger("a").LogWarning(new ArgumentException("pwd=hunter2"), "{Login} {Token} {Map}",
            login, "hunter2", new Dictionary<string, string> { ["Cookie"] = "hunter2" });

        record Login(string UserName, [Redacted(ShowLast = 4)] string CardCode, Secret<int> Pin, Device Device);
        class Device { [Redacted, JsonPropertyName("c")] public string Code { get; set; } public int Age { get; set; } }
        [JsonSerializable(typeof(Login))] partial class Context : JsonSerializerContext;
        """;

    const string EverythingText = """
        Login { UserName = ada, CardCode = ***1234, Pin = ***, Device = Device } Bearer *** ***
        "***"7
        7
        {"user_name":"ada","card_code":"***1234","pin":"***","device":{"c":"***","age":0}}
        warn: a[0] Login { UserName = ada, CardCode = ***1234, Pin = ***, Device = Device } *** [Cookie, ***] System.ArgumentException: pwd=***
        """;

    [Test]
    public void One_package_is_all_that_a_new_user_adds()
    {
        var folder = new UserFolder().Project("App", "", Program);
        folder.Dotnet("add", "App", "package", "Redacted.Fody", "--version", UserFolder.Version).Succeeded();
        Assert.That(folder.BuildAndRun(), Is.EqualTo(Masked));
    }

    [Test]
    public void Every_target_is_woven_against_its_own_framework_and_stays_strong_named()
    {
        var folder = new UserFolder().Project(
            "App",
            Weaver,
            Shapes,
            $"""
            <TargetFrameworks>net10.0;net8.0;netstandard2.0;net48</TargetFrameworks><LangVersion>10</LangVersion>
            <UseAppHost>false</UseAppHost><RollForward>Major</RollForward>
            <SignAssembly>true</SignAssembly><AssemblyOriginatorKeyFile>{Repository.Root}/eng/Redacted.snk</AssemblyOriginatorKeyFile>
            """
        );
        folder.Build().Succeeded();
        Assert.That(folder.RunApp(), Is.EqualTo(Text + "\nTrue"));
        Assert.That(folder.RunApp("App/bin/Debug/net8.0"), Is.EqualTo(Text + "\nTrue"));
        foreach (
            var (file, core) in new[]
            {
                ("net8.0/App.dll", "System.Runtime 8"),
                ("netstandard2.0/App.dll", "netstandard 2"),
                ("net48/App.exe", "mscorlib 4"),
            }
        )
        {
            using var module = ModuleDefinition.ReadModule(Path.Combine(folder.Root, "App/bin/Debug", file));
            Assert.That(
                module
                    .AssemblyReferences.Select(reference => $"{reference.Name} {reference.Version.Major}")
                    .Where(name => !name.StartsWith("Redacted", StringComparison.Ordinal)),
                Has.Member(core).And.All.EndsWith(core[^2..]).And.None.Contain("CoreLib")
            );
            Assert.That(module.Attributes.HasFlag(ModuleAttributes.StrongNameSigned));
            Assert.That(
                module
                    .GetType("Pin")
                    .Methods.Single(method => method.Name == "ToString")
                    .Body.Instructions.Select(code => code.Operand),
                Has.Some.EqualTo("***")
            );
        }
    }

    [Test]
    public void The_oldest_compiler_with_embedded_symbols_gives_the_same_bytes_twice()
    {
        var folder = new UserFolder()
            .Project(
                "App",
                Weaver + "<PackageReference Include='Microsoft.Net.Compilers.Toolset' Version='4.0.1' />",
                Shapes,
                "<LangVersion>10</LangVersion><DebugType>embedded</DebugType><RoslynCompilerType>Custom</RoslynCompilerType>"
            )
            .Write(
                "Directory.Build.targets",
                "<Project><Target Name='NoGenerators' BeforeTargets='CoreCompile'><ItemGroup><Analyzer Remove='@(Analyzer)' /></ItemGroup></Target></Project>"
            );
        var output = Path.Combine(folder.Root, "App/bin/Release/net10.0/App.dll");
        folder.Build("-c", "Release").Succeeded();
        var first = File.ReadAllBytes(output);
        folder.Build("-c", "Release", "--no-incremental").Succeeded();
        Assert.That(File.ReadAllBytes(output), Is.EqualTo(first));
        Assert.That(folder.RunApp("App/bin/Release/net10.0"), Is.EqualTo(Text + "\nTrue"));

        using var module = ModuleDefinition.ReadModule(output);
        Assert.That(
            module
                .GetType("Pin")
                .Methods.Single(method => method.Name == "PrintMembers")
                .CustomAttributes.Select(attribute => attribute.AttributeType.Name),
            Has.No.Member("CompilerGeneratedAttribute"),
            "the old compiler was used"
        );
    }

    [Test]
    [Explicit("Needs Mono.")]
    [Category("Toolchain")]
    public void The_net48_build_passes_Monos_verifier_and_runs()
    {
        var folder = new UserFolder().Project(
            "App",
            Weaver,
            Shapes,
            "<TargetFramework>net48</TargetFramework><LangVersion>10</LangVersion>"
        );
        folder.Build().Succeeded();
        var output = Path.Combine(folder.Root, "App/bin/Debug/net48");
        Assert.That(Command.Run(output, "pedump", "--verify", "code", "App.exe").Succeeded(), Is.Empty);
        Assert.That(Command.Run(output, "mono", "App.exe").Succeeded(), Does.StartWith(Text));
    }

    [Test]
    [Explicit("Needs a C compiler and zlib.")]
    [Category("Toolchain")]
    public void Native_AOT_masks_in_text_in_JSON_and_in_logs()
    {
        var folder = new UserFolder().Project(
            "App",
            Weaver
                + Package("Redacted.Extensions.Logging")
                + "<PackageReference Include='Microsoft.Extensions.Logging.Console' Version='10.0.0' />",
            Everything,
            "<PublishAot>true</PublishAot><CppCompilerAndLinker>gcc</CppCompilerAndLinker>"
                + "<InvariantGlobalization>true</InvariantGlobalization>"
        );
        folder.Dotnet("publish", "App", "-o", "out").Succeeded();
        Assert.That(
            Command.Run(folder.Root, Path.Combine(folder.Root, "out/App")).Succeeded(),
            Is.EqualTo(EverythingText)
        );
    }

    [Test]
    public void The_run_time_packages_work_when_compiled_for_NET_8()
    {
        var folder = new UserFolder().Project(
            "App",
            Weaver
                + Package("Redacted.Extensions.Logging")
                + "<PackageReference Include='Microsoft.Extensions.Logging.Console' Version='8.0.1' />",
            Everything,
            "<TargetFramework>net8.0</TargetFramework><UseAppHost>false</UseAppHost><RollForward>Major</RollForward>"
        );
        folder.Build().Succeeded();
        Assert.That(folder.RunApp("App/bin/Debug/net8.0"), Is.EqualTo(EverythingText));
    }

    [Test]
    public void The_package_holds_the_schema_the_docs_and_the_licence()
    {
        Assert.That(
            Entries("Redacted.Fody"),
            Is.SupersetOf(["weaver/Redacted.Fody.dll", "weaver/Redacted.Fody.xcf", "README.md", "LICENSE"])
        );
        Assert.That(
            Entries("Redacted.Attributes"),
            Is.SupersetOf([
                "lib/net8.0/Redacted.Attributes.xml",
                "lib/netstandard2.0/Redacted.Attributes.xml",
                "README.md",
                "LICENSE",
            ])
        );

        static List<string> Entries(string id)
        {
            using var package = ZipFile.OpenRead(Path.Combine(Feed, $"{id}.{UserFolder.Version}.nupkg"));
            return [.. package.Entries.Select(entry => entry.FullName)];
        }
    }

    [Test]
    public void The_root_schema_matches_the_packaged_one()
    {
        var inRoot = XElement
            .Parse(Repository.Read("FodyWeavers.xsd"))
            .Descendants()
            .Single(element => (string)element.Attribute("name") == "Redacted")
            .Elements()
            .Single();
        Assert.That(
            inRoot.ToString(),
            Is.EqualTo(XElement.Parse(Repository.Read("Redacted.Fody/Redacted.Fody.xcf")).ToString())
        );
    }
}
