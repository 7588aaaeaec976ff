using System.Text.Json.Nodes;
using Redacted.Tests.Cli;

namespace Redacted.Tests.Audit;

[Category("Slow")]
public class AuditCommandTests
{
    const string Source = """
        using System.Diagnostics;
        record Page<T>(string Email, [Redacted] string Word, [Unredacted] string Token);
        static class Steps
        {
            static void Show(Page<int> page) => Trace.WriteLine(page.Email);
            [System.Runtime.CompilerServices.ModuleInitializer]
            internal static void Start() => System.IO.File.WriteAllText("ran", "");
        }
        """;

    static readonly Lazy<Compiled> Woven = new(() => new Snippet(Source).Weave());

    static string Name => Path.GetFileNameWithoutExtension(Woven.Value.Path);

    [Test]
    public void The_page_has_four_parts_and_no_code_is_run()
    {
        var tool = Program();
        var run = tool.Run("audit", "bin", "--verbose");
        Assert.That(
            run.Output.Replace(Name, "App"),
            Is.EqualTo(
                """
                Hidden
                  App: 1 hidden
                    Page<T>.Word (a mark)

                Outputs
                  None

                Gaps
                  Page<T>.Token is opted out: shown ([Unredacted]).
                    at Input.cs:2

                Candidates
                  Page<T>.Email reaches Trace.WriteLine
                    at Input.cs:5
                    <Member Type="Page&lt;T&gt;" Name="Email" />

                1 hidden, 0 of 0 outputs covered, 1 gap, 1 candidate.

                """
            )
        );
        Assert.That((run.ExitCode, run.Error), Is.EqualTo((1, "")));
        Assert.That(Path.Combine(tool.Folder, "ran"), Does.Not.Exist);
    }

    [Test]
    public void Candidates_and_gaps_below_the_chosen_severity_give_exit_code_0() =>
        Assert.That(Program().Run("audit", "bin", "--fail-on", "medium").ExitCode, Is.Zero);

    [Test]
    public void Markdown_keeps_names_as_text() =>
        Assert.That(
            Program().Run("audit", "bin", "--format", "Markdown").Output,
            Does.Contain("## Candidates\n\n- Page\\<T\\>.Email reaches").And.Contain("  ```xml\n  <Member Type=")
        );

    [Test]
    public void JSON_and_SARIF_have_each_finding_with_its_place()
    {
        var json = JsonNode.Parse(Program().Run("audit", "bin", "--format", "json").Output);
        Assert.That((int)json["hidden"][0]["count"], Is.EqualTo(1));
        Assert.That((string)json["gaps"][0]["kind"], Is.EqualTo("opt-out"));
        Assert.That((int)json["candidates"][0]["places"][0]["line"], Is.EqualTo(5));

        var run = JsonNode.Parse(Program().Run("audit", "bin", "--format", "sarif").Output)["runs"][0];
        var results = run["results"].AsArray();
        Assert.That(
            results.Select(result =>
                $"{result["ruleId"]} {result["locations"][0]["physicalLocation"]["region"]["startLine"]}"
            ),
            Is.EqualTo(["opt-out 2", "personal-candidate 5"])
        );
        Assert.That(
            run["tool"]["driver"]["rules"].AsArray().Select(rule => (string)rule["id"]),
            Is.EqualTo(results.Select(result => (string)result["ruleId"]))
        );
    }

    [Test]
    public void A_native_library_and_a_missing_reference_are_named_and_stop_nothing()
    {
        var tool = Program().With("bin/native.dll", "MZ, and no more");
        File.Delete(Path.Combine(tool.Folder, "bin/Redacted.Attributes.dll"));
        var run = tool.Run("audit", "bin");
        Assert.That(run.Error, Does.Contain("native.dll is skipped").And.Contain("Redacted.Attributes is missing"));
        Assert.That(run.Output, Does.Contain("Not read\n  Redacted.Attributes").And.Contain("1 candidate."));
        Assert.That(run.ExitCode, Is.EqualTo(1));
        Assert.That(tool.Run("audit", "bin", "--strict").ExitCode, Is.EqualTo(2));
    }

    [TestCase("gone", "no such file")]
    [TestCase("notes", "holds no assembly")]
    [TestCase("notes/a.txt", "not a .NET assembly")]
    public void A_wrong_path_is_an_error_and_the_rest_is_audited(string path, string cause)
    {
        var run = Program().With("notes/a.txt", "text").Run("audit", path, "bin");
        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain($"{path}: ").And.Contain(cause));
        Assert.That(run.Output, Does.Contain("1 candidate."));
    }

    [Test]
    public void The_sample_service_is_covered()
    {
        var folder = Path.Combine(Repository.Root, "samples/WebApi/bin", Repository.Configuration, "net10.0");
        var run = new Tool().Run("audit", folder);
        Assert.That(
            run.Output,
            Does.Match(@"^Hidden\n  WebApi: \d+ hidden\n\n").And.Contain("2 of 2 outputs covered, 0 gaps")
        );
        Assert.That((run.ExitCode, run.Error), Is.EqualTo((0, "")));
    }

    static Tool Program() =>
        new Tool()
            .With($"bin/{Name}.dll", File.ReadAllBytes(Woven.Value.Path))
            .With("bin/Redacted.Attributes.dll", File.ReadAllBytes(typeof(RedactedAttribute).Assembly.Location));
}
