using Microsoft.AspNetCore.Identity;

namespace Redacted.Tests.Fody;

/// <summary>A common name is a guess. It never fails a build, and never changes data.</summary>
public class GuessTests
{
    const string Hide = "<Redacted CommonNames='Hide'/>";
    const string Login = """
        class Login(byte[] passwordHash)
        {
            public byte[] PasswordHash = passwordHash;
            public override string ToString() => Convert.ToHexString(PasswordHash);
        }
        """;

    [TestCase(
        "class C { public string Password; public override string ToString() => Password[..3]; }",
        "hun",
        "no mask fits"
    )]
    [TestCase(
        "class C { public string Password; public override string ToString() => Password; }",
        "hunter2",
        "conversion"
    )]
    [TestCase(
        "class C { public string Password; public override string ToString() => $\"{Password.ToUpper()}\"; }",
        "HUNTER2",
        "conversion"
    )]
    [TestCase(
        "class C { public string Password; public override string ToString() => \"p=\" + Password; public override int GetHashCode() => ToString().GetHashCode(); }",
        "p=hunter2",
        "decides the result of GetHashCode"
    )]
    [TestCase(
        "class C { public string Password; public override string ToString() => \"p=\" + Password; void Save() => System.IO.File.WriteAllText(\"f\", $\"{this}\"); }",
        "p=hunter2",
        "written to a file"
    )]
    [TestCase(
        "record C { public string Password; static bool Has(HashSet<string> keys, C c) => keys.Contains(c.ToString()); }",
        "C { Password = hunter2 }",
        "becomes a key"
    )]
    [TestCase(
        "class B { protected virtual string Text() => \"\"; public override string ToString() => Text(); } class C : B { public string Password; protected override string Text() => Password; }",
        "hunter2",
        "inherited B.ToString"
    )]
    public void A_text_that_cannot_or_must_not_change_stays_and_gets_one_warning(
        string source,
        string text,
        string reason
    )
    {
        var snippet = new Snippet(source) { Config = Hide };
        Expect.Reports(snippet, "RED030", "C.Password", reason, "[Redacted]", "<Except>");
        Assert.That(snippet.Returning("new C { Password = \"hunter2\" }.ToString()").Weave().Run(), Is.EqualTo(text));
    }

    [TestCase("class C { public string Password; public override string ToString() => \"p=\" + Password; }", "p=***")]
    [TestCase(
        "class C { public string Password; public override string ToString() => string.Format(\"<{0}>\", Password); }",
        "<***>"
    )]
    [TestCase(
        "record C { public string Password; void Note(System.IO.TextWriter to) => to.Write(ToString()); }",
        "C { Password = *** }"
    )]
    public void Any_other_text_is_masked(string source, string text) =>
        Expect.Prints(new Snippet(source) { Config = Hide }, "new C { Password = S }", text);

    [Test]
    public void A_conversion_keeps_its_data_and_is_masked_in_logs([Values] bool release)
    {
        string[] bodies =
        [
            """Seen.Send($"user ada #{login}");""",
            """log.LogError("{L}", login); serilog.Error("{L}", login); log.LogError(login.ToString()); log.LogError($"ada {login}");""",
            """log.LogError("{S}", new Session("ada", login));""",
        ];
        var members = Login + "static Login login = new([1, 255]); record Session(string Name, Login Who);";
        var woven = (LoggingProgram.Of(bodies, members) with { Config = Hide, Release = release }).Weave();
        Assert.That(woven.Messages.Select(message => message.Id), Is.EqualTo(["RED030"]));
        Assert.That(
            LoggingProgram.Run(woven, 3),
            Is.EqualTo(
                new[]
                {
                    ("", "user ada #01FF"),
                    ("*** | *** | *** | ada ***", ""),
                    ("Session { Name = ada, Who = *** }", ""),
                }
            )
        );
    }

    [Test]
    public void Later_projects_and_the_adapters_mask_it_too()
    {
        var solution = new Solution(config: Hide);
        var domain = solution.Add("public " + Login);
        var program = solution.Add(
            """public class Program { public static void Case() => Seen.Log.LogError("{L}", new Login([1, 255])); }""",
            domain
        );
        Assert.That(Solution.Run(program).Single().Logged, Is.EqualTo("***"));

        var login = Activator.CreateInstance(domain.Load().GetType("Login"), new byte[] { 1, 255 });
        var output = Logging.Host.Console("simple", logger =>
            Microsoft.Extensions.Logging.LoggerExtensions.LogError(logger, "{Who}", login)
        );
        Assert.That(output, Does.Contain("***").And.Not.Contain("01FF"));
    }

    [TestCase("""System.IO.File.WriteAllText("f", $"user ada #{login}");""")]
    [TestCase("""new System.IO.StreamWriter("f").WriteLine(login.ToString());""")]
    [TestCase("System.IO.Stream.Null.Write(Encoding.UTF8.GetBytes(login.ToString()));")]
    public void A_declared_conversion_is_masked_and_writing_it_gets_a_warning(string statement)
    {
        var marked = Login.Replace("public byte[]", "[Redacted] public byte[]");
        var writer = $"class W {{ void M(Login login) {{ {statement} }} }}";
        Expect.Reports(marked + writer, "RED022", "written to a file or a stream");
        Expect.Reports(InheritanceTests.With("public " + marked, writer), "RED022", "written to a file or a stream");
    }

    [Test]
    public void A_declared_secret_in_a_member_with_a_common_name_stays_declared() =>
        Expect.Reports(
            new Snippet(
                "class C([Redacted] string word) { public string Password = word; public override string ToString() => Password[..3]; }"
            )
            {
                Config = Hide,
            },
            "RED006"
        );

    [Test]
    public void What_is_derived_from_a_guess_stays_a_guess_in_later_projects()
    {
        var library = new Snippet("public record Db(string Password) { public string Line => \"p=\" + Password; }")
        {
            Config = Hide,
        }
            .Weave()
            .Clean();
        Expect.Reports(
            new Snippet("class C(Db db) { public override string ToString() => db.Line[..3]; }")
            {
                Libraries = [library],
            },
            "RED030"
        );
    }

    [TestCase("CommonNames='Hide'>", "ada")]
    [TestCase("><Attribute Name='Microsoft.AspNetCore.Identity.PersonalDataAttribute'/>", "***")]
    [TestCase(
        "><Attribute Name='Microsoft.AspNetCore.Identity.PersonalDataAttribute'/><Except Type='AppUser' Name='UserName'/>",
        "ada"
    )]
    public void A_subclass_of_IdentityUser_builds(string rest, string text) =>
        Expect.Prints(
            new Snippet("class AppUser : Microsoft.AspNetCore.Identity.IdentityUser;")
            {
                Config = $"<Redacted {rest}</Redacted>",
                Using = [typeof(IdentityUser), typeof(PersonalDataAttribute)],
            },
            "new AppUser { UserName = \"ada\", PasswordHash = S }",
            text
        );

    [TestCase("AppUser")]
    [TestCase("Microsoft.AspNetCore.Identity.IdentityUser")]
    public void An_except_rule_frees_one_member_that_an_attribute_rule_covers(string type) =>
        LoggingProgram.Check(
            [("""var a = new AppUser { Id = "7", Email = "a@b" }; log.LogError("{I} {E}", a.Id, a.Email);""", "7 ***")],
            "",
            program =>
                program with
                {
                    Source = program.Source + "class AppUser : Microsoft.AspNetCore.Identity.IdentityUser { }",
                    Config =
                        $"<Redacted><Attribute Name='Microsoft.AspNetCore.Identity.PersonalDataAttribute'/><Except Type='{type}' Name='Id'/></Redacted>",
                    Using = [.. program.Using, typeof(IdentityUser), typeof(PersonalDataAttribute)],
                }
        );

    [TestCase("""static void Keep<T>(T q) => Seen[$"{q}"] = 1; void M(Query q) => Keep(q);""")]
    [TestCase(
        "static void Keep(object q) => Seen[q.ToString()] = 1; static void Pass<T>(T q) => Keep(q); void M(Query q) => Pass(q);"
    )]
    [TestCase("int M(Query[] all) => all.Select(q => q.ToString()).Distinct().Count();")]
    [TestCase("""void M(Query q) => Environment.SetEnvironmentVariable("Q", q.ToString());""")]
    public void A_text_that_becomes_data_further_on_stays(string members) =>
        Expect.Reports(
            new Snippet(
                $"record Query(string ApiKey); class C {{ static readonly Dictionary<string, int> Seen = []; {members} }}"
            )
            {
                Config = Hide,
            },
            "RED030",
            "Query.ApiKey"
        );

    [Test]
    public void A_subclass_of_a_connection_string_builder_keeps_its_text() =>
        Expect.Reports(
            new Snippet(
                """class B : System.Data.Common.DbConnectionStringBuilder { public string Password { set => this["pwd"] = value; } }"""
            )
            {
                Config = Hide,
            },
            "RED030",
            "DbConnectionStringBuilder.ToString"
        );

    [TestCase(
        "class C { string PasswordHash, TokenValue, AdminPassword, PasswordForAdmin, ResetToken, Password2; byte[] PasswordBytes; }",
        7
    )]
    [TestCase(
        "class C { int FailedPasswordAttempts; string PasswordConfig, CredentialsHost, AuthorizationServer, IdTokenKey; long LastPinTimestamp; }",
        0
    )]
    [TestCase("class C<T> { Guid CheckpointToken; T Token; }", 0)]
    [TestCase("class C { string Token; int Position; }", 0)]
    [TestCase("class C { string Token; DateTime Expires; }", 1)]
    [TestCase("interface IBan { string User { get; } } class C : IBan { string IBan.User => \"\"; }", 0)]
    [TestCase(
        "class C { string Password; int size; DateTime at; bool IsSet => Password != null; void M() { size = Password[0] * 2; at = DateTime.Parse(Password); } }",
        1
    )]
    public void A_name_counts_by_its_head_and_its_type(string source, int hidden)
    {
        var woven = new Snippet(source) { Config = "<Redacted CommonNames='Hide' Report='r.txt'/>" }
            .Weave()
            .Clean();
        Assert.That(
            File.ReadAllLines(Path.Combine(woven.Folder, "r.txt")).Where(line => line.Contains(": mask")).ToList(),
            Has.Count.EqualTo(hidden)
        );
    }

    [Test]
    public void A_planted_value_is_masked_on_each_way_that_is_seen([Values] bool release) =>
        LoggingProgram.Check(
            [
                ("log.LogError(a.Password.Trim().ToUpper());", "***"),
                ("""log.LogError($"{a.Name}:{a.Password}");""", "ada:***"),
                ("log.LogError(Convert.ToBase64String(Encoding.UTF8.GetBytes(a.Password)));", "***"),
                ("log.LogError(a.Password.Substring(2));", "***"),
                ("log.LogError(new Uri($\"http://h/?p={a.Password}\").Query);", "***"),
                ("log.LogError(new[] { a }.Select(x => x.Password).First());", "***"),
                ("log.LogError(await Task.FromResult(a.Password));", "***"),
                ("var d = new Dictionary<string, string> { [a.Name] = a.Password }; log.LogError(d[\"ada\"]);", "***"),
                ("log.LogError(new Copy(a.Password).Text);", "***"),
                ("log.LogError(JsonSerializer.Serialize(new { a.Password }));", "***"),
                ("log.LogError(new string(a.Password.Reverse().ToArray()));", "***"),
                ("log.LogError(a.ConnectionString.Split(';')[1]);", "***"),
                ("foreach (var (name, value) in a.Secrets) log.LogError(\"{N} {V}\", name, value);", "db ***"),
            ],
            """
            record Account(string Name, string Password, string ConnectionString, Dictionary<string, string> Secrets);
            record Copy(string Text);
            static Account a = new("ada", "hunter2", "h=db;p=hunter2", new() { ["db"] = "hunter2" });
            """,
            program => program with { Config = Hide, Release = release }
        );
}
