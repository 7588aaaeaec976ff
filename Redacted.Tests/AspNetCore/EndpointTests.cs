using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Redacted.Tests.AspNetCore;

/// <summary>The same service runs with our call and without. Each secret has "plum" or "7x3" in it.</summary>
[TestFixture(Logs.Providers)]
[TestFixture(Logs.Serilog)]
[NonParallelizable]
public class EndpointTests(Logs logs)
{
    const string Rules = """
        <Parameter Type="Accounts*" Method="Close" Name="reason" />
        """;

    const string Source = """
        app.UsePathBase("/base");
        app.Use((context, next) =>
        {
            context.Request.Path = context.Request.Path.Value.Replace("/old-reset/", "/reset/");
            return next(context);
        });
        app.UseRouting();
        app.MapGet("/reset/{token}", (string token) => token.Length);
        app.MapGet("/reset/help", () => "help");
        app.MapGet("/unnamed/{token}/open", () => "ok");
        app.MapGet("/door/{word}/{page?}", ([Redacted] string word, string page) => page);
        app.MapGet("/pin/{pin:int}", (int pin) => "ok");
        app.MapGet("/files/{**rest}", ([Redacted] string rest) => rest.Length);
        app.MapGet("/mixed/{name}.{token}", (string name, string token) => name);
        app.MapGet("/{invitation}/join", ([Redacted] string invitation) => "ok");
        app.MapGroup("/teams/{team}").MapGet("/keys/{apiKey}", (string team, string apiKey) => team);
        app.MapGet("/items/{id}", (string id, CancellationToken token) => id);
        app.MapDelete("/items/{token}", (string token) => "gone");
        app.MapGet("/pages/{token}", ([Unredacted] string token) => token);
        app.MapGet("/verify", ([Redacted, FromQuery(Name = "c")] string word, string lang) => lang);
        app.MapGet("/count", ([Redacted] int[] n) => n.Length);
        app.MapGet("/search", ([AsParameters] Search search) => search.Term);
        app.MapGet("/header", ([Redacted, FromHeader(Name = "X-Word")] string word) => word.Length);
        app.MapGet("/fail/{token}", string (string token) => throw new FormatException($"No row for {token}."));
        app.MapGet("/forgot", () => Results.Redirect("/reset/plum-link?lang=en"));
        app.MapGet("/again", () => Results.Redirect("http://localhost/verify?lang=en&c=7x3"));
        app.MapPost("/form", ([Redacted, FromForm] int word, [FromForm] string nick) => nick).DisableAntiforgery();
        app.MapPost("/sign-up", (SignUp signUp) => new Receipt(signUp.Nick, "plum-receipt"));
        app.MapPost("/catalog", (Product product) => product);
        app.MapGet("/typed", () => TypedResults.Ok(new[] { new Receipt("ada", "plum-receipt") }));
        app.MapGet("/untyped", IResult () => Results.Ok(new Receipt("ada", "plum-receipt")));
        app.MapGet("/derived", Animal () => new Cat("tom", "plum-chip"));
        app.MapPost("/raw", async (HttpRequest request) => (await request.ReadFromJsonAsync<SignUp>()).Nick);
        app.MapPost("/word", ([Redacted, FromBody] string word) => word.Length);
        app.MapPost("/whole", ([Redacted] Product product) => "ok");
        app.MapControllers();
        app.MapControllerRoute("default", "{controller}/{action=Index}/{id?}");

        public record Search(string Term, [Redacted] string Owner);
        public record Question(string Text, [Redacted][property: JsonPropertyName("a")] string Answer);
        public record SignUp(string Nick, [Redacted] string Name, Question[] Questions);
        public record Receipt(string Nick, [Redacted] string Voucher);
        public record Product(string Name);
        public record Animal(string Nick);
        public record Cat(string Nick, [Redacted] string Chip) : Animal(Nick);
        public class Filter { public string Term { get; set; } [Redacted] public string Owner { get; set; } }

        [ApiController, Route("accounts")]
        public class AccountsController : ControllerBase
        {
            [HttpGet("open/{word}")] public string Open([Redacted] string word, string lang) => lang;
            [HttpGet("close")] public string Close(string reason, string lang) => lang;
            [HttpGet("guid/{token}")] public string ById(Guid token) => "ok";
            [HttpGet("number")] public string Number([Redacted] int n) => "ok";
            [HttpGet("find")] public string Find([FromQuery] Filter filter) => filter.Term;
            [HttpPost("word")] public int Word([FromBody] string password) => password.Length;
            [HttpPost("form")] public string Form([FromForm] string nick, [FromForm, Redacted] string word) => nick;
            [HttpPost("sign-up")] public IActionResult SignUp(SignUp signUp) => Ok(new Receipt(signUp.Nick, "plum-receipt"));
            [HttpPost("whole")] public string Whole([Redacted] Product product) => "ok";
        }

        public class HomeController : Controller
        {
            public string Show(string id) => id;
            public string Confirm([Redacted] string id) => "ok";
        }
        """;

    const string SignUp = """{"nick":"ada","name":"7x3","questions":[{"text":"pet?","a":"plum"}]}""";

    static readonly Lazy<MethodInfo> Map = new(() => Example.Compile("WebApplication app", Source, Rules));

    EntryAssembly program;
    Service plain;
    Service redacted;

    [OneTimeSetUp]
    public async Task Start()
    {
        Task<Service> StartWith(Action<WebApplicationBuilder> first) =>
            Service.Start(
                logs,
                builder =>
                {
                    first(builder);
                    builder.Services.AddControllers().AddApplicationPart(Map.Value.Module.Assembly);
                },
                app => Map.Value.Invoke(null, [app])
            );

        program = EntryAssembly.Use(Map.Value.Module.Assembly);
        plain = await StartWith(_ => { });
        redacted = await StartWith(builder => builder.Redact());
    }

    [OneTimeTearDown]
    public async Task Stop()
    {
        program.Dispose();
        await plain.DisposeAsync();
        await redacted.DisposeAsync();
    }

    [TestCase("GET /reset/plum-tree-42", "url.path=</reset/***>")]
    [TestCase("GET /RESET/7x3/", "/RESET/***/")]
    [TestCase("GET /reset/7x3%20%C3%A9%2F%22", "/reset/***")]
    [TestCase("GET /reset/plum%20tree%2B42", "/reset/***")]
    [TestCase("POST /reset/7x3", "/reset/***")]
    [TestCase("GET /reset/7x3/stray/segments", "/reset/***/stray/segments")]
    [TestCase("GET /base/reset/7x3", "/base/reset/***")]
    [TestCase("GET /unnamed/7x3/open", "/unnamed/***/open")]
    [TestCase("GET /door/7x3", "/door/***")]
    [TestCase("GET /door/7x3/hall", "/door/***/hall")]
    [TestCase("GET /pin/7x3", "/pin/***")]
    [TestCase("GET /files/7x3/plum.txt", "/files/***")]
    [TestCase("GET /mixed/ada.7x3", "/mixed/***")]
    [TestCase("GET /7x3/join", "/***/join")]
    [TestCase("GET /teams/red/keys/7x3", "/teams/red/keys/***")]
    [TestCase("DELETE /items/7x3", "/items/***")]
    [TestCase("GET /verify?lang=en&C=7x3", "?lang=en&C=***")]
    [TestCase("GET /verify?%63=plum+tree%2642&lang=en", "=***&lang=en")]
    [TestCase("GET /count?n=1&n=7x3", "?n=***&n=***")]
    [TestCase("GET /search?term=hat&owner=7x3", "?term=hat&owner=***")]
    [TestCase("GET /header\nX-Word: 7x3", "X-Word: ***")]
    [TestCase("GET /fail/plum-tree-42", "No row for ***.")]
    [TestCase("GET /forgot", "/reset/***?lang=en")]
    [TestCase("GET /again", "/verify?lang=en&c=***")]
    [TestCase("GET /items/1\nReferer: https://localhost/reset/7x3", "https://localhost/reset/***")]
    [TestCase("GET /items/1?ReturnUrl=%2Freset%2F7x3&lang=en", "%2Freset%2F***&lang=en")]
    [TestCase("POST /form\n\nnick=ada&word=7x3", "Failed to bind parameter")]
    [TestCase("POST /sign-up\n\n" + SignUp, "pet?")]
    [TestCase("GET /typed", "ada")]
    [TestCase("POST /word\n\n\"7x3\"", "/word")]
    [TestCase("POST /whole\n\n{\"name\":\"7x3\"}", "/whole")]
    [TestCase("GET /accounts/open/7x3?lang=en", "***")]
    [TestCase("GET /accounts/close?reason=7x3&lang=en", "?reason=***&lang=en")]
    [TestCase("GET /accounts/guid/7x3", "/accounts/guid/***")]
    [TestCase("GET /accounts/number?n=7x3", "?n=***")]
    [TestCase("GET /accounts/find?filter.term=hat&filter.owner=7x3", "?filter.term=hat&filter.owner=***")]
    [TestCase("POST /accounts/word\n\n\"7x3\"", "/accounts/word")]
    [TestCase("POST /accounts/form\n\nnick=ada&word=7x3", "nick=ada&word=***")]
    [TestCase("POST /accounts/whole\n\n{\"name\":\"7x3\"}", "/accounts/whole")]
    [TestCase("GET /home/confirm/7x3", "/home/confirm/***")]
    public Task A_secret_is_in_no_output_and_the_response_is_the_same(string request, string shown) =>
        Check(request, "plum|7x3", shown);

    [TestCase("GET /untyped")]
    [TestCase("GET /derived")]
    [TestCase("POST /raw\n\n" + SignUp)]
    [TestCase("POST /accounts/sign-up\n\n" + SignUp)]
    public Task A_body_of_a_type_that_is_not_declared_goes_by_all_woven_types(string request) =>
        Check(request, "plum|7x3", "nick");

    [TestCase("GET /accounts/guid/AAAAAAAA-BBBB-CCCC-DDDD-EEEEEEEEEEEE", "aaaaaaaa-bbbb")]
    [TestCase("GET /accounts/number?n=%2B0090210777", "90210777")]
    public Task An_argument_is_masked_also_when_it_prints_in_another_way(string request, string secret) =>
        Check(request, $"(?i){secret}", "with arguments");

    [TestCase("GET /reset/help")]
    [TestCase("GET /items/plum-tree-42")]
    [TestCase("GET /pages/plum-tree-42")]
    [TestCase("GET /home/show/plum-tree-42")]
    [TestCase("GET /missing/page?c=1&name=ada")]
    [TestCase("POST /catalog\n\n{\"name\":\"hat\"}")]
    public async Task A_request_without_a_secret_gets_no_mask(string request)
    {
        var (before, after) = (await plain.Send(request), await redacted.Send(request));
        Assert.That(after.Response, Is.EqualTo(before.Response));
        Assert.That(LinesWith(@"\*\*\*", after), Is.Empty);
    }

    [Test]
    public async Task A_secret_ends_with_its_request_on_the_same_connection()
    {
        await redacted.Send("GET /reset/plum-tree-42");
        Assert.That((await redacted.Send("GET /items/plum-tree-42")).Log, Does.Contain("/items/plum-tree-42"));
    }

    [Test]
    public async Task A_path_that_is_rewritten_is_masked_from_routing_on() =>
        Assert.That(
            (await redacted.Send("GET /old-reset/plum-tree-42")).Log,
            Does.Contain("url.path=</old-reset/***>")
        );

    static IEnumerable<string> LinesWith(string pattern, Exchange exchange) =>
        exchange.Log.Split('\n').Where(line => Regex.IsMatch(line, pattern));

    async Task Check(string request, string secrets, string shown)
    {
        var (before, after) = (await plain.Send(request), await redacted.Send(request));
        Assert.That(before.Log, Does.Match(secrets), "The framework alone must print the secret.");
        Assert.That(after.Response, Is.EqualTo(before.Response));
        Assert.That(string.Join('\n', LinesWith(secrets, after)), Is.Empty);
        Assert.That(after.Log, Does.Contain(shown));
    }
}
