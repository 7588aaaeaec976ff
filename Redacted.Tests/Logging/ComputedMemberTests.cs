using System.Globalization;
using System.Runtime.Serialization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml.Linq;
using Microsoft.AspNetCore.Mvc;

namespace Redacted.Tests.Logging;

/// <summary>Members that a name other than their own hides, in types that the weaver never saw.</summary>
public class ComputedMemberTests
{
    const string Secrets = "hunter|HUNTER|aHVudGVy";

    static readonly JsonSerializerOptions ForLogs = new JsonSerializerOptions().Redact();

    static readonly Dictionary<string, object> Values = new()
    {
        ["a concatenation"] = new Joined(),
        ["an encoding in a method"] = new Encoded(),
        ["the field behind the named getter"] = new Backed("hunter2"),
        ["a cached result"] = new Cached(),
        ["another object's member"] = new Outer(),
        ["an iterator and a lambda"] = new Listed(),
        ["an override"] = new Derived(),
        ["a generic record"] = new Wrapped<string>("visible", "hunter2"),
        ["a name for a serializer"] = new Renamed(),
        ["a look-up by a literal"] = new Fetched(),
        ["a lazy value"] = new Deferred(),
        ["a lazy member"] = new LazyMember(),
        ["an interface's method"] = new Implementing(),
        ["another class's static helper"] = new Helped(),
        ["more code than is searched"] = new FarReaching(),
        ["a name on an interface or for a binder"] = new Bound("hunter2"),
    };

    interface IHasCode
    {
        [JsonPropertyName("password")]
        string Code { get; }
    }

    interface IDescribed
    {
        string Brief();

        string Full();
    }

    interface IGives<out T>
    {
        T Give();
    }

    static IEnumerable<string> Names => Values.Keys;

    [TestCaseSource(nameof(Names))]
    public void No_host_prints_the_secret(string name)
    {
        var value = Values[name];
        var redacted = new LogRedactor().RedactValue("X", value);
        var structured = new Dictionary<string, string>
        {
            ["Serilog"] = Host.All["Serilog JSON"](new Call("{@X}", value), null),
            ["NLog {X}"] = Host.All["NLog JSON"](new Call("{X} {N}", value, 1), null),
            ["NLog {@X}"] = Host.All["NLog JSON"](new Call("{@X}", value), null),
            ["ILogger"] = Host.All["Redact() before Serilog"](new Call("{@X}", value), null),
            ["System.Text.Json"] = JsonSerializer.Serialize(value, ForLogs),
            ["RedactValue"] = JsonSerializer.Serialize(redacted),
            ["RedactValue, Newtonsoft"] = Newtonsoft.Json.JsonConvert.SerializeObject(redacted),
        };

        using var all = Assert.EnterMultipleScope();
        foreach (var (host, text) in structured)
        {
            Assert.That(text, Does.Contain("visible").And.Not.Match(Secrets), host);
        }
    }

    [Test]
    public void A_getter_that_is_only_near_the_secret_is_shown() =>
        Assert.That(
            JsonSerializer.Serialize(new Near("ada", "hunter2", 7), ForLogs),
            Is.EqualTo("""{"User":"ada","Password":"***","Id":7,"Greeting":"hi ada","Label":"7","IsSet":true}""")
        );

    [Test]
    public void A_getter_that_formats_its_own_object_goes_by_what_ToString_reads() =>
        Assert.That(
            JsonSerializer.Serialize(new Printing(), ForLogs),
            Is.EqualTo("""{"Name":"visible","Interpolated":"***","Formatted":"***","Added":"***","Converted":"***"}""")
        );

    [Test]
    public void A_getter_that_only_formats_or_fetches_something_else_is_shown() =>
        Assert.That(
            JsonSerializer.Serialize(new Unrelated(), ForLogs),
            Is.EqualTo("""{"Id":7,"Padded":"007 7","City":"Oslo","Loud":"A"}""")
        );

    [Test]
    public void The_loggers_own_names_decide()
    {
        var options = new RedactionOptions { Names = { "User" }, ExcludedNames = { "Password" } };
        Assert.That(
            Host.All["Serilog JSON"](new Call("{@A} {@B}", new Near("ada", "-", 7), new Joined()), options),
            Does.Contain("\"Greeting\":\"***\"").And.Contain("hunter2").And.Not.Contain("hi ada")
        );
    }

    [Test]
    public void A_getter_with_more_code_than_is_searched_is_shown_when_excluded_or_when_no_name_counts()
    {
        RedactionOptions[] settings = [new() { ExcludedNames = { "Login" } }, new() { UseCommonNames = false }];
        Assert.That(
            settings.Select(options =>
                JsonSerializer.Serialize(new FarReaching(), new JsonSerializerOptions().Redact(options))
            ),
            Is.All.Contains("\"Login\":\"visible/hunter2\"")
        );
    }

    [Test]
    public void An_exception_loses_a_getter_with_more_code_than_is_searched() =>
        Assert.That(
            new LogRedactor().RedactException(new FarReachingException()),
            Is.Not.InstanceOf<FarReachingException>()
        );

    [Test]
    public void A_literal_that_fetches_nothing_hides_nothing() =>
        Assert.That(
            JsonSerializer.Serialize(new Labelled(), ForLogs),
            Is.EqualTo("""{"Kind":"password","Label":"token-ada","Lazy":"ada"}""")
        );

    [Test]
    public void A_formattable_string_hides_the_getters_of_its_arguments([Values("{X} {N}", "{@X} {N}")] string template)
    {
        FormattableString text = $"as {new Wrapped<string>("visible", "hunter2")}";
        var outputs = EveryHost.Write(new Call(template, text, 1));

        // Serilog has made its own text of {X} before these hosts see it.
        string[] textOnly = ["Serilog text", "Serilog JSON", "Serilog from appsettings", "Serilog behind ILogger"];
        outputs = outputs.ExceptBy(textOnly, output => output.Key).ToDictionary();
        Assert.That(outputs.Showing("hunter2"), Is.Empty);
        Assert.That(outputs["Console"], Does.Contain("visible"));
        Assert.That(new LogRedactor().RedactValue("X", text).ToString(), Does.Not.Contain("hunter2"));
    }

    static IEnumerable<object> WrittenInPieces()
    {
        yield return XElement.Parse("<login><user>ada</user><password>hunter2</password></login>");
        yield return XDocument.Parse("<password>hunter2</password>");
        yield return new XAttribute("password", "hunter2");
        yield return "token=hunter2".ToCharArray();
        yield return "token=hunter2".AsMemory();
    }

    [Test]
    public void A_text_that_the_serializer_takes_apart_is_judged_whole([Range(0, 4)] int kind)
    {
        var value = WrittenInPieces().ElementAt(kind);
        object[] places = [value, new { Body = value }, new[] { value }, new Dictionary<int, object> { [1] = value }];
        Assert.That(
            places.Select(place => JsonSerializer.Serialize(place, ForLogs)),
            Has.All.Contain("***").And.None.Match("hunter|\"h\",\"u\"")
        );
    }

    [Test]
    public void A_clean_element_does_not_lead_to_its_neighbours([Values("{X} {N}", "{@X} {N}")] string template)
    {
        var user = XElement.Parse("<login><user>ada</user><password>hunter2</password></login>").Element("user");
        var following = new JsonSerializerOptions { ReferenceHandler = ReferenceHandler.IgnoreCycles };
        using var all = Assert.EnterMultipleScope();
        foreach (var value in (object[])[user, new { Body = user }])
        {
            var redacted = new LogRedactor().RedactValue("X", value);
            Assert.That(redacted.ToString(), Does.Contain("<user>ada</user>"));
            Assert.That(JsonSerializer.Serialize(redacted, following), Does.Not.Contain("hunter"));
            Assert.That(JsonSerializer.Serialize(value, ForLogs), Does.Not.Contain("hunter"));
            Assert.That(Host.All["NLog JSON"](new Call(template, value, 1), null), Does.Not.Contain("hunter"));
        }
    }

    sealed class Joined
    {
        public string Name { get; } = "visible";

        public string Password { get; } = "hunter2";

        public string Login => "ada/" + Password;
    }

    sealed class Encoded
    {
        public string Name { get; } = "visible";

        public string Password { get; } = "hunter2";

        public string Header => Encode();

        public string Loud => Shout(this);

        static string Shout(Encoded encoded) => encoded.Password.ToUpperInvariant();

        string Encode() => Convert.ToBase64String(Encoding.UTF8.GetBytes(Password));
    }

    sealed class Backed(string given)
    {
        public string Name { get; } = "visible";

        public string Password => given;

        public string Login => "ada/" + given;
    }

    sealed class Cached
    {
        public string Name { get; } = "visible";

        public string Password { get; } = "hunter2";

        public string Login => field ??= "ada/" + Password;
    }

    sealed class Outer
    {
        readonly Joined inner = new();
        readonly Encoded encoded = new();

        public string Name => inner.Name;

        public string Summary => inner.Login;

        public string Header => encoded.Header;
    }

    sealed class Listed
    {
        public string Name { get; } = "visible";

        public string Password { get; } = "hunter2";

        public string[] Joined => [.. Enumerable.Range(0, 1).Select(number => number + Password)];

        public IEnumerable<string> Parts
        {
            get { yield return Password; }
        }
    }

    abstract class Base
    {
        public string Name { get; } = "visible";

        public string Login => Describe();

        protected abstract string Describe();
    }

    sealed class Derived : Base
    {
        public string Password { get; } = "hunter2";

        protected override string Describe() => Password;
    }

    sealed record Wrapped<T>(string Name, T Password)
    {
        public string Login => $"ada/{Password}";
    }

    sealed class Renamed
    {
        public string Name { get; } = "visible";

        [JsonPropertyName("password")]
        public string First { get; } = "hunter2";

        [Newtonsoft.Json.JsonProperty(PropertyName = "api_key")]
        public string Second { get; } = "hunter2";

        [DataMember(Name = "secret")]
        public string Third { get; } = "hunter2";

        public string Login => "ada/" + First;
    }

    sealed class Fetched
    {
        readonly Dictionary<string, string> settings = new()
        {
            ["Authorization"] = "hunter2",
            ["Smtp:Password"] = "hunter2",
        };

        public string Name { get; } = "visible";

        public string Auth => settings.GetValueOrDefault("Authorization");

        public string Login => "ada/" + settings["Smtp:Password"];

        public string Tried => settings.TryGetValue("Authorization", out var found) ? found : "";
    }

    sealed class Deferred
    {
        readonly Lazy<string> login;

        public Deferred() => login = new(() => "ada/" + Password);

        public string Name { get; } = "visible";

        public string Password { get; } = "hunter2";

        public string Login => login.Value;
    }

    sealed class LazyMember
    {
        readonly string password = "hunter2";

        public LazyMember() => Login = new(() => "ada/" + password);

        public string Name { get; } = "visible";

        public Lazy<string> Login { get; }
    }

    sealed class Implementing : IDescribed, IGives<string>
    {
        readonly string password = "hunter2";

        public string Name { get; } = "visible";

        public string Explicit => ((IDescribed)this).Full();

        public string Constrained => BriefOf(this);

        public object Covariant => ((IGives<object>)this).Give();

        public string Brief() => password;

        string IGives<string>.Give() => password;

        string IDescribed.Full() => password;

        static string BriefOf<T>(T described)
            where T : IDescribed => described.Brief();
    }

    sealed class Printing
    {
        readonly string password = "hunter2";

        public string Name { get; } = "visible";

        public string Interpolated => $"<{this}> {1}";

        public string Formatted =>
            string.Format(CultureInfo.InvariantCulture, "{0} {1}", this, Name.ToUpperInvariant());

        public string Added => "a" + this;

        public string Converted => Convert.ToString(this, CultureInfo.InvariantCulture);

        public override string ToString() => password;
    }

    sealed class Helped
    {
        readonly Joined inner = new();

        public string Name { get; } = "visible";

        public string Login => Texts.LoginOf(inner);
    }

    static class Texts
    {
        public static string LoginOf(Joined joined) => "ada/" + joined.Password;

        public static string Shout(string text) => text.ToUpperInvariant();
    }

    sealed class Unrelated
    {
        readonly string password = "hunter2";
        readonly string letter = "a";
        readonly Newtonsoft.Json.Linq.JObject address = new() { ["city"] = "Oslo" };

        public int Id { get; } = 7;

        public string Padded => string.Format(CultureInfo.InvariantCulture, "{0:000} {1}", Id, Times(1));

        public string City => (string)address["city"];

        public string Loud => Texts.Shout(letter);

        public override string ToString() => password;

        int Times(int factor) => Id * factor;
    }

    sealed record Bound([FromQuery(Name = "access_token")] string Given) : IHasCode
    {
        public string Name { get; } = "visible";

        public string Code { get; } = "hunter2";

        [FromHeader(Name = "X-Api-Key")]
        public string Caller { get; } = "hunter2";
    }

    sealed class Labelled
    {
        readonly Dictionary<string, string> settings = new() { ["user"] = "ada" };
        readonly Lazy<string> other;
        readonly Lazy<string> user;

        public Labelled()
        {
            other = new(() => settings["password"]);
            user = new(() => settings["user"]);
        }

        public string Kind => settings.ContainsKey("password") ? "none" : "password";

        public string Label => "token-" + settings["user"];

        public string Lazy => user.Value;

        public string Other() => other.Value;
    }

    sealed record Near(string User, string Password, int Id)
    {
        public string Greeting => "hi " + User;

        public string Label => ((object)Id).ToString();

        public bool IsSet => Password is not null;
    }

    sealed class FarReaching
    {
        public string User { get; } = "visible";

        public string Password { get; } = "hunter2";

        public string Login => Nested<int>(0) + Suffix();

        // Each level is another method, so there is no end to them.
        string Nested<T>(int depth) => depth == 0 ? User : Nested<List<T>>(depth - 1);

        string Suffix() => "/" + Password;
    }

    public sealed class FarReachingException : Exception
    {
        readonly string password = "hunter2";

        public string Login => Nested<int>(0) + Suffix();

        string Nested<T>(int depth) => depth == 0 ? "ada" : Nested<List<T>>(depth - 1);

        string Suffix() => "/" + password;
    }
}
