using System.Text;

namespace Redacted.Tests.Cli;

public class ConfigTests
{
    const string Config = """
        {
          // What this shop hides, and what it does not.
          "names": ["*Voucher"],
          "allowedNames": ["csrf_token", "DB_PASS"],
          "patterns": [{ "name": "staff", "regex": "EMP-(?<secret>\\d{6})", "replacement": "[id]", "severity": "Low" }],
          "allowedValues": ["changeme", "größe"],
          "AllowedPatterns": [".+@example\\.com"],
          "exclude": ["./logs/old", "*.bak"],
        }
        """;

    const string Log = """
        gift_voucher=12 --voucher abc csrf_token=a DB_PASS=a token=a EMP-123456
        password=changeme pwd=größe password=changeme2 ada@example.com ada@example.com.test
        """;

    [Test]
    public void Names_patterns_and_allowed_values_steer_the_scrubber([Values("utf-8", "utf-16")] string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var tool = new Tool()
            .With("c.json", [.. encoding.GetPreamble(), .. encoding.GetBytes(Config)])
            .With("a.log", Log);
        Assert.That(
            tool.Run("scrub", "a.log", "--config", "c.json").Output,
            Is.EqualTo(
                """
                gift_voucher=*** --voucher *** csrf_token=a DB_PASS=a token=*** EMP-[id]
                password=changeme pwd=größe password=*** ada@example.com ***
                """
            )
        );
    }

    [Test]
    public void A_pattern_sees_every_kind_of_line_end_alike([Values("\n", "\r\n", "\r")] string end)
    {
        var tool = new Tool()
            .With(
                "c.json",
                """{"patterns": [{"name": "a", "regex": "=(?<secret>.*)"}, {"name": "b", "regex": "^N[0-9]$"}]}"""
            )
            .With("a.log", $"a{end}N1{end}id=x y{end}N2{end}");
        Assert.That(
            tool.Run("scrub", "a.log", "--config", "c.json").Bytes,
            Is.EqualTo(Encoding.UTF8.GetBytes($"a{end}***{end}id=***{end}***{end}"))
        );
    }

    [Test]
    public void A_pattern_reports_under_its_name_and_paths_are_excluded_from_the_files_folder()
    {
        var tool = new Tool().With("app/c.json", Config).With("app/logs/old/a.log", Log).With("app/logs/a.bak", Log);
        Assert.That(
            tool.With("app/logs/b.log", "EMP-123456").Run("scan", "app/logs", "--config", "app/c.json").Output,
            Does.EndWith(
                "b.log:1:5: staff (low)\n    EMP-[id]\n1 finding in 1 file, 2 skipped (0 binary, 2 excluded).\n"
            )
        );
    }

    [TestCase("""{"nmaes": []}""", "there is no key 'nmaes'. The keys are names,")]
    [TestCase("""{"names": "a"}""", "'names' must be a list")]
    [TestCase("""{"allowedValues": [1234]}""", "allowedValues[0] must be a string")]
    [TestCase("""{"patterns": [{"regex": "a"}]}""", "patterns[0] needs a name and a regex")]
    [TestCase("""{"patterns": [{"name": "a", "regex": "("}]}""", "patterns[0].regex is not a valid regular")]
    [TestCase("""{"patterns": [{"name": "a", "regex": "\bx"}]}""", "patterns[0].regex has a backspace")]
    [TestCase("""{"allowedValues": [hunter2]}""", "the JSON is not valid at line 1, byte 20")]
    [TestCase("""{"allowedValues": ["größe"]}""", "its encoding is not UTF-8 at line 1")]
    [TestCase("""{"exclude": ["./a\u0000b"]}""", "Null character in path")]
    public void A_fault_is_named_and_nothing_is_written(string config, string cause)
    {
        var tool = new Tool().With("c.json", Encoding.Latin1.GetBytes(config)).With("a.log", Log);
        var run = tool.Run("scrub", "a.log", "--config", "c.json");
        Assert.That((run.ExitCode, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.StartWith($"redacted: c.json: {cause}").And.Not.Contain("hunter2"));
    }
}
