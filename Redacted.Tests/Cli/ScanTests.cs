using System.Text;
using System.Text.Json.Nodes;

namespace Redacted.Tests.Cli;

[Platform(Exclude = "Win", Reason = "The file names and separators are those of Unix.")]
public class ScanTests
{
    static Tool Logs() =>
        new Tool()
            .With("logs/clean.log", "token expired\n")
            .With(
                "logs/old/b 1.log.gz",
                Tool.Gzip([0xFF, 0xFE, .. Encoding.Unicode.GetBytes("é ada@example.com\r\n\r\n  password=hunter2")])
            );

    [Test]
    public void Findings_are_listed_by_place_and_the_exit_code_tells_the_outcome()
    {
        var tool = Logs();
        Directory.CreateSymbolicLink(Path.Combine(tool.Folder, "logs/loop"), "..");
        var run = tool.Pipe("a\rtoken=hunter2"u8.ToArray(), "scan", "logs", "-");
        Assert.That(
            (run.ExitCode, run.Error, run.Output),
            Is.EqualTo(
                (
                    1,
                    "",
                    """
                    logs/old/b 1.log.gz:1:3: email (medium)
                    logs/old/b 1.log.gz:3:12: named-value (high)
                    -:2:7: named-value (high)
                    3 findings in 3 files.

                    """
                )
            )
        );
        Assert.That(tool.Run("scan", "logs/clean.log").ExitCode, Is.Zero);
    }

    [Test]
    public void What_cannot_be_read_is_reported_and_the_rest_is_scanned()
    {
        var run = Logs()
            .With("cut.gz", Tool.Gzip(new byte[100_000])[..100])
            .With("a.zip", "PK\u0003\u0004")
            .Run("scan", "missing", "cut.gz", "a.zip", "logs");
        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(
            run.Error,
            Does.Contain("missing: no such file")
                .And.Contain("cut.gz: the gzip data is damaged")
                .And.Contain("a.zip: this is a zip archive")
        );
        Assert.That(run.Output, Does.EndWith("2 findings in 2 files, and 3 not read.\n"));
    }

    [Test]
    public void JSON_and_SARIF_hold_the_same_findings()
    {
        var json = JsonNode.Parse(Logs().Run("scan", "logs", "missing", "--format", "JSON").Bytes);
        Assert.That(
            json["findings"][1].ToJsonString(),
            Is.EqualTo("""{"file":"logs/old/b 1.log.gz","line":3,"column":12,"rule":"named-value","severity":"high"}""")
        );
        Assert.That(json["summary"].ToJsonString(), Is.EqualTo("""{"files":2,"findings":2,"errors":1}"""));

        var sarif = JsonNode.Parse(Logs().Run("scan", "logs", "--format", "sarif").Bytes)["runs"][0];
        Assert.That(
            sarif["results"].AsArray().Select(result => $"{result["ruleId"]} {result["level"]}"),
            Is.EqualTo(["email warning", "named-value error"])
        );
        Assert.That(
            sarif["results"][1]["locations"][0]["physicalLocation"].ToJsonString(),
            Is.EqualTo(
                """{"artifactLocation":{"uri":"logs/old/b%201.log.gz"},"region":{"startLine":3,"startColumn":12}}"""
            )
        );
    }

    [Test]
    public void A_file_name_brings_no_secret_and_no_control_character([Values("text", "json", "sarif")] string format)
    {
        var run = new Tool()
            .With("d/\e[2J\u202Etoken=hunter2", "\e[2J password=hunter2")
            .Run("scan", "d", "gone\e[2J", "--format", format);
        Assert.That(
            run.Output + run.Error,
            Does.Contain("named-value").And.Not.Contain("hunter2").And.Not.Match("[\e\u202E]")
        );
    }

    [TestCase("scan")]
    [TestCase("scan . --format xml")]
    [TestCase("scan . --without mail")]
    [TestCase("scrub a b")]
    [TestCase("wash")]
    public void A_wrong_command_line_is_an_error_and_not_a_finding(string arguments)
    {
        var run = new Tool().Run(arguments.Split(' '));
        Assert.That((run.ExitCode, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain("--help"));
    }
}
