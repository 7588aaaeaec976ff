using System.Text;

namespace Redacted.Tests.Cli;

[Platform(Exclude = "Win", Reason = "The tests set variables as a Unix shell does.")]
public class KnownValueTests
{
    const string Planted = "plum tree/42";

    static Tool Logs() =>
        new Tool()
            .With("logs/planted.txt", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes($"\r\n{Planted} \r\n")])
            .With(
                "logs/a.log",
                $"GET /a/plum%20tree/42\nbody {Convert.ToBase64String("ada=plum tree/42"u8)}\nsaw orchard-77\n"
            );

    [Test]
    public void A_finding_names_the_line_or_the_variable_and_never_the_value(
        [Values("text", "json", "sarif")] string format
    )
    {
        var output = Logs()
            .Shell(
                "MY_TEST_PASSWORD=orchard-77 dotnet \"$0\" scan logs --secrets-file logs/planted.txt "
                    + $"--secrets-from-env 'MY_*_password' --format {format}"
            )
            .Failed();
        Assert.That(
            output,
            Does.Contain("known-value").And.Contain("logs/planted.txt, line 2").And.Contain("MY_TEST_PASSWORD")
        );
        Assert.That(output, Does.Not.Contain("plum").And.Not.Contain("orchard").And.Not.Contain("cGx1bSB0"));
    }

    [Test]
    public void Scrub_masks_the_values_and_leaves_their_file_alone()
    {
        var tool = Logs();
        tool.Run("scrub", "--in-place", "logs", "--secrets-file", "logs/planted.txt");
        Assert.That(tool.Read("logs/a.log"), Is.EqualTo("GET /a/***\nbody YWRhP***==\nsaw orchard-77\n"));
        Assert.That(tool.Read("logs/planted.txt"), Does.Contain(Planted));
    }

    [TestCase("--secrets-file short.txt", "short.txt: the value at line 2 has fewer than 8 characters")]
    [TestCase("--secrets-file empty.txt", "empty.txt: it has no values")]
    [TestCase("--secrets-file gone.txt", "gone.txt: no such file")]
    [TestCase("--secrets-from-env 'MY_NO_*'", "no environment variable that matches 'MY_NO_*'")]
    [TestCase("--secrets-from-env 'MY_HOST'", "MY_HOST is not looked for: its value is common in logs")]
    public void A_test_that_would_look_for_nothing_is_an_error(string options, string cause)
    {
        var tool = new Tool().With("a.log", "clean").With("short.txt", $"{Planted}\nplum42").With("empty.txt", "\n");
        var output = tool.Shell($"MY_HOST=localhost dotnet \"$0\" scan a.log {options}; echo exit $?").Succeeded();
        Assert.That(output, Does.Contain(cause).And.Contain("exit 2").And.Not.Contain("plum"));
    }
}
