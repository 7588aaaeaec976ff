using System.Text.RegularExpressions;

namespace Redacted.Tests.Scrubbing;

/// <summary>A scrubbed record parses as before, and only the secret's field has changed.</summary>
public class ContainerTests
{
    static List<(string Text, string Masked)> KnownLines() =>
        [
            .. SampleTextTests.Samples("Secrets.txt"),
            .. SampleTextTests.Samples("Clean.txt"),
            .. Planted.All(1).Select(key => (key.Text, key.Masked)),
        ];

    [Test]
    public void Each_known_line_in_each_container_is_masked_as_it_is_alone()
    {
        var faults =
            from line in KnownLines()
            from container in Container.All
            select FaultOf(line.Text, line.Masked, [container]);
        Assert.That(string.Join('\n', faults.OfType<string>().Take(20)), Is.Empty);
    }

    [Test]
    public void The_same_holds_in_containers_within_containers([Range(2, 4)] int depth)
    {
        var random = new Random(depth);
        var faults =
            from line in KnownLines()
            from _ in Enumerable.Range(0, 12)
            select FaultOf(line.Text, line.Masked, random.GetItems(Container.All, depth));
        Assert.That(string.Join('\n', faults.OfType<string>().Take(20)), Is.Empty);
    }

    [Test]
    public void Any_text_leaves_its_containers_whole()
    {
        var random = new Random(1);
        var faults =
            from _ in Enumerable.Range(0, 6000)
            let text = "at "
                + string.Concat(random.GetItems(RandomTextTests.Fragments, random.Next(1, 10))).Replace("\e", "")
            select FaultOf(text, expected: null, random.GetItems(Container.All, random.Next(1, 3)));
        Assert.That(string.Join('\n', faults.OfType<string>().Take(20)), Is.Empty);
    }

    /// <summary>The secrets stand between « and ».</summary>
    [TestCase("<Event><Data>Cookie: «sid=hunter2x9»</Data><User>ada</User></Event>")]
    [TestCase("<Event><Data a='pwd=«x»' b=\"token: «y»\">password=«a&lt;b»<br/>ok</Data></Event>")]
    [TestCase(
        "<a password=\"«x\\»\" token=\"«y»\" user=\"ada\"/><!-- Cookie: «a=b»--><b><![CDATA[Cookie: «a=b»]]></b>"
    )]
    [TestCase("<Data>first\nCookie: «sid=hunter2x9»</Data><User>ada</User>")]
    [TestCase("<Password>«a>b»</Password> <ada> said password=«ab<cd>ef»")]
    [TestCase("level=warn msg=\"Enter password:\" host=db-7 port=5432")]
    [TestCase("level=warn header=Cookie:«sid» token=«a,b=c;d» host=db-7")]
    [TestCase("12:00 msg=\"unknown option --password\" host=db <a b=\"--token\" c=\"d\"/>\na=--token b=c d=e")]
    [TestCase("user=ada id=1 Authorization=Basic «YWJjOmQ=»")]
    [TestCase("2026-01-05,login,password=«hunter2x9,200,ada»")]
    [TestCase("2026-01-05,login,password=«hunter2x9»,200,ada\n2026-01-06,logout,-,200,ada\n")]
    [TestCase("2026-01-05\tCookie: «a=1; b=2»\t200\n2026-01-06\t-\t200\n12:00\tpassword:\t«hunter2»")]
    [TestCase("time,text,status\n1,ok,200\n2,ok,200\n3,ok,200\n4,password=«ab,cd,200»\n")]
    [TestCase("10:00:00,123 INFO password=«ab,cd»\n10:00:01,456 INFO password=«ab,cd»\n")]
    [TestCase("login with password=«ab,cd,ef»\nlogin with password=«ab,cd,ef»\n")]
    [TestCase("User:\tada\nPassword:\t«hunter»\n")]
    [TestCase("Subject:\n\tName:\t\tada\n\tPassword:\t\t«hunter»\n\tDomain:\t\tcorp\n")]
    [TestCase("user\tada\npassword\t«hunter2»\nrole\tadmin")]
    [TestCase("1\tlogin\tpassword:\t\t«hunter»\n2\tlogin\twith password:\t«hunter2»\t-\n3\trun\t--token\t«hunter2»\t-")]
    [TestCase("note,order,user\ntoken=«abc123xyz»,Zq9xK2vLm8Qw,bob\ntoken:«abc123xyz»,Zq9xK2vLm8Qw,eve\n")]
    [TestCase("1|INFO|password=«ab|cd»\n2|INFO|password=«ab|cd»\n")]
    [TestCase("user,password,role\nada,«password»,admin\nbob,\"«a,\"\"b\"\"\nc»\",user\neve,,user\nmax,NULL,user")]
    [TestCase("Export of users\n\nUser;API Key;Password changed\nada;«abc»;2026-01-05\n")]
    [TestCase("Field,OldValue,NewValue\nPassword,«a»,«b»\nNickname,a,b\n")]
    [TestCase("id,password,role\n1,«a»,x\n2,«a»,x\n3,«a»,x\n4,«ab»,«cd»,x\n")]
    [TestCase("body {\\\"password\\\":\\\"«a b»\\\"} sent")]
    [TestCase("run password=&quot;«a b»&quot; for «ada&#64;example.com»")]
    [TestCase("open \"C:\\Users\\new password=«ab\\ncd»\" failed")]
    [TestCase("{\"log\":\"cut short\\npassword=«a»\\nnext")]
    [TestCase("GET /a?q=%D0%BF%D0%B0%D1%80%D0%BE%D0%BB%D1%8C%3D«hunter2»")]
    public void A_mask_ends_where_a_known_format_ends_its_field(string marked)
    {
        var scrubbed = Scrubber.Default.Scrub(Regex.Replace(marked, "[«»]", ""));
        Assert.That(scrubbed, Is.EqualTo(Regex.Replace(marked, "(?s)«.*?»", "***")));
        Assert.That(Scrubber.Default.Scrub(scrubbed), Is.SameAs(scrubbed));
    }

    [Test]
    public void A_private_key_with_a_record_for_each_line_leaves_the_records_whole()
    {
        var lines = Planted.Pem(new Random(1)).Split('\n');
        static string Log(IEnumerable<string> texts) =>
            string.Concat(texts.Select(text => $$"""{"log":"{{text}}","stream":"stdout"}""" + "\n"));
        Assert.That(
            Scrubber.Default.Scrub(Log([.. lines, "next"])),
            Is.EqualTo(Log([.. lines.Select(_ => "***"), "next"]))
        );
    }

    static string FaultOf(string text, string expected, Container[] containers)
    {
        var record = containers.Aggregate(text, (inner, container) => container.Write(inner));
        var scrubbed = Scrubber.Default.Scrub(record);
        try
        {
            var read = Enumerable
                .Reverse(containers)
                .Aggregate(scrubbed, (outer, container) => container.Unwrap(outer));
            return expected is null || read == expected ? null : $"Wrong masks:\n  {record}\n  {scrubbed}";
        }
        catch (Exception exception)
        {
            return $"{exception.GetType().Name}:\n  {record}\n  {scrubbed}";
        }
    }
}
