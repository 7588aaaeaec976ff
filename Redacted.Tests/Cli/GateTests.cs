using System.Text.Json.Nodes;

namespace Redacted.Tests.Cli;

/// <summary>What a build needs in order to fail for the right findings.</summary>
public class GateTests
{
    [TestCase("ada@example.com", "medium", 1)]
    [TestCase("ada@example.com", "HIGH", 0)]
    [TestCase("token=hunter2", "high", 1)]
    [TestCase("token=hunter2", "critical", 0)]
    public void Fail_on_sets_the_lowest_severity_that_fails(string log, string severity, int exitCode)
    {
        var run = new Tool().With("a.log", log).Run("scan", "a.log", "--fail-on", severity);
        Assert.That(run.ExitCode, Is.EqualTo(exitCode));
        Assert.That(run.Output, Does.EndWith("1 finding in 1 file.\n"));
    }

    [Test]
    public void A_baseline_leaves_only_what_is_new_though_lines_move_and_times_change()
    {
        var tool = new Tool().With("a.log", "10:00:01 login password=a1\n10:00:02 sync 7f3a token=b1 ok\n");
        tool.With("known.json", tool.Run("scan", "a.log", "--format", "json").Bytes);
        Run Scan(string log) => tool.With("a.log", log).Run("scan", ".", "--baseline", "known.json");

        var again = Scan("start\n9:15:00 sync 22be01 token=b2 ok\n11:30:07 login password=a2\n");
        Assert.That(again.ExitCode, Is.Zero);
        Assert.That(again.Output, Does.StartWith("0 findings in 1 file, 2 more in the baseline"));

        var more = Scan("09:59:59 login password=c\n10:00:01 login password=a1\n10:00:03 reset secret=d\n");
        Assert.That(more.ExitCode, Is.EqualTo(1));
        Assert.That(more.Output, Does.Contain("a.log:1:25:").And.Contain("a.log:3:23:").And.Contain("2 findings"));
    }

    [Test]
    public void A_result_of_the_last_release_is_a_baseline_too()
    {
        const string Result =
            """{"findings":[{"file":"a.log","line":1,"column":5,"rule":"named-value","severity":"high"}]}""";
        var tool = new Tool().With("a.log", "pwd=a\npwd=b").With("known.json", Result);
        Assert.That(
            tool.Run("scan", "a.log", "--baseline", "known.json").Output,
            Does.StartWith("a.log:2:5").And.Contain("1 finding")
        );
    }

    [TestCase("", "it is empty")]
    [TestCase("{", "the JSON is not valid")]
    [TestCase("""{"runs":[]}""", "no result of 'redacted scan --format json'")]
    [TestCase("""{"findings":[1]}""", "no result of 'redacted scan --format json'")]
    public void A_baseline_that_is_no_result_is_an_error(string content, string cause)
    {
        var run = new Tool().With("a.log", "").With("b.json", content).Run("scan", "a.log", "--baseline", "b.json");
        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain("b.json: ").And.Contain(cause));
    }

    [Test]
    public void A_finding_shows_its_name_and_its_line_with_every_secret_masked()
    {
        var dots = new string('.', 200);
        var tool = new Tool().With("a.log", $"{dots} ada@example.com sent hunter2x9 as DB_PASSWORD=hunter2x9\t{dots}");
        var finding = JsonNode.Parse(tool.Run("scan", "a.log", "--without", "email", "--format", "json").Bytes)[
            "findings"
        ][1];
        Assert.That((string)finding["name"], Is.EqualTo("DB_PASSWORD"));
        Assert.That((string)finding["text"], Does.Match(@"^…\.{91} \*{3} sent \*{3} as DB_PASSWORD=\*{3} \.{119}…$"));
    }

    [Test]
    public void Lines_are_counted_as_grep_counts_them() =>
        Assert.That(
            new Tool().With("a.log", "10%\r50%\r100%\r\nup\rtoken=a\n").Run("scan", "a.log").Output,
            Does.StartWith("a.log:2:10: ")
        );
}
