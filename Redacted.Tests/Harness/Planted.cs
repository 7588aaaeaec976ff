using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace Redacted.Tests.Harness;

/// <summary>
/// A secret in its context. Secrets are assembled from a seed, so that the repository holds nothing like a live key.
/// </summary>
sealed record Planted(string Rule, string Before, string Secret, string After = "")
{
    const string Capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const string Digits = "0123456789";
    const string Alphanumeric = Capitals + "abcdefghijklmnopqrstuvwxyz" + Digits;

    public string Text => Before + Secret + After;

    public string Masked => Before + "***" + After;

    public static Planted[] All(int seed)
    {
        var random = new Random(seed);
        string Of(string alphabet, int length) => random.GetString(alphabet, length);
        string Part(string json) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(json));
        string Password() => "Z9" + Of(Alphanumeric + "!#$^~+-_./", random.Next(6, 20)) + "q";
        return
        [
            new(
                "jwt",
                "",
                $"{Part("""{"alg":"HS256"}""")}.{Part($$"""{"sub":"{{Of(Digits, 9)}}"}""")}.{Of(Alphanumeric + "-_", 43)}"
            ),
            new("bearer", "Bearer ", Of(Alphanumeric, 30)),
            new("basic", "Basic ", Convert.ToBase64String(Encoding.UTF8.GetBytes($"ada:{Password()}"))),
            new("aws-key", "", "AK" + "IA" + Of(Capitals + "234567", 16)),
            new("github-token", "", $"gh{Of("pousr", 1)}_{Of(Alphanumeric, 36)}"),
            new("github-token", "", $"github_{"pat"}_{Of(Alphanumeric, 22)}_{Of(Alphanumeric, 59)}"),
            new("stripe-key", "", $"{Of("sr", 1)}k_live_{Of(Alphanumeric, random.Next(24, 99))}"),
            new("slack-token", "", $"xox{Of("bp", 1)}-{Of(Digits, 12)}-{Of(Digits, 12)}-{Of(Alphanumeric, 24)}"),
            new("google-key", "", "AI" + "za" + Of(Alphanumeric + "-_", 35)),
            new("private-key", "", Pem(random)),
            new("url-password", "postgres://app:", Password(), "@db.example.com/prod"),
            new("named-value", "Host=db;Password=", Password(), ";Timeout=5;"),
            new("named-value", "/cb?state=1&access_token=", Password(), "&page=2"),
            new("named-value", "{\"client_secret\": \"", Password() + " " + Password(), "\", \"id\": 1}"),
            new("named-value", "X-Api-Key: ", Password()),
            new("email", "", $"{Of("abcéü한글", 6)}.{Of("xyz", 3)}+1@{Of("abcö", 5)}.example.org"),
            new("card-number", "", Card("4" + Of(Digits, 14))),
            new(
                "card-number",
                "",
                string.Join(Of(" -", 1), Card("55" + Of(Digits, 13)).Chunk(4).Select(group => new string(group)))
            ),
            new("us-ssn", "", $"{random.Next(100, 666)}-{random.Next(10, 100)}-{random.Next(1000, 10000)}"),
            new(
                "korean-rrn",
                "",
                $"{random.Next(10, 100)}0{random.Next(1, 10)}{random.Next(10, 29)}-{random.Next(1, 5)}{Of(Digits, 6)}"
            ),
            new("iban", "", GermanIban(Of(Digits, 18))),
        ];
    }

    public static string Pem(Random random)
    {
        var key = new byte[random.Next(100, 700)];
        random.NextBytes(key);
        return System.Security.Cryptography.PemEncoding.WriteString("RSA PRIVATE KEY", key);
    }

    static string Card(string start) =>
        start
        + (
            (
                10
                - (
                    start
                        .Reverse()
                        .Select((digit, i) => (digit - '0') * (2 - (i % 2)))
                        .Sum(product => (product / 10) + (product % 10)) % 10
                )
            ) % 10
        );

    static string GermanIban(string account) =>
        $"DE{98 - (BigInteger.Parse(account + "131400", CultureInfo.InvariantCulture) % 97):00}{account}";
}
