using Microsoft.Extensions.Logging;

namespace Redacted.Tests.Fody;

/// <summary>A member is derived when the secret's content can be in it, and not when it was only near one.</summary>
public class NearASecretTests
{
    [TestCase("if (Charge(o.Pw)) X = \"paid\";")]
    [TestCase("if (Host != o.Pw) Count++;")]
    [TestCase("if (o.Pw is null) return; X = \"open\";")]
    [TestCase("X = o.Pw == Host ? \"same\" : \"other\"; Count = o.Pw.Length;")]
    [TestCase("var p = o with { Pw = o.Pw.Trim() }; X = p.Host; Log = p.Logger; Log.LogInformation(\"started\");")]
    [TestCase("socket.Write(Encoding.UTF8.GetBytes(o.Pw)); Count = socket.ReadByte();")]
    [TestCase("new StreamWriter(socket).Write(o.Pw); X = new StreamReader(socket).ReadLine();")]
    [TestCase("http.DefaultRequestHeaders.Add(\"k\", o.Pw); X = http.BaseAddress.ToString();")]
    [TestCase("Count = (int)http.PostAsync(Host, new StringContent(o.Pw)).Result.StatusCode;")]
    [TestCase("X = http.GetStringAsync(Host + o.Pw).Result;")]
    [TestCase("var d = new Dictionary<string, string> { [\"p\"] = o.Pw, [\"h\"] = Host }; X = d[\"h\"];")]
    [TestCase("var d = new Dictionary<string, string> { [o.Pw] = Host }; X = d[o.Pw];")]
    [TestCase("var pair = (o.Pw, o.Host); X = pair.Host;")]
    [TestCase("var pair = new { o.Pw, o.Host }; X = pair.Host;")]
    [TestCase("var b = new StringBuilder(Host); X = b.ToString(); b.Append(o.Pw);")]
    [TestCase("X = new Uri($\"https://u:{o.Pw}@h\").Host;")]
    [TestCase("X = new[] { o }.OrderBy(item => item.Pw).First().Host;")]
    [TestCase("X = o.Ward.ToString(); Console.Write(o.Ward);")]
    [TestCase(
        "Later = Task.FromResult(o.Pw); Make = () => o.Pw; Body = new MemoryStream(Encoding.UTF8.GetBytes(o.Pw));"
    )]
    public void What_was_only_near_a_secret_shows(string statements) =>
        Assert.That(Expect.Both(Client(statements)).SelectMany(HiddenInClient), Is.Empty);

    [TestCase("X = o.Pw;")]
    [TestCase("X = Convert.ToBase64String(Encoding.UTF8.GetBytes($\"{Host}:{o.Pw}\"));")]
    [TestCase("X = System.Net.WebUtility.UrlEncode(o.Pw);")]
    [TestCase("X = Path.Combine(Host, o.Pw);")]
    [TestCase("X = new string(o.Pw.Reverse().ToArray());")]
    [TestCase("X = o.Pw.Split(':')[0];")]
    [TestCase("var d = new Dictionary<string, string> { [\"p\"] = o.Pw }; X = d[\"p\"];")]
    [TestCase("var d = new Dictionary<string, string> { [\"p\"] = o.Pw }; X = string.Join(\",\", d);")]
    [TestCase("var d = new Dictionary<string, int> { [o.Pw] = 1 }; foreach (var (key, _) in d) X = key;")]
    [TestCase("var pair = (o.Pw, o.Host); X = pair.ToString();")]
    [TestCase("var list = new List<string>(); var same = list; same.Add(o.Pw); X = list[0];")]
    [TestCase("var b = new StringBuilder(); b.Append($\"{1}{o.Pw}\"); X = b.ToString();")]
    [TestCase("X = new System.Net.NetworkCredential(Host, o.Pw).Password;")]
    [TestCase("X = new System.Net.Http.Headers.AuthenticationHeaderValue(\"Bearer\", o.Pw).ToString();")]
    [TestCase("X = new System.Data.Common.DbConnectionStringBuilder { ConnectionString = o.Pw }.ToString();")]
    [TestCase("Later = Task.FromResult(o.Pw); X = Later.Result;")]
    [TestCase("Make = () => o.Pw; X = Make();")]
    [TestCase("X = new[] { o }.Select(item => item.Pw).First();")]
    [TestCase("X = new Box<string>(o.Pw).Item;")]
    public void What_holds_its_content_is_hidden(string statements) =>
        Assert.That(
            Expect.Both(Client(statements)).Select(variant => string.Join(", ", HiddenInClient(variant))),
            Has.All.EqualTo("X")
        );

    [Test]
    public void A_getter_that_chooses_by_a_secret_is_hidden_and_nothing_spreads_from_it() =>
        Expect.Prints(
            """
            record Patient([Redacted] string Diagnosis)
            {
                public int Ward => Diagnosis == "x" ? 7 : 1;
                public int Floor { get; } = Diagnosis == "x" ? 2 : 3;
                public int Wing => Classify(Diagnosis);
                public int Beds => Ward + 1;
                static int Classify(string text) => text switch { "x" => 1, _ => 2 };
            }
            """,
            "new Patient(S)",
            "Patient { Diagnosis = ***, Ward = ***, Floor = ***, Wing = ***, Beds = 2 }"
        );

    [Test]
    public void A_type_that_yields_its_members_hides_only_the_secret() =>
        Expect.Prints(
            """
            record State(string Host, [Redacted] string Pw)
            {
                public KeyValuePair<string, object> this[int i] => i == 0 ? new("Host", Host) : new("Pw", Pw);
                public IEnumerator<KeyValuePair<string, object>> GetEnumerator()
                {
                    for (var i = 0; i < Count; i++) yield return this[i];
                }
                public int Count => 2;
            }
            """,
            "new State(\"h\", S)",
            "State { Host = h, Pw = ***, Count = 2 }"
        );

    [Test]
    public void A_parser_has_one_variable_for_every_setting() =>
        Expect.Prints(
            """
            record Settings
            {
                public string Host;
                [Redacted] public string Pw;
                public static Settings Parse(string text)
                {
                    var settings = new Settings();
                    foreach (var pair in text.Split(';'))
                    {
                        var value = pair[2..];
                        if (pair[0] == 'p') settings.Pw = value; else settings.Host = value;
                    }
                    return settings;
                }
            }
            """,
            "Settings.Parse(\"h=db;p=\" + S)",
            "Settings { Host = db, Pw = *** }"
        );

    [Test]
    public void Properties_that_share_a_dictionary_go_by_their_keys() =>
        Expect.Prints(
            """
            record Config
            {
                readonly Dictionary<string, string> all = [];
                [Redacted] public string Pw { get => Get("pw"); init => Set("pw", value); }
                public string Host { get => Get("host"); init => Set("host", value); }
                public int Port => GetInt("port");
                public string Again => Get("pw");
                public string Everything => string.Join(",", all.Values);
                void Set(string key, string value) => all[key] = value;
                string Get(string key) => all.TryGetValue(key, out var value) ? value : null;
                int GetInt(string key) => int.Parse(Get(key) ?? "1");
            }
            """,
            "new Config { Pw = S, Host = \"h\" }",
            "Config { Pw = ***, Host = h, Port = 1, Again = ***, Everything = *** }"
        );

    [Test]
    public void An_empty_string_is_no_secret_though_a_password_gets_it_too() =>
        Expect.Prints(
            "record R(string Host, [Redacted] string Pw) { public R() : this(string.Empty, string.Empty) { } }",
            "new R { Host = \"h\" }",
            "R { Host = h, Pw = *** }"
        );

    static string[] HiddenInClient(Snippet snippet) =>
        [
            .. snippet
                .Weave()
                .Clean()
                .Load()
                .GetType("Client")
                .GetCustomAttributes(typeof(CompilerServices.HiddenMemberAttribute), false)
                .Select(entry => ((CompilerServices.HiddenMemberAttribute)entry).Name),
        ];

    static Snippet Client(string statements) =>
        new(
            $$"""
            using System.IO; using System.Net.Http; using Microsoft.Extensions.Logging;
            record Options(string Host, [Redacted] string Pw, ILogger Logger)
            {
                public int Ward => Pw == "x" ? 7 : 1;
            }
            record Box<T>(T Item);
            class Client
            {
                public string X, Host;
                public int Count;
                public ILogger Log;
                public Task<string> Later;
                public Func<string> Make;
                public Stream Body;
                static bool Charge(string card) => card.StartsWith("4");

                void Use(Options o, Stream socket, HttpClient http)
                {
                    {{statements}}
                }
            }
            """
        )
        {
            Using = [typeof(ILogger)],
        };
}
