using System.Text.Encodings.Web;
using System.Text.Json;

namespace Redacted.Tests.Scrubbing;

/// <summary>Properties of the scrubber over generated text. The seeds are fixed.</summary>
public class RandomTextTests
{
    static readonly string[] Filler =
    [
        "INFO",
        "user",
        "took 12 ms,",
        "2026-12-21T07:12:41Z",
        "id=42",
        "naïve",
        "[worker-3]",
        "10.0.0.1:443",
        "\"quoted\"",
        @"C:\temp",
        "50%",
        "로그",
        "->",
    ];

    internal static readonly string[] Fragments =
    [
        "password",
        "token",
        "Cookie",
        "Bearer ",
        "=",
        ":",
        " ",
        " = ",
        "\"",
        "'",
        "\\",
        "{",
        "}",
        "[",
        "]",
        ",",
        ";",
        "&",
        "@",
        "://",
        "a",
        "b.co",
        "\n",
        "4111111111111111",
        "%3D",
        "*",
        "<",
        ">",
        "<token>",
        "</token>",
        "Jwt:Key",
        "--",
        "curl -u ",
        "net user a ",
        "sqlplus a/",
        "name",
        "value",
        "(",
        "?code",
        "Secrets",
        "\n  ",
        "IDENTIFIED BY",
        "密码：",
        "|",
        "\e[0m",
    ];

    public static (string Text, string Masked) Generate(int seed)
    {
        var random = new Random(seed);
        var parts = random
            .GetItems(Planted.All(seed), random.Next(1, 5))
            .Select(planted =>
                (
                    Planted: planted,
                    Before: $"{string.Join(' ', random.GetItems(Filler, random.Next(1, 4)))} ",
                    After: random.GetItems([" ", "\n", "\r\n", "\t"], 1)[0]
                )
            )
            .ToList();
        return (
            string.Concat(parts.Select(part => part.Before + part.Planted.Text + part.After)),
            string.Concat(parts.Select(part => part.Before + part.Planted.Masked + part.After))
        );
    }

    [Test]
    public void No_planted_secret_survives_and_nothing_else_changes()
    {
        foreach (
            var (text, masked) in Enumerable
                .Range(0, 3000)
                .Select(Generate)
                .AsParallel()
                .Select(sample => (Scrubber.Default.Scrub(sample.Text), sample.Masked))
        )
        {
            Assert.That(text, Is.EqualTo(masked));
        }
    }

    [Test]
    public void The_same_holds_inside_a_JSON_string([Values] bool relaxed)
    {
        var options = new JsonSerializerOptions
        {
            Encoder = relaxed ? JavaScriptEncoder.UnsafeRelaxedJsonEscaping : null,
        };
        foreach (var (text, masked) in Enumerable.Range(0, 1500).Select(Generate))
        {
            Assert.That(
                Scrubber.Default.Scrub(JsonSerializer.Serialize(new { text, n = 1 }, options)),
                Is.EqualTo(JsonSerializer.Serialize(new { text = masked, n = 1 }, options)),
                text
            );
        }
    }

    [Test]
    public void Any_text_is_settled_by_one_pass_and_JSON_stays_valid()
    {
        var random = new Random(1);
        var options = new JsonSerializerOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        string Noise() => string.Concat(random.GetItems(Fragments, random.Next(1, 10)));
        for (var i = 0; i < 30_000; i++)
        {
            var once = Scrubber.Default.Scrub(Noise());
            Assert.That(Scrubber.Default.Scrub(once), Is.SameAs(once));
            var json = JsonSerializer.Serialize(
                new Dictionary<string, object> { [Noise()] = Noise(), ["list"] = new object[] { Noise(), 1, Noise() } },
                options
            );
            Assert.That(() => JsonDocument.Parse(Scrubber.Default.Scrub(json)).Dispose(), Throws.Nothing, json);
        }
    }
}
