using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Primitives;

namespace Redacted.Tests.Fody;

/// <summary>Secrets that are no member. Each case also runs unwoven, and the program must get the real value.</summary>
public class OtherSourceTests
{
    const string Members = """
        static IConfiguration config = new ConfigurationBuilder().AddInMemoryCollection(new Dictionary<string, string>
        {
            ["Payments:Key"] = "hunter2", ["Payments:Pin"] = "7", ["Smtp:Password"] = "hunter2", ["Smtp:Host"] = "h",
            ["Jwt:Issuer"] = "us", ["ConnectionStrings:Main"] = "hunter2",
        }).Build();
        static HttpRequest Request()
        {
            var request = new DefaultHttpContext().Request;
            foreach (var name in new[] { "Authorization", "X-Partner", "Accept" }) request.Headers.Add(name, name == "Accept" ? "json" : "hunter2");
            request.Headers.Add("Cookie", "sid=hunter2");
            request.QueryString = new("?sid=hunter2");
            request.Form = new FormCollection(new() { ["client_secret"] = "hunter2", ["sid"] = "hunter2" });
            return request;
        }
        static string Planted => new("hunter2".ToCharArray());
        static void Both(object value) { log.LogError("{V}", value); Seen.Send(value); }
        """;

    const string Declarations = """
        static void SignIn(string name, [Redacted] string word) { log.LogError("{N} {W}", name, word); Seen.Send(word); }
        static async Task Later([Redacted(ShowLast = 1)] string word) { await Task.Yield(); log.LogError(word); Seen.Send(word); }
        static IEnumerable<int> Lazily([Redacted] string word) { log.LogError(word); yield return word.Length; }
        [return: Redacted] static string NextCode() { var code = Planted; log.LogError(code); return code; }
        [return: Redacted] static async Task<string> NextCodeAsync() { await Task.Yield(); var code = Planted; log.LogError(code); return code; }
        static bool TryCode([Redacted] out string code) { code = Planted; return true; }
        interface IDoor { void Open([Redacted] string word); }
        class Door : IDoor { public void Open(string said) { log.LogError(said); Seen.Send(said); } }
        class Commands { public static void Login(string[] args) => Both(args[0]); public static void Other(string[] args) => Both(args[0]); }
        class Vault { public static string GetKey() => Planted; public static string GetName() => "main"; [Unredacted] public static string GetHint() => "hint"; }
        [System.ComponentModel.DataAnnotations.MetadataType(typeof(Marks))] record Entity(string Name, string Word);
        [Microsoft.AspNetCore.Mvc.ModelMetadataType(typeof(Marks))] record Model(string Word);
        class Marks { [Redacted] public object Word { get; set; } }
        """;

    const string Rules = """
        <Redacted Report="r.txt">
          <Member Type="System.Net.NetworkCredential" Name="Password" />
          <Parameter Type="*.Commands" Method="Login" Name="args" />
          <Result Type="*.Vault" Name="Get*" Mask="(vault)" />
          <Except Type="*.Vault" Name="GetName" />
          <Key Name="Payments:*" />
          <Except Name="Payments:Pin" />
          <Key Name="sid" />
          <Key Name="X-Partner" ShowLast="1" />
        </Redacted>
        """;

    static readonly (string Statements, string Logged)[] Declared =
    [
        ("""SignIn("ada", "hunter2");""", "ada ***"),
        ("""await Later("hunter2");""", "***2"),
        ("""Seen.Send(Lazily("hunter2").First());""", "***"),
        ("""void Local([Redacted] string word) => Both(word); Local("hunter2");""", "***"),
        ("""var handler = ([Redacted] string word) => Both(word); handler("hunter2");""", "***"),
        ("""var typed = Planted; SignIn("ada", typed); Both(typed);""", "ada *** | ***"),
        ("Both(NextCode());", "*** | ***"),
        ("Both(await NextCodeAsync());", "*** | ***"),
        ("Func<string> next = NextCode; Both(next());", "*** | ***"),
        ("""Both(config.GetSection("Payments").Get<Dictionary<string, string>>()["Key"]);""", "***"),
        (
            """var first = config.GetSection("Payments").GetChildren().First(); Both(first.Key); Both(first.Value);""",
            "Key | ***"
        ),
        ("""Both(config.GetSection("Payments").AsEnumerable().Last().Value);""", "***"),
        ("TryCode(out var code); Both(code);", "***"),
        ("""new Door().Open("hunter2");""", "***"),
        (
            """var c = new System.Net.NetworkCredential("ada", "hunter2"); Both(c.UserName); Both(c.Password);""",
            "ada | ***"
        ),
        ("""Commands.Login(["hunter2"]); Commands.Other(["ls"]);""", "*** | ls"),
        ("Both(Vault.GetKey()); Both(Vault.GetName()); Both(Vault.GetHint());", "(vault) | main | hint"),
        (
            """Both(config["Payments:Key"]); Both(config["Payments:Pin"]); Both(config["Smtp:Password"]);""",
            "*** | 7 | hunter2"
        ),
        (
            """Both(config.GetValue<string>("Payments:Key")); Both(config.GetSection("Payments:Key").Value);""",
            "*** | ***"
        ),
        (
            """var payments = config.GetSection("Payments"); Both(payments["Key"]); Both(payments.GetSection("Key").Value);""",
            "*** | ***"
        ),
        (
            """Environment.SetEnvironmentVariable("PAYMENTS__KEY", "hunter2"); Both(Environment.GetEnvironmentVariable("PAYMENTS__KEY"));""",
            "***"
        ),
        ("""var r = Request(); Both(r.Headers["X-Partner"]); Both(r.Headers["Accept"]);""", "***2 | json"),
        (
            """var r = Request(); Both(r.Cookies["sid"]); Both(r.Query["sid"]); Both(r.Form["sid"].ToString());""",
            "*** | *** | ***"
        ),
        ("""Request().Headers.TryGetValue("X-Partner", out var value); Both(value[0]);""", "***"),
        (
            """log.LogError("{E} {M}", new Entity("ada", "hunter2"), new Model("hunter2"));""",
            "Entity { Name = ada, Word = *** } Model { Word = *** }"
        ),
    ];

    const string GuessedDeclarations = """
        static Task<string> GetAccessTokenAsync() => Task.FromResult("hunter2");
        static void Change(string newPassword) => Both(newPassword);
        static void Reviewed([Unredacted] string password) => Both(password);
        record Card(long Cvv);
        static string Setting(string key) => Required(config, key).Trim();
        static string Required(IConfiguration from, string key) => from[key] ?? throw new KeyNotFoundException(key);
        static void Lex(string token, string key, string connectionString) => Both(token + key + connectionString);
        static readonly Action<ILogger, string, string, Exception> Defined = LoggerMessage.Define<string, string>(0, 0, "{Name} {ApiKey}");
        """;

    static readonly (string Statements, string Logged)[] Guessed =
    [
        (
            """Both(config["Smtp:Password"]); Both(config["Smtp:Host"]); Both(config.GetSection("Jwt")["Issuer"]);""",
            "*** | h | us"
        ),
        ("""Both(config.GetConnectionString("Main"));""", "***"),
        (
            """Environment.SetEnvironmentVariable("API_KEY", "hunter2"); Both(Environment.GetEnvironmentVariable("API_KEY"));""",
            "***"
        ),
        (
            """var r = Request(); Both(r.Headers["Authorization"]); Both(r.Form["client_secret"]); Both(r.Headers.Accept);""",
            "*** | *** | json"
        ),
        (
            "Both(Request().Headers.Authorization); Both(Request().Headers[Microsoft.Net.Http.Headers.HeaderNames.Authorization]);",
            "*** | ***"
        ),
        (
            """Both(new System.Net.NetworkCredential("ada", "hunter2").Password); Both(Microsoft.Net.Http.Headers.HeaderNames.Authorization);""",
            "*** | Authorization"
        ),
        ("Both(await GetAccessTokenAsync());", "***"),
        ("""Both(config.GetSection("Smtp:Password").Get<string>());""", "***"),
        ("""Both(Setting("Smtp:Password")); Both(Setting("Smtp:Host"));""", "*** | h"),
        ("""log.LogError("{Id} {Password}", (object)null, Planted);""", "(null) ***"),
        ("""log.LogError("{X}", checked((int)new Card(123).Cvv));""", "***"),
        ("""Change("hunter2"); Reviewed("shown"); Lex("a", "b", "c");""", "*** | shown | abc"),
        (
            """var x = Planted; log.LogError("{Name} {Password} {PasswordAttempts}", u.Name, x, 3); Seen.Send(x);""",
            "ada *** 3"
        ),
        (
            """serilog.Error("{Name} {@ApiKey}", u.Name, Planted); Defined(log, u.Name, Planted, null);""",
            "ada *** | ada ***"
        ),
    ];

    [Test]
    public void What_is_declared_is_masked([Values] bool release) =>
        LoggingProgram.Check(Declared, Members + Declarations, program =>
            ForWeb(program) with
            {
                Config = Rules,
                Release = release,
            }
        );

    [Test]
    public void What_is_guessed_is_masked([Values] bool release) =>
        LoggingProgram.Check(Guessed, Members + GuessedDeclarations, program =>
            ForWeb(program) with
            {
                Config = "<Redacted CommonNames='Hide'/>",
                Release = release,
            }
        );

    [Test]
    public void The_report_lists_each_kind()
    {
        var woven = (
            ForWeb(LoggingProgram.Of(Declared.Select(entry => entry.Statements), Members + Declarations)) with
            {
                Config = Rules,
            }
        ).Weave();
        string[] expected =
        [
            """Program.SignIn(word): mask "***", Sensitive ([Redacted] in Program)""",
            """Program.NextCode(): mask "***", Sensitive ([Redacted] in Program)""",
            """Program.Commands.Login(args): mask "***", Sensitive (<Parameter Type="*.Commands" Method="Login" Name="args"/>)""",
            """Program.Vault.GetKey(): mask "(vault)", Sensitive (<Result Type="*.Vault" Name="Get*"/>)""",
            """System.Net.NetworkCredential.Password: where it is read, mask "***", Sensitive (<Member Type="System.Net.NetworkCredential" Name="Password"/>)""",
            """["Payments:Key"]: where it is read, mask "***", Sensitive (<Key Name="Payments:*"/>)""",
        ];
        Assert.That(File.ReadAllLines(Path.Combine(woven.Folder, "r.txt")), Is.SupersetOf(expected));
    }

    [Test]
    public void Under_Warn_a_guess_gets_a_warning_only_where_it_is_logged()
    {
        var program = LoggingProgram.Of(
            ["""Change("hunter2");""", """Keep("hunter2");"""],
            "static void Change(string password) => log.LogError(password); static void Keep(string password) { Seen.Send(password); Console.Write(password[..0]); }"
        );
        var woven = (program with { Config = "<Redacted CommonNames='Warn'><Except Name='Pin'/></Redacted>" }).Weave();
        Assert.That(
            woven.Messages.Single(message => message.Id == "RED011").Text,
            Does.Contain("Change(password)").And.Contain("CommonNames=\"Hide\"")
        );
        Assert.That(LoggingProgram.Run(woven, 1)[0].Logged, Is.EqualTo("hunter2"));
    }

    [TestCase("<Parameter Name='nothing'/>")]
    [TestCase("<Result Name='Nothing'/>")]
    public void A_rule_that_matches_nothing_gets_a_warning(string rule) =>
        Expect.Reports(
            new Snippet("class C { string M(string text) => text; }") { Config = $"<Redacted>{rule}</Redacted>" },
            "RED009"
        );

    static Snippet ForWeb(Snippet program) =>
        program with
        {
            Source = "using Microsoft.AspNetCore.Http; using Microsoft.Extensions.Configuration; " + program.Source,
            Using =
            [
                .. program.Using,
                typeof(IConfiguration),
                typeof(ConfigurationBuilder),
                typeof(ConfigurationBinder),
                typeof(HttpRequest),
                typeof(DefaultHttpContext),
                typeof(IHeaderDictionary),
                typeof(StringValues),
                typeof(Microsoft.AspNetCore.Http.Features.IFeatureCollection),
                typeof(Microsoft.Net.Http.Headers.HeaderNames),
                typeof(Microsoft.AspNetCore.Mvc.ModelMetadataTypeAttribute),
            ],
        };
}
