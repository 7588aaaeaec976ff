using System.Text.RegularExpressions;
using Redacted.Analysis.Marks;

namespace Redacted.Tests;

/// <summary>Where the docs repeat the code, they repeat it rightly.</summary>
public class DocsTests
{
    [Test]
    public void The_common_names_are_those_of_the_matcher()
    {
        var inCode = Captures(
            Repository.Read("Redacted.Names/CommonNames.cs").Split("static readonly ILookup")[0],
            "\"([a-z ]+)\""
        );
        Assert.That(
            Captures(
                Repository
                    .Read("docs/reference/rules.md")
                    .Split("**A name matches**")[1]
                    .Split("So it hits")[0]
                    .Replace("**Or** `token`", ""),
                "`(.+?)`"
            ),
            Is.Not.Empty.And.EqualTo(inCode)
        );
    }

    [Test]
    public void The_words_of_a_guess_are_those_of_the_weaver()
    {
        static List<string> ListAfter(string title) =>
            Captures(Repository.Read("docs/reference/rules.md").Split($"**{title}**")[1].Split("\n\n")[0], "`(.+?)`");
        Assert.That(ListAfter("prepositions"), Is.EquivalentTo(GuessedNames.Prepositions));
        Assert.That(ListAfter("form"), Is.EquivalentTo(GuessedNames.Forms));
        Assert.That(ListAfter("endings"), Is.EquivalentTo(GuessedNames.ParameterEndings));
        Assert.That(ListAfter("verbs"), Is.EquivalentTo(GuessedNames.Getters));
        Assert.That(ListAfter("signs of access"), Is.EquivalentTo(GuessedNames.SignsOfAccess));
    }

    [Test]
    public void Every_diagnostic_is_explained() =>
        Assert.That(
            Captures(Repository.Read("docs/diagnostics.md"), @"(?m)^## (RED\d+)$"),
            Is.EqualTo(
                Captures(
                        Repository.Read("Redacted.Analysis/Diagnostics/Catalog.cs")
                            + Repository.Read("Redacted.Guard/GuardCatalog.cs")
                            + Repository.Read("Redacted.Attributes/CompilerServices/HotReload.cs"),
                        @"(RED\d+)"
                    )
                    .Distinct()
                    .Order()
            )
        );

    [Test]
    public void Every_scrub_rule_is_listed_with_its_severity() =>
        Assert.That(
            Repository
                .Read("docs/reference/scrubber.md")
                .Split('\n')
                .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
                .Select(line => line.Split('|'))
                .SelectMany(cells => Captures(cells[1], "`(.+?)`").Select(name => $"{name} {cells[2].Trim()}")),
            Is.EquivalentTo(
                ScrubRule.Defaults.Append(ScrubRule.HighEntropy).Select(rule => $"{rule.Name} {rule.Severity}")
            )
        );

    [Test]
    public void The_hosting_examples_are_the_tested_ones()
    {
        static string Squeezed(string text) => Regex.Replace(text, @"\s+", "");
        var examples = Captures(
                Repository.Read("Redacted.Tests/Runtime/SecretHostingTests.cs"),
                "(?s)// example\n(.+?)// example\n"
            )
            .Select(Squeezed)
            .ToList();
        Assert.That(examples, Has.Count.EqualTo(2));
        examples.ForEach(example =>
            Assert.That(Squeezed(Repository.Read("docs/reference/secret.md")), Does.Contain(example))
        );
    }

    [Test]
    public void Every_link_between_pages_leads_somewhere()
    {
        foreach (
            var page in Directory
                .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md", SearchOption.AllDirectories)
                .Append(Path.Combine(Repository.Root, "README.md"))
        )
        {
            foreach (
                var link in Captures(File.ReadAllText(page), @"\]\((?!https:)(.+?)\)").Select(link => link.Split('#'))
            )
            {
                var headings = Captures(
                    File.ReadAllText(link[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page), link[0])),
                    "(?m)^#+ (.+)$"
                );
                Assert.That(
                    link[1..],
                    Is.SubsetOf(
                        headings.Select(heading =>
                            heading.ToLowerInvariant().Replace("`", "").Replace(".", "").Replace(' ', '-')
                        )
                    ),
                    page
                );
            }
        }
    }

    static List<string> Captures(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];
}
