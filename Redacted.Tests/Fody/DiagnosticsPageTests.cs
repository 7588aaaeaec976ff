using System.Text.RegularExpressions;

namespace Redacted.Tests.Fody;

/// <summary>In docs/diagnostics.md, a section's first example causes its message, and the last is the fix.</summary>
public class DiagnosticsPageTests
{
    static readonly string[] Sections = Repository.Read("docs/diagnostics.md").Split("\n## ");

    static IEnumerable<string> IdsWithExamples =>
        Sections.Skip(1).Where(section => Blocks(section, "csharp|xml").Count > 0).Select(section => section[..6]);

    [TestCaseSource(nameof(IdsWithExamples))]
    public void The_example_causes_the_message_and_the_fix_ends_it(string id)
    {
        var section = Sections.Single(text => text.StartsWith(id, StringComparison.Ordinal));
        var code = Blocks(section, "csharp");
        var rules = Blocks(section, "xml");
        Expect.Reports(Example(code.FirstOrDefault(), rules.FirstOrDefault()), id);
        Assert.That(Example(code.LastOrDefault(), rules.LastOrDefault()).Weave().Messages, Is.Empty);
    }

    static Snippet Example(string code, string rules) =>
        new(Blocks(Sections[0], "csharp").Single() + code) { Config = rules ?? "<Redacted/>" };

    static List<string> Blocks(string text, string languages) =>
        [.. Regex.Matches(text, $"(?s)```(?:{languages})\n(.+?)```").Select(match => match.Groups[1].Value)];
}
