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
                        é ***
                    logs/old/b 1.log.gz:3:12: named-value (high), under password
                        password=***
                    -:1:9: named-value (high), under token
                        token=***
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
                .And.Contain("a.zip: the zip archive is damaged")
        );
        Assert.That(run.Output, Does.EndWith("2 findings in 2 files, and 3 not read.\n"));
    }

    [Test]
    public void An_empty_path_is_a_missing_file() =>
        Assert.That(new Tool().Run("scan", "").Error, Does.Contain("no such file or folder"));

    [TestCase("a.bz2", "425A6831314159265359", "bzip2")]
    [TestCase("a.bz2", "425A6839314159265359", "bzip2")]
    [TestCase("a.zst", "502A4D1804000000", "zstd")]
    [TestCase("a.lz4", "02214C18", "lz4")]
    [TestCase("a.zip", "504B0708504B0304", "zip")]
    [TestCase("a.Z", "1F9D90", "compress")]
    [TestCase("a.rar", "526172211A07", "rar")]
    public void An_archive_is_refused_however_it_was_packed(string file, string start, string kind)
    {
        var run = new Tool().With(file, Convert.FromHexString(start)).Run("scan", file);
        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain($"{file}: this is a {kind} archive"));
    }

    [Test]
    public void JSON_and_SARIF_hold_the_same_findings()
    {
        var json = JsonNode.Parse(Logs().Run("scan", "logs", "missing", "--format", "JSON").Bytes);
        Assert.That(
            json["findings"][1].ToJsonString(),
            Does.StartWith(
                """{"file":"logs/old/b 1.log.gz","line":3,"column":12,"rule":"named-value","severity":"high","""
                    + """ "name":"password","text":"password=***","fingerprint":""".Trim()
            )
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
                """{"artifactLocation":{"uri":"logs/old/b%201.log.gz"},"""
                    + """ "region":{"startLine":3,"startColumn":12,"endLine":3,"endColumn":19}}""".Trim()
            )
        );
    }

    [Test]
    public void SARIF_has_what_code_scanning_needs_and_its_fingerprints_follow_neither_the_secret_nor_the_line()
    {
        static JsonNode Scan(string log, Func<Tool, string> path)
        {
            var tool = new Tool().With("logs/a.log", log);
            return JsonNode.Parse(tool.Run("scan", path(tool), "--format", "sarif").Bytes)["runs"][0];
        }

        static List<string> Fingerprints(JsonNode run) =>
            [.. run["results"].AsArray().Select(result => result["partialFingerprints"].ToJsonString())];

        var key = Planted.Pem(new Random(1));
        var first = Scan($"{key}\ntoken=a pwd=b\ntoken=a\n", _ => "./logs");
        var second = Scan($"new line\n{Planted.Pem(new Random(2))}\ntoken=other pwd=x\ntoken=y", tool => tool.Folder);
        Assert.That(Fingerprints(first), Has.Count.EqualTo(4).And.Unique.And.EqualTo(Fingerprints(second)));

        var location = first["results"][0]["locations"][0]["physicalLocation"];
        Assert.That((string)location["artifactLocation"]["uri"], Is.EqualTo("logs/a.log"));
        Assert.That((int)location["region"]["endLine"], Is.EqualTo(key.Split('\n').Length));
        var rule = first["tool"]["driver"]["rules"][1];
        Assert.That((string)rule["fullDescription"]["text"], Does.Contain("private keys"));
        Assert.That((string)rule["help"]["text"], Does.Contain("replace it"));
    }

    [Test]
    public void Git_binary_and_excluded_files_are_skipped_and_counted_but_a_log_with_zero_bytes_is_not()
    {
        var secret = "\npassword=hunter2\n"u8.ToArray();
        var tool = new Tool()
            .With(".git/config", secret)
            .With("bin/a.dll", [.. File.ReadAllBytes(Tool.Program), .. secret])
            .With("a.nupkg", "PK\u0003\u0004")
            .With("logs/old/a.log", secret)
            .With("logs/a.bak", secret)
            .With("logs/rotated.log", [.. new byte[9000], .. secret])
            .With("logs/wide.log", Encoding.Unicode.GetBytes("Ошибка входа в систему для password=hunter2 и т."));
        Assert.That(
            tool.Run("scan", ".", "--exclude", "logs/old", "--exclude", "*.bak").Output,
            Does.EndWith("2 findings in 2 files, 5 skipped (2 binary, 3 excluded).\n")
        );
    }

    [Test]
    public void Patterns_are_expanded_without_a_shell()
    {
        var tool = new Tool().With("a.log", "pwd=a").With("a.txt", "pwd=a").With("x/y/b.log", "pwd=a");
        Assert.That(
            tool.Run("scan", "*.log").Output,
            Is.EqualTo("a.log:1:5: named-value (high), under pwd\n    pwd=***\n1 finding in 1 file.\n")
        );
        Assert.That(tool.Run("scan", "**/?.log").Output, Does.Contain("x/y/b.log").And.EndWith("in 2 files.\n"));
        var none = tool.Run("scan", "*.lgo");
        Assert.That((none.ExitCode, none.Error), Is.EqualTo((2, "redacted: *.lgo: no file matches this pattern\n")));
    }

    [Test]
    [Platform("Linux")]
    public void A_long_scan_shows_a_progress_line_only_on_a_terminal_and_clears_it()
    {
        // The input lasts until the line has been seen, or for 30 seconds.
        const string OnTerminal = """
            feed='for i in $(seq 300); do echo clean; grep -qs Scanning seen && break; sleep 0.1; done'
            script -qefc "($feed) | dotnet '$0' scan -" seen > /dev/null
            """;
        var tool = new Tool();
        tool.Shell(OnTerminal).Succeeded();
        Assert.That(tool.Read("seen"), Does.Match(@"\rScanning file 1 of 1\r {20}\r\S*0 findings in 1 file\."));
        Assert.That(
            tool.Shell("(echo clean; sleep 2; echo clean) | dotnet \"$0\" scan -").Succeeded(),
            Is.EqualTo("0 findings in 1 file.")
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
    [TestCase("scan . --formt json")]
    [TestCase("scrub --inplace")]
    [TestCase("scrub --in-place")]
    [TestCase("scrub a --in-place --output b")]
    [TestCase("scrub .")]
    [TestCase("scrub a b")]
    [TestCase("wash")]
    public void A_wrong_command_line_is_an_error_and_not_a_finding(string arguments)
    {
        var run = new Tool().Run(arguments.Split(' '));
        Assert.That((run.ExitCode, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain("--help"));
    }
}
