using AssemblyToProcess;

namespace Redacted.Tests.Logging;

/// <summary>A way for a secret to reach a log. All secrets hold "hunter", and <c>Shown</c> must survive.</summary>
sealed record Route(string Name, Func<Call> Call, params string[] Shown)
{
    /// <summary>The value, when the route is one object that is logged for its structure.</summary>
    public Func<object> Value { get; init; }

    /// <summary>The hosts that fail on this call, or take its value apart, before any code of ours sees it.</summary>
    public string Except { get; init; }

    /// <summary>For loose JSON, whose content only some hosts write: those hosts.</summary>
    public string[] OnlyShownBy { get; init; }

    /// <summary>A console writes an object's text even for <c>{@X}</c>, and so shows no more than is in that.</summary>
    public IEnumerable<string> ShownBy(string host)
    {
        if (OnlyShownBy is not null)
        {
            return OnlyShownBy.Contains(host) ? Shown : [];
        }

        var printsText = Value is not null && host is "Console" or "JSON console";
        return printsText ? Shown.Where(Value().ToString().Contains) : Shown;
    }
}

static class Routes
{
    const string Secret = "hunter2";

    public static readonly Route[] All =
    [
        Text("a record", () => Database, "Database { Host = visible, Pw = ***, Connection = *** }"),
        new("a record as {$X}", () => new("{$X}", Database), "Host = visible"),
        Text("a hand-written ToString", () => new Account { Owner = "visible", Key = Secret }, "visible:***"),
        Text("a list of records", () => new List<Database> { Database }, "visible"),
        Text(
            "an unmarked record's common name",
            () => new Login("visible", "two hunter2"),
            "User = visible, Password = *** }"
        ),
        Text("a Uri", () => new Uri("https://app:hunter2@visible.example.com/"), "visible.example.com"),
        Text(
            "a dictionary",
            () => new Dictionary<string, string> { ["Authorization"] = Secret, ["Host"] = "visible" },
            "visible"
        ),
        Text(
            "headers",
            () => new Microsoft.AspNetCore.Http.HeaderDictionary { ["Cookie"] = Secret, ["Accept"] = "visible" },
            "visible"
        ),
        Text(
            "a parsed query string",
            () => System.Web.HttpUtility.ParseQueryString("visible=1&password=hunter2"),
            "visible"
        ),
        Text("Newtonsoft's JSON", () =>
            Newtonsoft.Json.JsonConvert.DeserializeObject("""{"user":"visible","password":"hunter2"}""")
        ),
        Structure(
            "Newtonsoft's JSON",
            () => Newtonsoft.Json.JsonConvert.DeserializeObject("""{"user":"visible","password":"hunter2"}"""),
            "visible"
        ) with
        {
            OnlyShownBy = ["Console", "JSON console", "OpenTelemetry"],
        },
        Structure(
            "loose JSON",
            () =>
                System
                    .Text.Json.JsonDocument.Parse("""[{"name":"DB_PASSWORD","value":"hunter2"},"visible"]""")
                    .RootElement,
            "visible"
        ) with
        {
            OnlyShownBy = ["Console", "JSON console", "OpenTelemetry", "System.Text.Json"],
        },
        Structure(
            "a claim and a header",
            () =>
                new object[]
                {
                    new System.Security.Claims.Claim("access_token", Secret),
                    new System.Net.Http.Headers.AuthenticationHeaderValue("visible", Secret),
                },
            "visible"
        ),
        new("a placeholder's neighbour", () => new("Setting {Key} is {Value}", "ApiKey", Secret), "ApiKey"),
        Text("a Secret that throws when printed", () => Redacted.Secret.Of(Secret, "visible", OnPrint.Throw)) with
        {
            Except = "NLog behind ILogger",
        },
        Text("an endless sequence", () => Endless, "visible", "[too many]") with
        {
            Except = "NLog behind ILogger",
        },
        Structure("marked and derived members", () => Database, "visible", "***"),
        Structure(
            "masks",
            () => new Payment("hunter2-1234", Secret, Secret, Secret, 42),
            "***1234",
            "email",
            "***#",
            "42"
        ),
        Structure("a whole type and an opt-out", () => new Vault(Secret, "visible"), "visible"),
        Structure("a rule", () => new Generated("visible", Secret), "visible"),
        Structure("a getter that must not run", () => new Explosive { Label = "visible" }, "visible", "***"),
        Structure(
            "a list, a tuple and an anonymous type",
            () => new { Items = new object[] { (1, Database) } },
            "visible"
        ),
        Structure(
            "a dictionary's values and keys",
            () =>
                new Dictionary<object, object>
                {
                    ["a"] = Database,
                    ["hunter@example.com"] = 1,
                    ["hunter2@example.com"] = 2,
                },
            "visible",
            "*** (2)"
        ),
        Structure("a proxy", () => new Proxy { Owner = "visible", Key = Secret }, "visible"),
        Structure(
            "a type that was never woven",
            () => new { Inner = new Unwoven(Secret, Secret), Other = "visible" },
            "visible"
        ),
        Structure("a Secret", () => new { Value = Redacted.Secret.Of(Secret, "visible") }, "visible"),
        Structure("a common name", () => new Login("visible", Secret), "visible"),
        Structure(
            "headers",
            () => new Microsoft.AspNetCore.Http.HeaderDictionary { ["Cookie"] = Secret, ["Accept"] = "visible" },
            "visible"
        ),
        Structure(
            "a pair",
            () => new[] { new { Name = "X-Api-Key", Value = Secret }, new { Name = "Accept", Value = "visible" } },
            "visible"
        ),
        Structure(
            "a pattern in a member",
            () => new { Note = "Host=visible;Password=hunter2", Link = new Uri("amqp://a:hunter2@b/") },
            "Host=visible"
        ),
        Structure("a cycle", () => new Node(depth: 0), "visible", "[cycle]"),
        Structure("a deep chain", () => new Node(depth: 5000), "visible", "[too deep]"),
        Structure("an endless sequence", () => new { Items = Endless }, "visible", "[too many]"),
        Structure("a getter that throws", () => new Faulty(), "visible", "[threw FormatException]"),
        new("a placeholder's name", () => new("pw {Password} for {User}", Secret, "visible"), "visible"),
        new(
            "a placeholder's surroundings",
            () => new("pwd={Value} {Key}: {Other} for {User}", "two hunter2", "ApiKey", Secret, "visible"),
            "visible",
            "ApiKey"
        ),
        new(
            "a pattern in a value",
            () => new("{Text} failed for {User}", "Host=db;Password=hunter2", "visible"),
            "Host=db;Password=***",
            "visible"
        ),
        new(
            "an interpolated message",
            () => new($"visible postgres://app:{Secret}@db"),
            "visible postgres://app:***@db"
        ),
        new(
            "a value after a scheme",
            () => new("{Scheme} {Other} for {User}", "Bearer", "hunter2hunter2", "visible"),
            "visible"
        ),
        new(
            "a value after a name",
            () => new("{Word} {Other} for {User}", "password", "=hunter2", "visible"),
            "visible"
        ),
        new("a few digits after a name", () => new("pin={Entered} for {User}", 987654, "visible"), "visible"),
        new("a pattern in a template", () => new("token=hunter2 for {User}", "visible"), "token=***", "visible"),
        Text("a pair", () => KeyValuePair.Create("Password", "two hunter2"), "Password"),
        Text("a pair of a name and a number", () => ("Password", 987654321), "Password"),
        Text("a type that enumerates its marked member", () => new Basket { Voucher = Secret }) with
        {
            Except = "Serilog text,Serilog JSON,Serilog from appsettings,Serilog behind ILogger,NLog behind ILogger",
        },
        Structure("a type that enumerates its marked member", () => new Basket { Voucher = Secret }, "***"),
        Structure("letters", () => new { Letters = "token=hunter2".ToCharArray(), Other = "visible" }, "visible"),
        new("a scope's name", () => new("visible") { Scope = ("ApiKey", Secret) }, "visible", "***"),
        new("a scope's object", () => new("-") { Scope = ("Target", Database) }, "visible"),
        new("a scope's pattern", () => new("-") { Scope = ("Link", "http://a:hunter2@visible") }, "visible"),
        new(
            "an exception",
            () => new("-") { Exception = Thrown(new ArgumentException("visible token=hunter2", "name")) },
            "System.ArgumentException",
            "visible token=***",
            nameof(Thrown)
        ),
        new(
            "inner exceptions",
            () =>
                new("-")
                {
                    Exception = Thrown(
                        new AggregateException(
                            new IOException("visible"),
                            new IOException("a", Thrown(new FormatException("pwd=hunter2")))
                        )
                    ),
                },
            "FormatException",
            "visible"
        ),
        new(
            "an exception's Data",
            () =>
                new("-")
                {
                    Exception = new IOException("visible") { Data = { ["Password"] = Secret, ["Db"] = Database } },
                },
            "IOException",
            "visible"
        ),
        new(
            "an enum key in an exception's Data",
            () => new("-") { Exception = new IOException("visible") { Data = { [Setting.Password] = Secret } } },
            "visible"
        ),
        new(
            "an object's text in an exception's Data",
            () =>
                new("-")
                {
                    Exception = new IOException("visible")
                    {
                        Data = { ["Link"] = new UriBuilder("http://a:hunter2@b") },
                    },
                },
            "visible"
        ),
        new(
            "an exception that computes its message",
            () => new("-") { Exception = Thrown(new Computed()) },
            nameof(Computed),
            "visible",
            nameof(Thrown)
        ),
    ];

    static Database Database => new("visible", Secret);

    static IEnumerable<string> Endless =>
        Enumerable.InfiniteSequence(0, 1).Select(n => n == 0 ? "visible" : "token=hunter2");

    static Route Text(string name, Func<object> value, params string[] shown) =>
        new($"{{X}}: {name}", () => new("{X} {N}", value(), 1), shown);

    static Route Structure(string name, Func<object> value, params string[] shown) =>
        new($"{{@X}}: {name}", () => new("{@X}", value()), shown) { Value = value };

    static Exception Thrown(Exception exception)
    {
        try
        {
            throw exception;
        }
        catch (Exception caught)
        {
            return caught;
        }
    }

    enum Setting
    {
        Password,
    }

    sealed record Login(string User, string Password);

    sealed record Unwoven(string Plain, [Redacted] string Marked);

    sealed class Proxy : Account
    {
        public override string Key
        {
            get => base.Key;
            set => base.Key = value;
        }

        public string Shout => Key + "!";

        public override string ToString() => Key;
    }

    sealed class Node(int depth)
    {
        public string Name { get; } = "visible";

        public string Token { get; } = Secret;

        public Node Next => depth == 0 ? this : new(depth - 1);
    }

    sealed class Faulty
    {
        public string Name { get; } = "visible";

        public string Broken => throw new FormatException(Name + Secret);
    }

    sealed class Computed : Exception
    {
        public override string Message => $"visible password={Secret}";
    }
}
