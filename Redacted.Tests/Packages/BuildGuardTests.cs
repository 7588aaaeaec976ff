using System.Text;
using static Redacted.Tests.Harness.UserFolder;

namespace Redacted.Tests.Packages;

[Parallelizable(ParallelScope.All)]
public class BuildGuardTests
{
    const string Unmarked =
        "System.Console.WriteLine(new User(\"a\", \"b\", \"c\")); record User(string A, string B, string C);";

    [Test]
    public void A_project_that_gets_the_attributes_through_a_library_fails_only_when_it_has_something_to_hide()
    {
        var folder = new UserFolder()
            .Project(
                "Lib",
                Weaver,
                "public record Login([Redacted.Redacted] string Pw); [Redacted.Redacted] public interface ISecret;"
            )
            .Project(
                "App",
                Reference("Lib"),
                "var a = new Admin(\"hunter2\"); System.Console.WriteLine(a.Pw.Length > 0 ? a : null); record Admin(string Pw) : Login(Pw);"
            );
        Assert.That(folder.BuildAndRun(), Is.EqualTo("Admin { Pw = *** }"));

        foreach (
            var source in new[]
            {
                Program,
                "return; record Key(string Value) : ISecret;",
                "return; record View(Login L) { public string Text => L.Pw; }",
            }
        )
        {
            Assert.That(
                folder.Write("App/Code.cs", source).Build().Failed(),
                Does.Contain("RED012").And.Contain("<PackageReference Include=\"Redacted.Fody\"")
            );
        }
    }

    [Test]
    public void A_configuration_for_another_weaver_does_not_switch_us_off()
    {
        var folder = new UserFolder()
            .Project(
                "App",
                Weaver + "<PackageReference Include='PropertyChanged.Fody' Version='4.1.0' />",
                """
                var model = new Model();
                model.PropertyChanged += (_, e) => System.Console.Write(e.PropertyName + " ");
                model.Pw = "hunter2";
                System.Console.Write(model);
                record Model : System.ComponentModel.INotifyPropertyChanged
                {
                    public event System.ComponentModel.PropertyChangedEventHandler PropertyChanged;
                    public string Name { get; set; } = "ada";
                    [Redacted.Redacted] public string Pw { get; set; }
                }
                """,
                "<NoWarn>CS0067</NoWarn><FodyTreatWarningsAsErrors>false</FodyTreatWarningsAsErrors>"
            )
            .Write("App/FodyWeavers.xml", "<Weavers><PropertyChanged/><!-- <Redacted/> --></Weavers>");
        folder.Build().Succeeded();
        Assert.That(folder.RunApp(), Is.EqualTo("Pw Model { Name = ada, Pw = *** }"));
    }

    [Test]
    public void A_failed_weave_fails_again_until_it_is_fixed()
    {
        var folder = new UserFolder().Project("App", Weaver, Program.Replace("Redacted]", "Redacted(ShowLast = -1)]"));
        Assert.That(folder.Build().Failed(), Does.Contain("Code.cs(1,").And.Contain("RED002"));
        Assert.That(folder.Build().Failed(), Does.Contain("RED002"));
        Assert.That(folder.Dotnet("publish", "App", "--no-build", "-c", "Debug").Failed(), Does.Contain("RED012"));
        Assert.That(folder.Dotnet("pack", "App", "--no-build", "-c", "Debug").ExitCode, Is.Not.Zero);
        Assert.That(folder.Write("App/Code.cs", Program).BuildAndRun(), Is.EqualTo(Masked));
    }

    [Test]
    public void Disabling_Fody_or_cancelling_leaves_no_unwoven_assembly_behind()
    {
        var folder = new UserFolder()
            .Project("App", Weaver, Program)
            .Write(
                "Directory.Build.targets",
                "<Project><Target Name='Cancel' BeforeTargets='FodyTarget' Condition=\"'$(Cancel)' != ''\"><Error Text='cancelled' /></Target></Project>"
            );
        Assert.That(
            folder.Build("-p:DisableFody=true").Failed(),
            Does.Contain("error RED012").And.Contain("DisableFody")
        );
        Assert.That(
            folder.Build("-p:DisableFody=true", "-p:RedactedAllowUnwoven=true").Succeeded(),
            Does.Contain("warning RED012")
        );
        Assert.That(folder.Build("-p:DisableFody=true").Failed(), Does.Contain("error RED012"));
        Assert.That(folder.BuildAndRun(), Is.EqualTo(Masked));

        File.Delete(Path.Combine(folder.Root, "App/obj/Debug/net10.0/App.dll"));
        Assert.That(folder.Build("-p:Cancel=true").Failed(), Does.Contain("cancelled"));
        Assert.That(folder.BuildAndRun(), Is.EqualTo(Masked));
    }

    [Test]
    public void A_library_that_keeps_the_package_private_is_told_the_fix()
    {
        var hidden = Weaver.Replace("/>", "PrivateAssets='all' />");
        const string Library = "public record User([Redacted.Redacted] string Pw);";
        var folder = new UserFolder()
            .Project("Lib", hidden, Library)
            .Project(
                "App",
                Reference("Lib"),
                "var u = new User(\"x\"); System.Console.Write(System.Text.Json.JsonSerializer.Serialize(u) + u);"
            );
        Assert.That(
            folder.Build().Failed(),
            Does.Contain("RED013").And.Contain("<PackageReference Include=\"Redacted.Attributes\"")
        );

        folder.Project("Lib", hidden + Package("Redacted.Attributes"), Library).Dotnet("build", "App").Succeeded();
        Assert.That(folder.RunApp(), Is.EqualTo("{\"Pw\":\"x\"}User { Pw = *** }"));
    }

    [Test]
    public void A_program_that_keeps_the_package_private_still_publishes_the_attributes()
    {
        var folder = new UserFolder().Project(
            "App",
            Weaver.Replace("/>", "PrivateAssets='all' />"),
            Program.Replace("Redacted]", "Redacted(ShowLast = 9)]")
        );
        folder.Dotnet("publish", "App", "-o", "out").Succeeded();
        Assert.That(folder.RunApp("out"), Is.EqualTo(Masked));
    }

    [Test]
    public void The_attributes_alone_fail_each_target_but_not_a_design_time_build()
    {
        var folder = new UserFolder().Project(
            "App",
            Package("Redacted.Attributes"),
            Program,
            "<TargetFrameworks>net10.0;net8.0</TargetFrameworks><UseAppHost>false</UseAppHost>"
        );
        Assert.That(
            folder.Build().Failed(),
            Does.Match("RED012.*TargetFramework=net8.0").And.Match("RED012.*TargetFramework=net10.0")
        );
        Assert.That(
            folder
                .Dotnet(
                    "msbuild",
                    "App",
                    "-t:Compile",
                    "-p:TargetFramework=net10.0;DesignTimeBuild=true;SkipCompilerExecution=true;ProvideCommandLineArgs=true"
                )
                .Succeeded(),
            Does.Not.Contain("RED0")
        );
    }

    [Test]
    public void Each_source_of_configuration_takes_effect_in_the_next_build_and_an_unchanged_build_compiles_nothing()
    {
        var folder = new UserFolder().Project("App", Weaver, Unmarked);
        Assert.That(folder.BuildAndRun(), Is.EqualTo("User { A = a, B = b, C = c }"));
        Assert.That(
            folder.Write("FodyWeavers.xml", Rule("A"), Encoding.Unicode).BuildAndRun(),
            Is.EqualTo("User { A = ***, B = b, C = c }")
        );
        Assert.That(
            folder.Build("-v:n").Succeeded(),
            Does.Contain("Skipping target \"CoreCompile\"").And.Contain("Skipping target \"RedactedCheck\"")
        );
        Assert.That(
            folder.Write("FodyWeavers.xml", Rule("B"), Encoding.UTF8).BuildAndRun(),
            Is.EqualTo("User { A = a, B = ***, C = c }")
        );
        Assert.That(folder.Build("-p:DisableFody=true").Failed(), Does.Contain("RED012").And.Contain("User.B"));
        Assert.That(
            folder
                .Project("App", Weaver, Unmarked, $"<WeaverConfiguration>{Rule("C")}</WeaverConfiguration>")
                .BuildAndRun(),
            Is.EqualTo("User { A = a, B = b, C = *** }")
        );
        Assert.That(
            folder.BuildAndRun($"-p:WeaverConfiguration={Rule("A")}"),
            Is.EqualTo("User { A = ***, B = b, C = c }")
        );
    }

    [Test]
    public void A_new_rule_in_a_library_reaches_the_project_above_it()
    {
        var folder = new UserFolder()
            .Project("Lib", Weaver, "public record Login(string A);")
            .Project(
                "App",
                Weaver + Reference("Lib"),
                "System.Console.WriteLine(new Admin(\"x\")); record Admin(string Key) : Login(Key);"
            );
        Assert.That(folder.BuildAndRun(), Is.EqualTo("Admin { A = x, Key = x }"));
        Assert.That(
            folder.Write("Lib/FodyWeavers.xml", Rule("A")).BuildAndRun(),
            Is.EqualTo("Admin { A = ***, Key = *** }")
        );
        Assert.That(
            folder.Write("Lib/FodyWeavers.xml", "<Weavers><Redacted/><Redacted/></Weavers>").Build().Failed(),
            Does.Contain("RED001").And.Contain("more than once")
        );
    }

    [Test]
    public async Task Hot_reload_stays_masked_and_warns()
    {
        const string Looping = """
            while (true) { System.Console.WriteLine(new User("hunter2")); System.Threading.Thread.Sleep(200); }
            record User([Redacted.Redacted] string Pw)
            {
            }
            """;
        var folder = new UserFolder().Project("App", Weaver, Looping);
        using var watch = Command.Start(Path.Combine(folder.Root, "App"), "dotnet", "watch", "--non-interactive");
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        var lines = new System.Collections.Concurrent.ConcurrentQueue<string>();
        watch.OutputDataReceived += (_, line) => lines.Enqueue("out " + line.Data);
        watch.ErrorDataReceived += (_, line) => lines.Enqueue("err " + line.Data);
        watch.BeginOutputReadLine();
        watch.BeginErrorReadLine();
        try
        {
            await Until(() => lines.Count(IsRecord) > 20);
            folder.Write("App/Code.cs", Looping.Replace("{\n}", "{\npublic int Added { get; init; }\n}"));
            await Until(() =>
                lines
                    .SkipWhile(line =>
                        !line.StartsWith("err warning RED017: Hot reload changed User", StringComparison.Ordinal)
                    )
                    .Count(IsRecord) > 2
            );
        }
        finally
        {
            watch.Kill(entireProcessTree: true);
        }

        Assert.That(lines, Has.None.Contain(Expect.Secret));

        static bool IsRecord(string line) => line.StartsWith("out User {", StringComparison.Ordinal);

        async Task Until(Func<bool> condition)
        {
            while (!condition())
            {
                Assert.That(patience.IsCancellationRequested || watch.HasExited, Is.False, () =>
                    string.Join("\n", lines.Distinct())
                );
                await Task.Delay(100);
            }
        }
    }

    static string Rule(string name) => $"<Weavers><Redacted><Member Name='{name}'/></Redacted></Weavers>";
}
