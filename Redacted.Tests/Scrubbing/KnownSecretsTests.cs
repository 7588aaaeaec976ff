using System.Net;
using System.Text;
using System.Text.Json;

namespace Redacted.Tests.Scrubbing;

/// <summary>The values are those of the whole process, so no other test may run beside these.</summary>
[NonParallelizable]
public class KnownSecretsTests
{
    static readonly string[] Values = ["plumtree", "plum tree/42+x", "pl\"um\\tr<e>&'é😀=?", "83920174"];

    static readonly Func<string, string>[] Encodings =
    [
        value => value,
        Uri.EscapeDataString,
        WebUtility.UrlEncode,
        System.Web.HttpUtility.UrlEncode,
        value => new Microsoft.AspNetCore.Http.PathString("/" + value).ToUriComponent()[1..],
        value => Uri.EscapeDataString(Uri.EscapeDataString(value)),
        value => JsonSerializer.Serialize(value)[1..^1],
        WebUtility.HtmlEncode,
    ];

    [Test]
    public void A_value_is_masked_in_each_encoding_and_container_until_it_is_forgotten(
        [ValueSource(nameof(Values))] string value
    )
    {
        using (KnownSecrets.Add(value))
        {
            using var all = Assert.EnterMultipleScope();
            foreach (var encode in Encodings)
            {
                var text = $"at /a/{encode(value)}/b now";
                Assert.That(Scrubber.Default.Scrub(text), Is.EqualTo("at /a/***/b now"));
                foreach (var container in Container.All)
                {
                    Assert.That(
                        container.Unwrap(Scrubber.Default.Scrub(container.Write(text))),
                        Is.EqualTo("at /a/***/b now")
                    );
                }
            }

            Assert.That(
                new Scrubber([]).Find(value),
                Is.EqualTo([new Finding("known-value", Severity.High, 0, value.Length)])
            );
        }

        Assert.That(Scrubber.Default.Scrub(value), Is.SameAs(value));
    }

    [Test]
    public void Base64_at_any_offset_keeps_no_bit_of_it(
        [ValueSource(nameof(Values))] string value,
        [Range(0, 2)] int offset
    )
    {
        var bytes = Encoding.UTF8.GetBytes($"{new string('x', 6 + offset)}{value}yyyyyy");
        var other = Encoding.UTF8.GetBytes(
            $"{new string('x', 6 + offset)}{new string('\0', Encoding.UTF8.GetByteCount(value))}yyyyyy"
        );
        using var known = KnownSecrets.Add(value);
        foreach (
            var encode in new Func<byte[], string>[]
            {
                Convert.ToBase64String,
                all => System.Buffers.Text.Base64Url.EncodeToString(all),
            }
        )
        {
            var rest = Scrubber.Default.Scrub(encode(bytes)).Split("***");
            Assert.That(rest, Has.Length.EqualTo(2));
            Assert.That(encode(other), Does.StartWith(rest[0]).And.EndWith(rest[1]));
            Assert.That(
                Scrubber.Default.Find(JsonSerializer.Serialize(Uri.EscapeDataString(encode(bytes)))),
                Is.Not.Empty
            );
        }
    }

    [Test]
    public void A_number_in_JSON_becomes_a_string()
    {
        using var known = KnownSecrets.Add("83920174");
        Assert.That(
            Scrubber.Default.Scrub("""{"a":83920174,"b":[-183920174.5]}"""),
            Is.EqualTo("""{"a":"***","b":["***"]}""")
        );
    }

    [Test]
    public void Values_that_overlap_or_are_long_or_have_lines_go_whole()
    {
        var (line, longest) = (new Random(1).GetHexString(40), new Random(2).GetHexString(65_536));
        var known = Array.ConvertAll(["plumtree", "treehouse", $"{line}\nend", longest], KnownSecrets.Add);
        var scrubbed = Scrubber.Default.Scrub($"plumtreehouse; {line}; {longest}");
        Array.ForEach(known, value => value.Dispose());
        Assert.That(scrubbed, Is.EqualTo("***; ***; ***"));
    }

    [Test]
    public void A_value_that_was_added_twice_stays_until_both_are_disposed()
    {
        var first = KnownSecrets.Add("plumtree");
        using var second = KnownSecrets.Add(" plumtree\n");
        first.Dispose();
        first.Dispose();
        Assert.That(Scrubber.Default.Scrub("plumtree"), Is.EqualTo("***"));
    }

    [Test]
    public void A_short_or_common_value_is_refused_and_not_quoted(
        [Values("plum-42", "  plum  ", "localhost", "Password", "00000000")] string value
    ) => Assert.That(() => KnownSecrets.Add(value), Throws.ArgumentException.With.Message.Not.Contain(value.Trim()));

    [Test]
    public void There_is_a_limit_and_each_value_within_it_is_found()
    {
        // A service of another test has left its settings known.
        var values = Enumerable.Range(0, 10_001).Select(n => $"plum-{n:00000}-tree").ToList();
        List<IDisposable> known = [];
        try
        {
            Assert.That(
                () => values.ForEach(value => known.Add(KnownSecrets.Add(value))),
                Throws.InvalidOperationException.With.Message.Contain("10000")
            );
            Assert.That(known, Has.Count.InRange(9_900, 10_000));
            Assert.That(Scrubber.Default.Find(string.Join(" plum-1-tree ", values)), Has.Count.EqualTo(known.Count));
        }
        finally
        {
            known.ForEach(value => value.Dispose());
        }
    }

    [Test]
    public void A_value_is_masked_as_soon_as_it_is_added_whatever_other_threads_do() =>
        Parallel.For(0, 5000, new ParallelOptions { MaxDegreeOfParallelism = 8 }, n =>
        {
            using var known = KnownSecrets.Add($"plum-{n % 50}-tree");
            Assert.That(Scrubber.Default.Scrub($"a plum-{n % 50}-tree"), Is.EqualTo("a ***"));
        });
}
