using System.Text.RegularExpressions;

namespace Redacted.Tests.Scrubbing;

/// <summary>A secret that is found once is gone from its whole record.</summary>
public class CopyTests
{
    /// <summary>The secrets stand between « and ».</summary>
    [TestCase("""{"Message":"ada signed in with «hunter2x9»","State":{"Name":"ada","Password":"«hunter2x9»"}}""")]
    [TestCase("""{"@m":"calling with \"«hunter2x9»\"","ApiKey":"«hunter2x9»"}""")]
    [TestCase("""{"m":"sent «a\u002Bb\"cdef»","url":"/a/«a%2Bb%22cdef»","token":"«a+b\"cdef»"}""")]
    [TestCase("""level=info msg="retrying with «hunter2x9»" token=«hunter2x9»""")]
    [TestCase("<e m='tried «a&amp;bcdef»'><Password>«a&#38;bcdef»</Password></e>")]
    [TestCase("postgres://app:«p%40ssword9»@db refused «p@ssword9»")]
    [TestCase("""{"m":"session «a1b2c3d4e5»","Cookie":"«lang=en; sid=a1b2c3d4e5»"}""")]
    [TestCase("{\n  \"Message\": \"with «hunter2x9»\",\n  \"State\": {\n    \"Password\": \"«hunter2x9»\"\n  }\n}")]
    [TestCase("text,password\n\"tried\n«hunter2x9»\",«hunter2x9»\nhunter2x9 is text here,\n")]
    [TestCase("token=«hunter2» «hunter2»x token=«hunter2x9» «hunter2x9»\nhunter2 is in another record")]
    [TestCase("pin=«4938» for order 4938, otp=«493817» is «493817» at 1493817 and 0.493817")]
    [TestCase("""{"password":"«password»","secret":"«status»","status":"«status» or statuses"}""")]
    public void Its_other_copies_go_too(string marked)
    {
        var scrubbed = Scrubber.Default.Scrub(Regex.Replace(marked, "[«»]", ""));
        Assert.That(scrubbed, Is.EqualTo(Regex.Replace(marked, "(?s)«.*?»", "***")));
        Assert.That(Scrubber.Default.Scrub(scrubbed), Is.SameAs(scrubbed));
    }

    [TestCase("""{"otp":"493817","n":493817,"m":"a,493817,b"}""", """{"otp":"***","n":"***","m":"a,***,b"}""")]
    [TestCase("""{"m":"with hunter2x9","secrets":["hunter2x9"]}""", """{"m":"with ***","secrets":"***"}""")]
    public void JSON_stays_valid(string json, string expected) =>
        Assert.That(Scrubber.Default.Scrub(json), Is.EqualTo(expected));

    [Test]
    public void A_long_value_goes_whole()
    {
        var value = new Random(1).GetHexString(5000);
        Assert.That(Scrubber.Default.Scrub($"sent {value} as token={value}"), Is.EqualTo("sent *** as token=***"));
    }

    /// <summary>A search that took quadratic time would not finish this.</summary>
    [Test]
    public void Many_values_that_start_alike_are_all_found()
    {
        var numbers = Enumerable.Range(100_000, 30_000).ToList();
        Assert.That(
            Scrubber.Default.Scrub(string.Concat(numbers.Select(n => $"token=prefix{n} prefix{n} prefix0 "))),
            Is.EqualTo(string.Concat(numbers.Select(_ => "token=*** *** prefix0 ")))
        );
    }

    // Other tests share the default scrubber and the known values, which changes what it allocates.
    [Test]
    [NonParallelizable]
    [Category("Slow")]
    public void A_text_of_nothing_but_secrets_allocates_in_proportion()
    {
        var text = string.Concat(Enumerable.Repeat("password=a ", 100_000));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Scrubber.Default.Scrub(text);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(text.Length * 32));
    }
}
