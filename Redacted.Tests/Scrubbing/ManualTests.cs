using System.Text.RegularExpressions;
using Redacted.Tests.AspNetCore;

namespace Redacted.Tests.Scrubbing;

[NonParallelizable]
public class ManualTests
{
    const string Page = "docs/reference/scrubber.md";

    static IEnumerable<TestCaseData> Programs =>
        from section in Example.Sections(Page).Concat(Example.Sections("docs/reference/options.md"))
        let blocks = section.Blocks
        where blocks.Contains("csharp")
        select new TestCaseData(
            blocks["csharp"].Single(),
            string.Concat(blocks["xml"]),
            blocks["text"].Single()
        ).SetArgDisplayNames(section.Heading);

    static IEnumerable<string> Changes => Example.Sections(Page).SelectMany(section => section.Blocks["diff"]);

    [TestCaseSource(nameof(Programs))]
    public void An_example_prints_what_the_page_says(string code, string rules, string printed)
    {
        var run = Example.Compile("TextWriter Console", code, rules);
        using var program = EntryAssembly.Use(run.Module.Assembly);
        using var console = new StringWriter { NewLine = "\n" };
        run.Invoke(null, [console]);
        Assert.That(console.ToString().TrimEnd(), Is.EqualTo(printed));
    }

    [TestCaseSource(nameof(Changes))]
    public void A_text_is_scrubbed_as_the_page_says(string change)
    {
        string Without(char sign) =>
            string.Join('\n', change.Split('\n').Where(line => line[0] != sign).Select(line => line[1..]));
        Assert.That(Scrubber.Default.Scrub(Without('+')), Is.EqualTo(Without('-')));
    }

    [Test]
    public void Each_form_of_a_named_value_is_found()
    {
        const string Secret = "Zq9xK2vLm8QwRt5Yh3Nb7Zc4Fd6Gs1Jp";
        var table = Repository.Read(Page).Split("| Form | Examples |")[1].Split("The less a name says")[0];
        var examples = Regex
            .Matches(table, "`(.+?)`")
            .Select(code => Regex.Replace(code.Groups[1].Value.Replace(@"\|", "|"), @"(?<=\b|-p)x\b", Secret))
            .Where(example => example.Contains(Secret))
            .ToList();
        Assert.That(examples, Has.Count.GreaterThan(20));
        Assert.That(examples.Where(example => Scrubber.Default.Scrub(example).Contains(Secret)), Is.Empty);
    }

    [Test]
    public void Every_option_is_listed() =>
        Assert.That(
            typeof(RedactionOptions).GetProperties().Select(option => $"`{option.Name}`"),
            Is.All.Matches<string>(Repository.Read("docs/reference/options.md").Contains)
        );
}
