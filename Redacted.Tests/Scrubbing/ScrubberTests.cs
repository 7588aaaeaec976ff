using System.Reflection;
using System.Text.Json;

namespace Redacted.Tests.Scrubbing;

public class ScrubberTests
{
    /// <summary>The secrets stand between « and ».</summary>
    [TestCase("postgres://app:«hunter2»@db/prod")]
    [TestCase("redis://:«hun@ter/2»@cache.example.com:6379/0")]
    [TestCase("mongodb+srv://app:«p@ss:w0rd»@a.example.net,b.example.net/x?to=«ada@example.com»")]
    [TestCase("https://x-access-token:«hunter2»@example.com/a.git")]
    [TestCase("smtp://«ada@example.com»:«hunter2»@mail.example.com")]
    [TestCase("Password=«hunter2»;Timeout=5")]
    [TestCase("Server=db;User Id=sa;Pwd=«two words&more,too»;Connect Timeout=5")]
    [TestCase("Server=db;Password=«two words»")]
    [TestCase("Cannot open Server=db;Password=«hunter2» after 3 tries")]
    [TestCase("Password='«a;b''c»';Pwd={«a;b}}c»};AccountKey=«YWJj/+==»;Suffix=x")]
    [TestCase("Password=«ab;cd» user=ada")]
    [TestCase("password=«ab\"cd» next")]
    [TestCase("password=\"«,a\\\"b»\" next")]
    [TestCase("msg=\"login password=\"«hunter2»\" ok\"")]
    [TestCase("password=\"«cut short»")]
    [TestCase("password=«hunter2»&user=ada")]
    [TestCase("GET /a?user[password]=«hunter2»&api-key=«k» HTTP/1.1")]
    [TestCase("GET /a?next=%2Fb%3Ftoken%3D«hunter2»%26x%3D1&to=«ada%40example.com»")]
    [TestCase("{password=«hunter2», user=ada} (token=«a(b)c»)")]
    [TestCase("Login { User = ada, Password = «two, words», Id = 1, Secret = «x y» }")]
    [TestCase("spring.datasource.password = «two words»\nAWS_SECRET_ACCESS_KEY=«a/b+c»")]
    [TestCase("{'password': '«hunter2»', :token => \"«x»\"}")]
    [TestCase("Authorization: Bearer «abc»")]
    [TestCase("authorization: Basic «abc=»\r\nHost: x")]
    [TestCase("Authorization: «Digest username=\"a\", response=\"b\"»\nAccept: */*")]
    [TestCase("Cookie: «a=1; b=2»\nHost: x")]
    [TestCase("curl -H 'Cookie: «a=1; b=2»' -H \"X-Api-Key: «k»\" x")]
    [TestCase("login with password: «hunter2» failed, API key: «k1» too")]
    [TestCase("  password: «two words»\n  user: ada")]
    [TestCase("<a><ns:Password>«hunter2»</ns:Password><User>ada</User></a>")]
    [TestCase("\e[36mpassword\e[0m=\e[35m«hunter2»\e[0m")]
    [TestCase("«o'brien+x@mail.example.co.uk», '«用户@例子.广告»' and 😀«ada@example.com»입니다.")]
    [TestCase("카드«4111111111111111»입니다 card-«4222222222222» «3782 822463 10005» «4111 1111 1111 1111» 123")]
    [TestCase("«GB82 WEST 1234 5698 7654 32» «NO9386011117947».")]
    [TestCase(
        "Jwt:Secret: «hunter2» Jwt:Key=«hunter2» Jwt:Issuer=acme token:«Abc=» ConnectionStrings:Redis = «hunter2»"
    )]
    [TestCase("{\"Jwt:Issuer\":\"acme\",\"ConnectionStrings:Db\":\"«a b»\"}")]
    [TestCase(
        "[{\"name\":\"DB_PASSWORD\",\"value\":\"«a»\"},{\"name\":\"HOST\",\"value\":\"b\"}] "
            + "<add key=\"Jwt:Secret\" value=\"«a»\" />"
    )]
    [TestCase(
        "<Password Type=\"x\">«a»</Password><Token><![CDATA[«a<b»]]></Token><Secret>\n  «a»\n</Secret><Token/>b</c>"
    )]
    [TestCase(
        "?user%5Bpassword%5D=«hunter2»&a=1 PGPASSWORD=«hunter2» postgres://u:«12?a»@h/db {Authorization=«[Token a]»}"
    )]
    [TestCase("db:\n  password: |\n    «a\n    b»\n  user: ada")]
    [TestCase("«078-05-1120» password: «no.way» token=«Abc» {}")]
    public void Only_the_secret_is_replaced(string marked)
    {
        var scrubbed = Scrubber.Default.Scrub(marked.Replace("«", "").Replace("»", ""));
        Assert.That(scrubbed, Is.EqualTo(System.Text.RegularExpressions.Regex.Replace(marked, "(?s)«.*?»", "***")));
        Assert.That(Scrubber.Default.Scrub(scrubbed), Is.SameAs(scrubbed));
    }

    [TestCase("""{"cvv":123,"token":null,"ok":true}""", """{"cvv":"***","token":null,"ok":true}""")]
    [TestCase("""{"n":4111111111111111,"l":[1,4111111111111111]}""", """{"n":"***","l":[1,"***"]}""")]
    [TestCase("""{"n":4111111111111111.0,"pin":[1,2]}""", """{"n":"***","pin":"***"}""")]
    [TestCase("""{"passwordsByUser":{"a":"b"},"token":{"value":"a"}}""", """{"passwordsByUser":"***","token":"***"}""")]
    [TestCase("""{"ConnectionStrings":{"EventStore":"a"}}""", """{"ConnectionStrings":"***"}""")]
    [TestCase("""{"credentials":{"a":["}",1]},"b":2}""", """{"credentials":"***","b":2}""")]
    [TestCase(
        "{\n  \"secrets\": [\n    \"a\"\n  ],\n  \"password\":\n    \"b\"\n}",
        "{\n  \"secrets\": \"***\",\n  \"password\":\n    \"***\"\n}"
    )]
    [TestCase("""{"password":"a\"b\\","x":"y"}""", """{"password":"***","x":"y"}""")]
    [TestCase(
        """{"m":"password=","x":"token='a","y":"Cookie: a=b"}""",
        """{"m":"password=","x":"token='***","y":"Cookie: ***"}"""
    )]
    [TestCase("""{"m":"password=a\nb\nada@example.com"}""", """{"m":"password=***\nb\n***"}""")]
    [TestCase("""{"m":"{\"cvv\":123,\"password\":\"a b\"}"}""", """{"m":"{\"cvv\":\"***\",\"password\":\"***\"}"}""")]
    [TestCase(
        """{"m":"{\u0022token\u0022:\u0022a\u0022} jos\u00e9@example.com pwd\u003dx"}""",
        """{"m":"{\u0022token\u0022:\u0022***\u0022} *** pwd\u003d***"}"""
    )]
    [TestCase(
        """{"Authorization":"Bearer a\/b","u":"amqp:\/\/a:b@c"}""",
        """{"Authorization":"Bearer ***","u":"amqp:\/\/a:***@c"}"""
    )]
    public void JSON_stays_valid(string json, string expected)
    {
        Assert.That(Scrubber.Default.Scrub(json), Is.EqualTo(expected));
        JsonDocument.Parse(expected).Dispose();
    }

    [TestCase(
        "7d9c5a52-3f0b-4c0e-9a54-0d6f3b1e8c21 41111111-1111-1111-4111-111111111111 "
            + "2026-12-21T07:12:41.123Z 1482300000000 20261221071241"
    )]
    [TestCase(
        "blk_4111111111111111 blk_-4111111111111111 -4111111111111111 0.4111111111111111 "
            + "x4111111111111111 4111111111111112 1111111111111117"
    )]
    [TestCase(
        "10.0.19041.1 pkg@1.2.3 icon@2x.png getty@tty1.service root@localhost "
            + "git@example.com:a/b.git chacha20-poly1305@openssh.com"
    )]
    [TestCase(
        "Failed password for root; token expired; input_tokens=512 token_count=3 hasPassword=true password= user=ada"
    )]
    [TestCase("Failed to get token: connection refused")]
    [TestCase(
        "token: retrying in 3s. Invalid password: user ada. Unexpected token: '}' "
            + "WHERE password = @p0 AND token = $1 react@18.0.0-rc.next"
    )]
    [TestCase("{\"usage\":\"login <password>\",\"r\":{\"xml\":\"</password>\"}}")]
    [TestCase("sudo: root : TTY=pts/0 ; PWD=/home/ada ; USER=root")]
    [TestCase("cat: /etc/passwd: unreadable; passwd: password updated successfully")]
    [TestCase("a.token.JobTokenSecretManager: started; SecretStore::Load; InvalidCredentialException: bad")]
    [TestCase("token=android.os.BinderProxy@2bd79ce token=Token{a64f992 Activity} Token: Token { kind: a }")]
    [TestCase(
        "Bearer token expired. Bearer error=\"invalid_token\". Basic authentication failed. Bearer Authentication"
    )]
    [TestCase("http://example.com:8080/a/@b http://[::1]:80/@a akka.tcp://driver@node.example.com:7077 file://C:/a@b")]
    [TestCase("000-12-3456 666-12-3456 1234-56-7890 991301-1234567 GB82WEST12345698765433 ASIAPACIFIC")]
    [TestCase("Payment { CardNumber = ***1111, Token = ***#0123456789abcdef, Password = *** }")]
    [TestCase(@"C:\temp\new ""C:\Users\x"" 100% 50%25 -----BEGIN PUBLIC KEY-----")]
    public void Ordinary_text_comes_back_as_the_same_string(string text) =>
        Assert.That(Scrubber.Default.Scrub(text), Is.SameAs(text));

    [Test]
    public void Every_common_name_is_found_in_text()
    {
        var phrases = Repository
            .Read("docs/reference/rules.md")
            .Split("**A name matches**")[1]
            .Split("**Unless**")[0]
            .Split('`')
            .Where((_, i) => i % 2 == 1)
            .ToList();
        Assert.That(
            phrases.Select(phrase => Scrubber.Default.Scrub($"{phrase.Replace(' ', '_').ToUpperInvariant()}=hunter2")),
            Is.Not.Empty.And.All.EndsWith("=***")
        );
    }

    [TestCase("<Token>", "</Token>")]
    [TestCase("<Token><![CDATA[", "]]></Token>")]
    [TestCase("<Token><![CDATA[", "\nthe line was cut short")]
    public void An_element_of_any_length_is_hidden(string open, string close) =>
        Assert.That(Scrubber.Default.Scrub(open + new string('x', 20_000) + close), Is.EqualTo(open + "***" + close));

    [TestCase("pwd=\0", true)]
    [TestCase("Basic \0", true)]
    [TestCase("GET /cb?code=\0", true)]
    [TestCase("run -p \0 now", true)]
    [TestCase("Using token \0", true)]
    [TestCase("Your verification code is \0", true)]
    [TestCase("User \0 got status code \0", false)]
    public void It_knows_which_templates_could_make_a_secret_of_a_value(string outline, bool could)
    {
        var search = typeof(Scrubber).GetProperty("Search", BindingFlags.Instance | BindingFlags.NonPublic);
        var method = search.PropertyType.GetMethod("CouldFindIn");
        Assert.That(method.Invoke(search.GetValue(Scrubber.Default), [outline]), Is.EqualTo(could));
    }

    [Test]
    public void A_long_object_that_only_describes_credentials_is_spared_and_still_searched()
    {
        var scopes = string.Join(',', Enumerable.Repeat("\"read:users\"", 500));
        var json = $$$"""{"credentials":{"id":"1","scopes":[{{{scopes}}},"ada@example.com"]}}""";
        Assert.That(Scrubber.Default.Scrub(json), Is.EqualTo(json.Replace("ada@example.com", "***")));
    }

    [Test]
    public void Clean_text_allocates_nothing()
    {
        const string Line =
            """2026-12-21 07:12:41 INFO a.B: GET http://x:80/a%20b?q=1 "say \"hi\"" """
            + "token: expired ada@host 1234567890123456";
        Scrubber.Default.Scrub(Line);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Scrubber.Default.Scrub(Line);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [Test]
    public void Each_kind_is_found_by_its_own_rule_and_by_no_other()
    {
        foreach (var planted in Planted.All(1))
        {
            var rule = ScrubRule.Defaults.Single(rule => rule.Name == planted.Rule);
            Assert.That(
                Scrubber.Default.Find(planted.Text),
                Is.EqualTo([new Finding(rule.Name, rule.Severity, planted.Before.Length, planted.Secret.Length)]),
                planted.Text
            );
            Assert.That(new Scrubber(ScrubRule.Defaults.Except([rule])).Find(planted.Text), Is.Empty, planted.Text);
        }
    }

    [Test]
    public void A_private_key_is_hidden_behind_line_prefixes_and_when_cut_short()
    {
        var lines = Planted.Pem(new Random(1)).Split('\n');
        Assert.That(
            Scrubber.Default.Scrub(string.Concat(lines.Select(line => $"12:00 app: {line}\r\n"))),
            Is.EqualTo("12:00 app: ***\r\n")
        );
        Assert.That(
            Scrubber.Default.Scrub($"{string.Join('\n', lines[..3])[..^20]}\nnext line"),
            Is.EqualTo("***\nnext line")
        );
    }

    [Test]
    public void Overlapping_matches_merge_and_report_once()
    {
        var findings = new List<Finding>();
        var scrubber = new Scrubber(
            [ScrubRule.FromRegex("a", "abcd", "<a>", Severity.Low), ScrubRule.FromRegex("b", "cdef", "<$0>")],
            findings.Add
        );
        Assert.That(scrubber.Scrub("-abcdef-abcd-"), Is.EqualTo("-<$0>-<a>-"));
        Assert.That(
            findings,
            Is.EqualTo([new Finding("b", Severity.High, 1, 6), new Finding("a", Severity.Low, 8, 4)])
        );
    }

    [Test]
    public void A_secret_that_a_mask_brings_out_is_hidden_in_the_first_pass()
    {
        var scrubber = new Scrubber([
            .. ScrubRule.Defaults,
            ScrubRule.FromRegex("staff", "staff (?<secret>[A-Z]+)", "[STAFF]"),
            ScrubRule.FromRegex("word", "TAF"),
        ]);
        Assert.That(scrubber.Scrub("staff ADA4111111111111111"), Is.EqualTo("staff [STAFF]***"));
    }

    [Test]
    public void A_replacement_is_escaped_in_a_string_that_has_escapes() =>
        Assert.That(
            new Scrubber([ScrubRule.FromRegex("staff", "EMP-1", "\"id\"")]).Scrub("""["EMP-1\n"]"""),
            Is.EqualTo("""["\"id\"\n"]""")
        );

    [TestCase(7, "keep ***")]
    [TestCase(9, "***")]
    public void A_text_whose_masks_keep_bringing_out_secrets_is_masked_whole(int links, string expected)
    {
        var scrubber = new Scrubber([ScrubRule.FromRegex("chain", @"x(?:\*{3}|!)")]);
        Assert.That(scrubber.Scrub($"keep {new string('x', links)}!"), Is.EqualTo(expected));
    }

    [Test]
    public void A_rule_that_runs_out_of_time_masks_the_whole_text() =>
        Assert.That(
            new Scrubber([
                ScrubRule.FromRegex("slow", @"^(?=(a+)+\1b)", "x", timeout: TimeSpan.FromMilliseconds(20)),
            ]).Scrub(new string('a', 60) + "c b"),
            Is.EqualTo("***")
        );

    [Test]
    public void Random_strings_are_hidden_only_on_request()
    {
        var key = new Random(1).GetString("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789", 40);
        var text = $"key {key} in /usr/lib/x86_64-linux-gnu/AbstractSingletonProxyFactory2";
        Assert.That(Scrubber.Default.Find(text), Is.Empty);
        Assert.That(new Scrubber([ScrubRule.HighEntropy]).Scrub(text), Is.EqualTo("key ***" + text[44..]));
    }

    /// <summary>A rule that took quadratic time would not finish these.</summary>
    [Test]
    [Category("Slow")]
    public void Hostile_repetition_does_not_hide_the_next_secret(
        [Values(
            "eyJa-",
            "a@",
            "a.",
            "@a.",
            "://a:",
            "token=A{",
            "Cookie: no ",
            "field=/pwd oldValue=a newValue=",
            "PWD=/",
            "\"\\",
            "%25",
            "\e[",
            "1111 ",
            "-----BEGIN PRIVATE KEY-----",
            "\"token\":[",
            "<token>",
            "<token><![CDATA[",
            "token=[",
            " token: |\n",
            "Jwt:Aa",
            "Bearer ",
            "password=a ",
            "ghs_.",
            "SG.",
            "curl,",
            "net user /a ",
            "sqlplus -a ",
            "--token ",
            "[token,",
            "a_pass={",
            "name=token ",
            "Secrets:\n ",
            "\"tokenFor\":{",
            "form-data; name=token\n\n"
        )]
            string unit
    ) =>
        Assert.That(
            Scrubber.Default.Scrub(
                string.Concat(Enumerable.Repeat(unit, 400_000 / unit.Length)) + "\npassword=hunter2"
            ),
            Does.EndWith("\npassword=***")
        );
}
