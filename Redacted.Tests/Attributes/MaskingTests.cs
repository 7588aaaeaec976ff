using System.Globalization;
using System.Security.Cryptography;
using Redacted.CompilerServices;

namespace Redacted.Tests.Attributes;

[NonParallelizable] // The fingerprint key belongs to the process.
public class MaskingTests
{
    internal static readonly byte[] Key = [.. Enumerable.Range(0, 32).Select(i => (byte)i)];

    [SetUp]
    public void SetKey() => Fingerprint.SetKey(Key);

    [TestCase("12345678", 0, 4, "***5678")]
    [TestCase("12345", 0, 4, "***")]
    [TestCase("", 1, 1, "***")]
    [TestCase(null, 1, 1, "***")]
    [TestCase("😀abcd😀", 1, 1, "😀***😀")]
    [TestCase("😀😀😀x", 0, 1, "***")]
    [TestCase("12345678", int.MaxValue, int.MaxValue, "***")]
    public void At_least_four_whole_characters_stay_hidden(string value, int first, int last, string expected) =>
        Assert.That(Masking.Partial(value, "***", first, last), Is.EqualTo(expected));

    /// <summary>These pin docs/internals/formats.md: a change here breaks fingerprints that users have kept.</summary>
    [Test]
    [SetCulture("de-DE")]
    public void A_fingerprint_is_the_HMAC_of_the_documented_bytes()
    {
        (object Value, string Bytes)[] samples =
        [
            ("pässword", "pässword"),
            ("ab"u8.ToArray(), "ab"),
            (new List<byte> { 97 }, "a"),
            (new ReadOnlyMemory<byte>([97]), "a"),
            ("ab".ToCharArray(), "ab"),
            (-42, "-42"),
            (0.1, "0.10000000000000001"),
            (1.50m, "1.5"),
            (true, "True"),
            (DayOfWeek.Monday, "Monday"),
            (Guid.Empty, "00000000-0000-0000-0000-000000000000"),
            (new DateTime(2020, 1, 2, 3, 4, 5, DateTimeKind.Local), "2020-01-02T03:04:05.0000000"),
            (new TimeOnly(1, 2, 3), "01:02:03.0000000"),
            ((1.5, "a"), "(1.5, a)"),
            (new List<string> { "a", "bc" }, "\u0001\0\0\0a\u0002\0\0\0bc"),
        ];
        foreach (var (value, bytes) in samples)
        {
            Assert.That(
                Masking.Hashed(value, "***"),
                Is.EqualTo(
                    "***#"
                        + Convert.ToHexStringLower(HMACSHA256.HashData(Key, System.Text.Encoding.UTF8.GetBytes(bytes)))[
                            ..16
                        ]
                ),
                bytes
            );
        }

        Assert.That(CultureInfo.CurrentCulture.Name, Is.EqualTo("de-DE"));
    }

    [Test]
    public void A_value_with_no_content_to_tell_it_by_gets_the_plain_mask() =>
        Assert.That(
            new[] { null, new object(), Enumerable.InfiniteSequence(0, 1) }.Select(value =>
                Masking.Hashed(value, "***")
            ),
            Is.All.EqualTo("***")
        );

    [Test]
    public void A_short_key_is_refused() =>
        Assert.That(
            () => Fingerprint.SetKey(new byte[31]),
            Throws.ArgumentException.With.Message.Contains("at least 32")
        );

    [Test]
    public void The_key_is_copied()
    {
        var key = new byte[32];
        Fingerprint.SetKey(key);
        var before = Masking.Hashed("a", "");
        key[0] = 1;
        Assert.That(Masking.Hashed("a", ""), Is.EqualTo(before));
    }
}
