using System.Buffers;
using System.Text.RegularExpressions;

namespace Redacted.Tests.Scrubbing;

/// <summary>Keys are made at run time, so that the repository holds nothing like a live one.</summary>
public class VendorKeyTests
{
    const string Alphanumeric = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

    /// <summary>A number in braces stands for that many letters and digits.</summary>
    [TestCase("azure-key", "{3}8Q~{16}.~_-{14}")]
    [TestCase("azure-key", "{52}JQQJ99{18}AZDO{4}")]
    [TestCase("azure-key", "{40}/+{34}+ASt{6}==")]
    [TestCase("azure-key", "/{32}+ASb{6}=")]
    [TestCase("azure-key", "{20}-_{22}AzFu{6}==")]
    [TestCase("nuget-key", "oy2{43}")]
    [TestCase("openai-key", "sk-proj-{74}T3BlbkFJ{74}")]
    [TestCase("anthropic-key", "sk-ant-api03-{93}AA")]
    [TestCase("gitlab-token", "glpat-{27}.{9}")]
    [TestCase("npm-token", "npm_{36}")]
    [TestCase("vendor-key", "SG.{22}.{43}")]
    [TestCase("password-hash", "$2b$12${53}")]
    [TestCase("password-hash", "$argon2id$v=19$m=65536,t=3,p=4${22}${43}")]
    [TestCase("password-hash", "AQAAAAIAAYagAAAAE{65}==")]
    public void A_key_that_stands_bare_in_a_sentence_is_found_whole(string rule, string shape)
    {
        var random = new Random(1);
        var key = Regex.Replace(shape, @"\{(\d+)\}", count =>
            random.GetString(Alphanumeric, int.Parse(count.Groups[1].Value, provider: null))
        );
        Assert.That(
            Scrubber.Default.Find($"We saw {key}."),
            Is.EqualTo([new Finding(rule, Severity.High, 7, key.Length)])
        );
    }

    [Test]
    public void Every_row_of_the_table_finds_a_key_of_its_format_but_not_its_marker_alone()
    {
        var random = new Random(1);
        var table = typeof(Scrubber).Assembly.GetType("Redacted.Scrubbing.Keys.VendorKeys");
        var formats = (object[])table.GetField("Formats").GetValue(null);
        Assert.That(formats, Is.Not.Empty);
        foreach (var format in formats)
        {
            T Fact<T>(string name) => (T)format.GetType().GetProperty(name).GetValue(format);
            var alphabet = string.Concat(Alphanumeric.Where(Fact<SearchValues<char>>("Alphabet").Contains));
            var scrubber = new Scrubber([Fact<ScrubRule>("Rule")]);
            foreach (var marker in Fact<string>("Markers").Split(' '))
            {
                var key =
                    random.GetString(alphabet, Fact<int>("Before"))
                    + marker
                    + random.GetString(alphabet, Fact<int>("Length"));
                var kept = Fact<bool>("KeepsMarker") ? marker : "";
                Assert.That(scrubber.Scrub($"We saw {key} today"), Is.EqualTo($"We saw {kept}*** today"), marker);
                Assert.That(scrubber.Scrub(key), Is.EqualTo($"{kept}***"), marker);
                Assert.That(scrubber.Find($"We saw {marker} today"), Is.Empty, marker);
            }
        }
    }

    [Test]
    public void Markers_that_turn_up_by_chance_in_Base64_are_no_keys()
    {
        var bytes = new byte[3_000_000];
        new Random(1).NextBytes(bytes);
        Assert.That(
            Scrubber.Default.Find(Convert.ToBase64String(bytes, Base64FormattingOptions.InsertLineBreaks)),
            Is.Empty
        );
    }
}
