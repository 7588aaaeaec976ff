using System.Text.RegularExpressions;
using Redacted.Tests.AspNetCore;

namespace Redacted.Tests.Cli;

[Platform(Exclude = "Win", Reason = "The examples are for a Unix shell.")]
public class ManualTests
{
    static IEnumerable<string> Blocks(string language) =>
        Example.Sections("docs/reference/tool.md").SelectMany(section => section.Blocks[language]);

    /// <summary>What <c>cat</c> shows is written to the file, for the commands after it.</summary>
    [Test]
    public void The_commands_print_what_the_page_says()
    {
        var tool = new Tool();
        var steps = Blocks("console").SelectMany(block => Regex.Split(block, @"(?m)^\$ ").Skip(1)).ToList();
        Assert.That(steps, Is.Not.Empty);
        foreach (var step in steps.Select(step => (step + "\n").Split('\n', 2)))
        {
            var (command, printed) = (step[0], step[1].Trim());
            if (command.Split(' ') is ["cat", var file])
            {
                tool.With(file, printed + "\n");
                continue;
            }

            Assert.That(
                tool.Shell(command.Replace("redacted ", "dotnet \"$0\" ")).Output,
                Is.EqualTo(printed),
                command
            );
        }
    }

    [Test]
    public void The_example_of_a_configuration_works()
    {
        var tool = new Tool()
            .With("redacted.json", Blocks("json").Single())
            .With("a.log", "GiftVoucher=a csrf_token=b EMP-123456 ada@example.com");
        Assert.That(
            tool.Run("scrub", "a.log", "--config", "redacted.json").Output,
            Is.EqualTo("GiftVoucher=*** csrf_token=b EMP-[id] ada@example.com")
        );
    }
}
