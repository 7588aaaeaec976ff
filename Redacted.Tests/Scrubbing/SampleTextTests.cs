using System.Text.Json;
using System.Text.RegularExpressions;

namespace Redacted.Tests.Scrubbing;

/// <summary>The texts in Secrets.txt and Clean.txt, which say how to add one.</summary>
public class SampleTextTests
{
    const string Alphanumeric = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

    [Test]
    public void Exactly_the_marked_secrets_are_masked([Values("Secrets.txt", "Clean.txt")] string file)
    {
        using var all = Assert.EnterMultipleScope();
        foreach (var (text, masked) in Samples(file))
        {
            Assert.That(Scrubber.Default.Scrub(text), Is.EqualTo(masked));
            Assert.That(Scrubber.Default.Scrub(masked), Is.SameAs(masked));
        }
    }

    [Test]
    public void The_same_holds_inside_a_JSON_string([Values("Secrets.txt", "Clean.txt")] string file)
    {
        using var all = Assert.EnterMultipleScope();
        foreach (var (text, masked) in Samples(file))
        {
            var scrubbed = Scrubber.Default.Scrub(JsonSerializer.Serialize(new[] { "\n" + text }));
            Assert.That(JsonSerializer.Deserialize<string[]>(scrubbed), Is.EqualTo(["\n" + masked]));
        }
    }

    [Test]
    public void Neither_the_place_in_the_text_nor_its_line_ends_matter()
    {
        foreach (
            var (text, masked) in Samples("Secrets.txt").Concat(Planted.All(1).Select(key => (key.Text, key.Masked)))
        )
        {
            for (var offset = 0; offset < 70; offset++)
            {
                var before = new string('.', offset) + "\n";
                var lineEnd = offset % 2 == 0 ? "\n" : "\r\n";
                Assert.That(
                    Scrubber.Default.Scrub((before + text).ReplaceLineEndings(lineEnd)),
                    Is.EqualTo((before + masked).ReplaceLineEndings(lineEnd))
                );
            }
        }
    }

    internal static List<(string Text, string Masked)> Samples(string file)
    {
        var random = new Random(1);
        var samples = Repository
            .Read($"Redacted.Tests/Scrubbing/{file}")
            .Split('\n')
            .Where(line => line is not ("" or ['#', ..]))
            .Select(line => Regex.Replace(line.Replace('␊', '\n'), "¤", _ => random.GetString(Alphanumeric, 32)))
            .Select(line => (Regex.Replace(line, "[«»]", ""), Regex.Replace(line, "(?s)«.*?»", "***")))
            .ToList();
        Assert.That(samples, Is.Not.Empty);
        return samples;
    }
}
