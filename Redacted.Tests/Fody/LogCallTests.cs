namespace Redacted.Tests.Fody;

/// <summary>Each case also runs unwoven, and must give the same results outside the log.</summary>
public class LogCallTests
{
    const string Members = """
        record Login(string Name, [Redacted] string Pw);
        record View(string Name, string Secret2);
        record Entity { public string Pin { get; set; } }
        record Error(string Message);
        class Box<T> { public void Note(T item) { log.LogError("{I}", item); Seen.Send(item); } }
        static class Audit { public static void WriteEntry(string a, string b) => Seen.Lines.Add($"{a} {b}"); }

        static readonly Login Ada = new("ada", "hunter2");
        static System.Data.Common.DbConnectionStringBuilder Builder() => new();
        static string Tidy(string text) => text.Trim();
        static string Verify(string pin) => pin.Length > 3 ? "ok" : "no";
        static void Note(ILogger to, string text) => to.LogInformation("note {Text}", text);
        static void NoteAndSend<T>(T value)
        {
            try { log.LogInformation($"sent {value}"); } finally { Seen.Send(value); }
        }
        static void Outer(string text) => NoteAndSend(text);
        static async Task NoteLater(string text) { await Task.Yield(); log.LogError("{T}", text); }
        static async Task OnlyEverSecret(string text) { await Task.Yield(); log.LogError(text); Seen.Send(text); }
        static void Step<T>(T request) => log.LogError("{R}", JsonSerializer.Serialize(request));
        [Unredacted] static void Reviewed() => log.LogError("{L} {P}", u.Pin.Length, u.Pin.ToUpper());
        static string Publish(Login login)
        {
            var json = JsonSerializer.Serialize(login);
            Seen.Send(json);
            return json;
        }
        static void Post(object o) { var json = JsonSerializer.Serialize(o); log.LogError(json); Seen.Send(json); }
        static void AddPin(StringBuilder to) => to.Append(u.Pin);
        static readonly List<string>[] Lists = [[]];
        static List<string> Shared() => Lists.First();
        static void WithPin(Action<string> use) => use(u.Pin);
        static void Each(string[] items, Action<string> use) { foreach (var item in items) use(item); }
        class Progress(Action<string> report) { public void Report() => report(u.Pin); }
        static void OnlyByGroup(string text) => log.LogError(text);
        static event EventHandler<string> Changed;
        class Reporter : IProgress<string> { public void Report(string text) => log.LogError(text); }
        static readonly IProgress<string> Reports = new Reporter();
        static readonly System.Collections.Concurrent.ConcurrentDictionary<string, int> Cache = [];
        record Command(string Name, string P);
        record Settings { public string Key { get; set; } = "changeme"; }
        static readonly Queue<object> Bus = [];
        static void Register(string name, string pin) => Bus.Enqueue(new Command(name, pin));
        static class Steps { public static readonly List<string> All = []; }
        static void FirstByte(byte[] key) => log.LogError("{B}", key[0]);
        static readonly Lazy<Settings> Options = new();
        class Server : System.Net.Http.HttpMessageHandler
        {
            protected override Task<System.Net.Http.HttpResponseMessage> SendAsync(
                System.Net.Http.HttpRequestMessage request, System.Threading.CancellationToken token) =>
                Task.FromResult(new System.Net.Http.HttpResponseMessage { RequestMessage = request });
        }
        static System.Net.Http.HttpClient Http() => new(new Server()) { BaseAddress = new("http://localhost") };
        class Client
        {
            string folder;
            public void Send(string command) { if (command.StartsWith("CWD ")) folder = command.Substring(4); }
            public void Show() => log.LogError(folder ?? throw new InvalidOperationException($"not in {folder}"));
        }
        record Later(string P);
        static async Task RegisterLater(string pin) { await Task.Yield(); Bus.Enqueue(new Later(pin)); }
        record Outcome { public string Message { get; set; } = "OK"; }
        static readonly List<Action<string>> Subscribers = [];
        static string kept;
        static void Keep(string text) => kept = text;
        static void Tags(Action<Activity> change)
        {
            var activity = new Activity("a");
            change(activity);
            var events = activity.Events.SelectMany(e => e.Tags);
            Seen.Lines.Add(activity.StatusDescription ?? $"{activity.TagObjects.Concat(events).Single().Value}");
        }
        """;

    const string Config = "<Redacted><LogMethod Type='*.Audit' Name='Write*'/></Redacted>";

    /// <summary>Each logs the text that stands for <c>#</c>.</summary>
    static readonly string[] Loggers =
    [
        """log.LogInformation("{X}", #)""",
        """log.BeginScope("{X}", #)""",
        """LoggerMessage.Define<string>(0, 0, "{X}")(log, #, null)""",
        """serilog.Information("{X}", #)""",
        """nlog.Info("{X}", #)""",
        "log4.Info(#)",
        """log.ZLogInformation($"{(#)}")""",
        "trace.TraceInformation(#)",
        "Audit.WriteEntry(null, #)",
    ];

    static readonly (string Statements, string Logged)[] Routes =
    [
        ("LOG(u.Pin);", "***"),
        ("LOG(u.Card);", "***1234"),
        ("var p = u.Card; LOG(p); Seen.Send(p);", "***1234"),
        ("var p = Yes ? u.Name : u.Pin; LOG(p);", "ada"),
        ("string p; if (Yes) p = u.Pin; else p = u.Name; LOG(p);", "***"),
        ("if (u is { Pin: var p }) LOG(p);", "***"),
        ("var (_, p, _, _) = u; LOG(p);", "***"),
        ("var p = u.Pin; Action a = () => LOG(p); a(); Seen.Send(p);", "***"),
        ("var p = u.Pin; await Task.Yield(); LOG(p); Seen.Send(p);", "***"),
        ("""LOG($"{u.Name} {u.Card} {u.Code}");""", "ada ***1234 ***"),
        ("""LOG(u.Name + " " + u.Card + ' ' + u.Code);""", "ada ***1234 ***"),
        ("""LOG(string.Format("{0} {1} {2} {3}", u.Name, u.Card, u.Code, 1));""", "ada ***1234 *** 1"),
        ("""var t = $"{u.Name} {u.Pin}"; await Task.Yield(); LOG(t);""", "ada ***"),
        ("var b = new StringBuilder(u.Name); b.Append(' ').Append(u.Code); LOG(b.ToString());", "ada ***"),
        ("""var b = new StringBuilder(u.Name); b.Append($" {u.Pin}"); LOG(b.ToString());""", "ada ***"),
        ("var t = u.Name; for (var i = 0; i < 2; i++) t += u.Pin; LOG(t);", "ada******"),
        ("LOG(new { u.Name, u.Pin }.ToString());", "{ Name = ada, Pin = *** }"),
        ("LOG((u.Name, u.Pin).ToString());", "(ada, ***)"),
        ("""LOG(string.Join(",", new List<string> { u.Name, u.Pin }));""", "ada,***"),
        ("""var t = $"{u.Name} {u.Pin}"; LOG(t); Seen.Send(t);""", "***"),
        ("var b = new StringBuilder(u.Pin); LOG(b.ToString()); Seen.Send(b.Length);", "***"),
        ("var b = new StringBuilder(u.Name); LOG(b.ToString()); Seen.Send(b.Append(u.Pin));", "ada"),
        ("LOG(u.Card.ToUpper());", "***"),
        ("""LOG("<" + u.Pin.Substring(1) + ">");""", "<***>"),
        ("LOG(Convert.ToBase64String(Encoding.UTF8.GetBytes(u.Pin)));", "***"),
        ("LOG(string.Concat(new[] { u }.Where(x => x != null).Select(x => x.Pin)));", "***"),
        ("LOG(Tidy(u.Pin)); LOG(Tidy(u.Name));", "*** | ada"),
        ("var t = await Task.Run(() => u.Pin); LOG(t);", "***"),
        ("""LOG((u.Pin == "x").ToString()); LOG(Verify(u.Pin));""", "False | ok"),
        ("""var e = new Error(u.Pin); LOG(e.Message); LOG(new Error("fine").Message);""", "*** | fine"),
        ("LOG(new View(u.Name, u.Pin).Secret2);", "***"),
    ];

    static readonly (string Statements, string Logged)[] Calls =
    [
        ("""log.LogInformation("{A} {B}", u.Name, u.Pin);""", "ada ***"),
        ("""log.LogInformation("{A} {B}", u.Code, u.Card);""", "*** ***1234"),
        ("log.LogInformation(u.Pin);", "***"),
        ("""log.LogInformation("{X}", new { u.Name, u.Pin });""", "{ Name = ada, Pin = *** }"),
        ("""log.LogInformation("{X}", (u.Name, u.Pin));""", "(ada, ***)"),
        ("""log.LogInformation("{X}", new[] { u.Name, u.Pin }.AsEnumerable());""", "***"),
        ("""object[] all = [u.Name, u.Pin]; log.LogInformation("{A} {B}", all); Seen.Send(all[1]);""", "*** ***"),
        ("""log.BeginScope(new Dictionary<string, object> { ["n"] = u.Name, ["p"] = u.Pin });""", "ada ***"),
        ("""serilog.Information("{A} {B} {C}", u.Name, u.Code, u.Card);""", "ada *** ***1234"),
        ("""nlog.Info("{A}", u.Code);""", "***"),
        ("""log4.InfoFormat("{0} {1}", u.Name, u.Code);""", "ada ***"),
        ("""log.ZLogInformation($"{u.Name} {u.Code} {u.Card}");""", "ada *** ***1234"),
        ("Note(log, u.Pin); Note(log, u.Name);", "note *** | note ada"),
        ("NoteAndSend(u.Card); NoteAndSend(u.Name);", "sent ***1234 | sent ada"),
        ("NoteAndSend(u.Code); NoteAndSend(7);", "sent *** | sent 7"),
        ("Outer(u.Pin); Outer(u.Name);", "sent *** | sent ada"),
        ("await NoteLater(u.Pin); await NoteLater(u.Name);", "*** | ada"),
        ("await OnlyEverSecret(u.Pin);", "***"),
        ("void Local(string t) { log.LogError(t); Seen.Send(t); } Local(u.Pin); Local(u.Name);", "*** | ada"),
        ("new Box<string>().Note(u.Pin); new Box<string>().Note(u.Name);", "*** | ada"),
        ("""Audit.WriteEntry("login", u.Pin);""", "login ***"),
        ("""log.LogError("{U}", JsonSerializer.Serialize(Ada));""", """{"Name":"ada","Pw":"***"}"""),
        ("""log.LogError("{U}", Newtonsoft.Json.JsonConvert.SerializeObject(Ada));""", """{"Name":"ada","Pw":"***"}"""),
        ("Step(Ada); Step(new[] { 1 });", """{"Name":"ada","Pw":"***"} | [1]"""),
        ("""var json = JsonSerializer.Serialize(Ada); log.LogError("{U}", json); Seen.Send(json);""", "***"),
        ("""log.LogError("{V}", new View(u.Name, u.Pin));""", "View { Name = ada, Secret2 = *** }"),
        ("""log.LogError("{V}", new Entity { Pin = u.Pin });""", "Entity { Pin = *** }"),
        (
            """log.LogError("{E}", new Error(u.Pin)); log.LogError("{E}", new Error("x"));""",
            "*** | Error { Message = x }"
        ),
        ("Reviewed();", "7 HUNTER2"),
        ("""var s = "none"; if (Yes) { s = u.Pin; Seen.Send(s); } log.LogError(s);""", "***"),
        ("""log.LogError("{J}", Publish(Ada));""", "***"),
        ("Post(Ada);", "***"),
        (
            """var s = ""; try { int.Parse("x"); } catch (Exception) when ((s = u.Pin) != null) { log.LogError(s); }""",
            "***"
        ),
        ("""var j = JsonSerializer.Serialize(new object[] { Ada }); log.LogError(j); Seen.Send(j);""", "***"),
        ("""var b = Builder(); b["x"] = u.Pin; log.LogError("{V}", b["x"]);""", "***"),
        ("""var b = Builder(); b.ConnectionString = "Pwd=" + u.Pin; log.LogError("{V}", b["pwd"]);""", "***"),
        ("""var b = Builder(); b.Add("x", u.Pin); b.TryGetValue("x", out var v); log.LogError("{V}", v);""", "***"),
        ("""var b = Builder(); b[u.Name] = u.Pin; log.LogError("{V}", b["ada"]);""", "***"),
        ("""var b = Builder(); b["x"] = u.Pin; foreach (string k in b.Keys) log.LogError("{V}", b[k]);""", "***"),
        ("""var b = Builder(); b["x"] = u.Pin; foreach (var v in b.Values) log.LogError("{V}", v);""", "***"),
        ("""var b = Builder(); b["Host"] = "h"; b["Pwd"] = u.Pin; log.LogError("{V}", b["Host"]);""", "h"),
        ("var b = new StringBuilder(); b.Append(u.Pin); AddPin(b); log.LogError(b.ToString());", "***"),
        ("""var all = Shared(); all.Add(u.Pin); log.LogError("{L}", all); Seen.Send(Shared()[0]);""", "***"),
        ("log.LogError(new StringBuilder().Append(u.Pin, 0, 6).ToString());", "***"),
        ("""log.LogError(new StringBuilder(u.Pin).Insert(6, "-").ToString(0, 7));""", "***"),
        ("""var t = $"{1}{u.Pin}"; log.LogError(string.Concat(t.AsSpan(0, 7), "!"));""", "***!"),
        ("var b = new StringBuilder(); foreach (var c in u.Pin) b.Append(c); log.LogError(b.ToString());", "***"),
        ("log.LogError(new Dictionary<int, string>().GetValueOrDefault(1, u.Pin));", "***"),
        ("""log.LogError("{C}", ((int?)null).GetValueOrDefault(u.Code));""", "***"),
        ("WithPin(pin => log.LogError(pin));", "***"),
        ("Each([u.Pin], item => log.LogError(item)); Each([u.Name], item => log.LogError(item));", "*** | ada"),
        ("new Progress(text => log.LogError(text)).Report();", "***"),
        ("new List<string> { u.Pin }.ForEach(OnlyByGroup);", "***"),
        ("await Task.FromResult(u.Pin).ContinueWith(t => log.LogError(t.Result));", "***"),
        ("Func<ILogger, string, IDisposable> f = (_, t) => { Seen.Send(t); return null; }; f(log, u.Pin);", ""),
        ("Changed += (_, text) => log.LogError(text); Changed(null, u.Pin);", "***"),
        ("Action<string> a = Seen.Send; a += text => log.LogError(text); a(u.Pin);", "***"),
        ("Reports.Report(u.Pin);", "***"),
        ("Cache.GetOrAdd(u.Pin, key => { log.LogError(key); return 1; }); Seen.Send(Cache.Keys.First());", "***"),
        ("""log.LogError("{C}", Uri.CheckHostName(u.Pin));""", "Dns"),
        ("""Register(u.Name, u.Pin); log.LogError("{C}", Bus.Dequeue());""", "Command { Name = ada, P = *** }"),
        ("Options.Value.Key = u.Pin; log.LogError(Options.Value.ToString());", "Settings { Key = *** }"),
        ("""Steps.All.Add(u.Pin); log.LogError(string.Join(",", Steps.All));""", "***"),
        ("FirstByte(Encoding.UTF8.GetBytes(u.Pin)); FirstByte([7]);", "*** | 7"),
        ("log.LogError(new[] { u }.ToDictionary(x => x.Pin, x => x.Name)[u.Pin]);", "ada"),
        ("log.LogError(new[] { u }.ToDictionary(x => x.Pin, x => x.Name).Keys.First());", "***"),
        ("log.LogError(new[] { u }.ToDictionary(x => x.Name, x => x.Pin)[u.Name]);", "***"),
        ("""var h = Http(); h.BaseAddress = new($"http://a/{u.Pin}"); log.LogError("{A}", h.BaseAddress);""", "***"),
        (
            """var r = await Http().GetAsync(u.Pin); log.LogError("{U} {S}", r.RequestMessage.RequestUri, r.StatusCode);""",
            "*** OK"
        ),
        ("""await RegisterLater(u.Pin); log.LogError("{C}", Bus.Dequeue());""", "Later { P = *** }"),
        ("""new Outcome { Message = "bad " + u.Pin }.ToString(); log.LogError(new Outcome().Message);""", "OK"),
        ("Subscribers.Add(text => log.LogError(text)); foreach (var s in Subscribers) s(u.Pin);", "***"),
        (
            "Action<string> a = t => log.LogError(t); foreach (Action<string> h in a.GetInvocationList()) h(u.Pin);",
            "***"
        ),
        (
            """var r = await Http().SendAsync(new(new("GET"), u.Pin)); log.LogError("{U}", r.RequestMessage.RequestUri);""",
            "***"
        ),
        ("Keep(u.Pin); log.LogError(kept);", "***"),
        ("""IEnumerable<(int, string)> one = [(1, u.Pin)]; log.LogError("{P}", one);""", "(1, ***)"),
        ("var d = new Dictionary<string, string> { [u.Name] = u.Pin }; log.LogError(d.First().Key);", "ada"),
        ("var d = new Dictionary<string, string> { [u.Name] = u.Pin }; log.LogError(d.First().Value);", "***"),
        ("var d = new Dictionary<string, string> { [u.Name] = u.Pin }; log.LogError(d[u.Name]);", "***"),
        ("log.LogError(JsonSerializer.Deserialize<Login>(JsonSerializer.Serialize(Ada)).Name);", "ada"),
        ("""Tags(a => a.SetTag("k", u.Card));""", "***1234"),
        ("Tags(a => a.SetStatus(ActivityStatusCode.Error, $\"bad {u.Pin}\"));", "bad ***"),
        ("""Tags(a => a.AddEvent(new("e", tags: new() { ["k"] = u.Pin })));""", "***"),
    ];

    [Test]
    public void Every_route_is_masked_at_every_logger([Values] bool release) =>
        Check(
            [.. Loggers.SelectMany(logger => Routes.Select(route => (Fill(route.Statements, logger), route.Logged)))],
            release
        );

    [Test]
    public void Arguments_helpers_serializers_and_holders_are_masked([Values] bool release) => Check(Calls, release);

    [Test]
    public void With_the_runtime_an_open_type_is_masked_by_the_serializers_own_contracts()
    {
        var program = LoggingProgram.Of(["Step(Ada);"], Members) with
        {
            Using = [.. LoggingProgram.Libraries, typeof(Secret)],
        };
        var woven = program.Weave().Clean();
        Assert.That(LoggingProgram.Run(woven, 1)[0].Logged, Is.EqualTo("""{"Name":"ada","Pw":"***"}"""));
        Assert.That(
            woven.Read().AssemblyReferences.Select(reference => reference.Name),
            Does.Contain("Redacted.Runtime")
        );
    }

    [TestCase("""LoggerMessage.Define<int>(0, 0, "{X}")(log, u.Code, null);""", "No mask fits")]
    [TestCase("await Mixed(u.Pin); await Mixed(u.Name);", "Pin → Mixed → LogError")]
    [TestCase("new List<string> { u.Pin }.ForEach(serilog.Information);", "Pin → Add → ForEach → Information")]
    [TestCase("using (new Scope(u.Pin)) { } using (new Scope(u.Name)) { }", "add a <LogMethod> rule")]
    [TestCase("Console.WriteLine(u.Pin);", "Console.WriteLine")]
    [TestCase("throw new FormatException($\"bad {u.Pin}\");", "FormatException")]
    public void What_cannot_or_must_not_be_masked_gets_a_warning(string statement, string fragment) =>
        Expect.Reports(
            LoggingProgram.Of(
                [statement],
                """
                static async Task Mixed(string t) { await Task.Yield(); log.LogError(t); Seen.Send(t); }
                class Scope(string what) : IDisposable { public void Dispose() => log.LogError(what); }
                """
            ),
            "RED011",
            fragment
        );

    [TestCase("int.Parse(u.Pin)", "Exception", """log.LogError(e, "bad")""")]
    [TestCase("Convert.ToInt64(u.Pin)", "FormatException", """serilog.Error("{E}", e)""")]
    [TestCase("Enum.Parse<DayOfWeek>(u.Pin)", "ArgumentException", "nlog.Error(e)")]
    [TestCase("DateTime.Parse(u.Pin)", "Exception", "Report(e)")]
    [TestCase("Convert.ToBoolean(u.Pin)", "Exception", "Report(e)")]
    [TestCase("Convert.ToByte(u.Pin)", "Exception", "Report(e)")]
    [TestCase("Convert.ToSByte(u.Pin)", "Exception", "Report(e)")]
    [TestCase("Convert.ToSingle(u.Pin)", "Exception", "Report(e)")]
    [TestCase("int.Parse(u.Pin)", "Exception", "Console.WriteLine(e)")]
    [TestCase("int.Parse(u.Pin)", "Exception", "Report(e)", "when (e is not TimeoutException)")]
    [TestCase("int.Parse(u.Pin)", "FormatException", "await Task.Yield(); Report(e)", "when (Yes)")]
    [TestCase("int.Parse(u.Pin)", "Exception", "await Task.Yield(); Report(e)")]
    [TestCase("int.Parse(u.Pin)", "Exception", """throw new InvalidOperationException("bad", e)""")]
    public void A_parsers_exception_that_quotes_a_secret_gets_a_warning(
        string parse,
        string caught,
        string use,
        string filter = ""
    ) => Expect.Reports(Catching(parse, caught, use, filter), "RED011", "TryParse");

    [TestCase("int.Parse(u.Name)", "Exception")]
    [TestCase("int.Parse(u.Pin)", "TimeoutException")]
    [TestCase("Convert.ToInt64(u.Code)", "Exception")]
    [TestCase("int.Parse(u.Pin)", "TimeoutException", "when (Yes)")]
    [TestCase("Guid.Parse(u.Pin)", "Exception")]
    [TestCase("JsonDocument.Parse(u.Pin)", "Exception")]
    public void An_exception_that_is_not_known_to_quote_one_gets_none(
        string parse,
        string caught,
        string filter = ""
    ) =>
        Assert.That(
            Expect
                .Both(Catching(parse, caught, """log.LogError(e, "bad")""", filter))
                .SelectMany(one => one.Weave().Messages),
            Is.Empty
        );

    [TestCase("b.Password = u.Pin; log.LogError(b.ConnectionString);", "***")]
    [TestCase("""b.ConnectionString = "Password=" + u.Pin; log.LogError(b.Password);""", "***")]
    [TestCase("""b.ConnectionString = "Host=db;Password=" + u.Pin; log.LogError(b.Host);""", "db")]
    [TestCase("""b.Password = u.Pin; foreach (var pair in b) log.LogError("{V}", pair.Value);""", "***")]
    public void A_drivers_builder_gives_its_secret_back_by_other_members(string statements, string logged)
    {
        var program = LoggingProgram.Of(["var b = new Npgsql.NpgsqlConnectionStringBuilder();" + statements]) with
        {
            Using = [.. LoggingProgram.Libraries, typeof(Npgsql.NpgsqlConnection)],
        };
        Assert.That(LoggingProgram.Run(program.Weave().Clean(), 1)[0].Logged, Is.EqualTo(logged));
    }

    [Test]
    public void A_piece_that_a_helper_keeps_of_some_commands_is_masked_and_raises_no_alarm() =>
        Check(
            [("var c = new Client(); c.Send(\"PASS \" + u.Pin); c.Send(\"CWD /\"); c.Show();", "***")],
            release: true
        );

    [Test]
    public void A_line_that_many_requests_reach_gets_one_warning() =>
        Expect.Reports(
            LoggingProgram.Of(
                [
                    "Print(new() { Query = u.Pin });",
                    "Print(new() { Query = u.Card });",
                    "Print(new() { Query = u.Name });",
                ],
                """
                class Request { public string Query; }
                static void Print(Request request) => Console.WriteLine(request.Query);
                """
            ),
            "RED011",
            "Print → WriteLine"
        );

    [Test]
    public void The_handler_of_a_Progress_is_masked()
    {
        const string Body = """
            var done = new TaskCompletionSource();
            IProgress<string> progress = new Progress<string>(text => { log.LogError(text); done.SetResult(); });
            progress.Report(u.Pin);
            await done.Task;
            """;
        var woven = LoggingProgram.Of([Body]).Weave().Clean();
        Assert.That(Task.Run(() => LoggingProgram.Run(woven, 1)).Result[0].Logged, Is.EqualTo("***"));
    }

    [Test]
    public void A_tests_own_samples_keep_a_member_shown() =>
        Expect.Prints(
            new Snippet(
                """
                record U([Redacted] string Pin);
                record Header(string Text);
                class Cases
                {
                    static Header Make(string text) => new(text);
                    [NUnit.Framework.Test] public void OfSecret() => Make(new U("a").Pin);
                    [NUnit.Framework.TestCase("json")] public Header OfSample(string text) => Make(text);
                }
                """
            )
            {
                Using = [typeof(Assert)],
            },
            """typeof(Cases).GetMethod("OfSample").Invoke(new Cases(), ["json"])""",
            "Header { Text = json }"
        );

    [Test]
    public void A_text_that_is_built_in_many_optional_steps_is_planned_once()
    {
        var steps = string.Concat(Enumerable.Repeat("if (!Yes) s += 1;", 40));
        Check([($"var s = u.Name + u.Pin; {steps} log.LogError(s);", "ada***")], release: true);
    }

    [Test]
    public void A_rule_can_opt_an_exception_in() =>
        Expect.Prints(
            new Snippet("record U([Redacted] string Pin);")
            {
                Config = "<Redacted><LogMethod Type='System.FormatException' Name='.ctor'/></Redacted>",
            },
            "new FormatException($\"bad {new U(S).Pin}\").Message",
            "bad ***"
        );

    [Test]
    public void A_revealed_Secret_is_left_alone()
    {
        var program = LoggingProgram.Of(
            ["log.LogError(new Vault(Secret.Of(\"shown\")).Key.Reveal());"],
            "record Vault([Redacted] Secret<string> Key);"
        );
        var woven = (program with { Using = [.. LoggingProgram.Libraries, typeof(Secret)] }).Weave().Clean();
        Assert.That(LoggingProgram.Run(woven, 1)[0].Logged, Is.EqualTo("shown"));
    }

    [Test]
    public void A_disabled_level_works_out_no_mask()
    {
        var program = LoggingProgram.Of(
            ["new Logger(false).LogDebug(\"{K}\", Keys.K);", "log.LogDebug(\"{K}\", Keys.K);"],
            """
            class Key { public override string ToString() { Seen.Send("read"); return "hunter2-1234"; } }
            static class Keys { [Redacted(ShowLast = 4)] public static Key K = new(); }
            """
        );
        Assert.That(
            LoggingProgram.Run(program.Weave().Clean(), 2),
            Is.EqualTo(new[] { ("", ""), ("***1234", "read") })
        );
    }

    [Test]
    public void Line_numbers_stay_right_in_a_masked_method_and_in_a_copy([Values] bool release)
    {
        const string Line = "Seen.Send(new StackFrame(0, true).GetFileLineNumber());";
        var program = LoggingProgram.Of(
            [$"log.LogError(u.Card);\n{Line}\nBoth(u.Pin); Both(u.Name);"],
            $"static void Both(string t) {{\nlog.LogError(t); Seen.Send(t);\n{Line} }}"
        );
        var compiled = (program with { Release = release }).Compile();
        Assert.That(
            LoggingProgram.Run(compiled.Weave().Clean(), 1)[0].Results,
            Is.EqualTo(LoggingProgram.Run(compiled, 1)[0].Results).And.Match("^[1-9]")
        );
    }

    [Test]
    public void A_marked_parameter_of_a_generated_method_is_masked_however_many_there_are()
    {
        var output = Logging.Host.Console("json", logger =>
        {
            AssemblyToProcess.Log.SignedIn(logger, "ada", "hunter2-1234");
            AssemblyToProcess.Log.Many(logger, 1, 2, 3, 4, 5, "ada", "hunter2");
        });
        Assert.That(
            output,
            Does.Contain("ada signed in with ***1234").And.Contain("1 2 3 4 5 ada ***").And.Not.Contain("hunter")
        );
    }

    static Snippet Catching(string parse, string caught, string use, string filter) =>
        LoggingProgram.Of(
            [$"try {{ {parse}; }} catch ({caught} e) {filter} {{ {use}; }}"],
            """static void Report(Exception error) => log.LogError(error, "bad");"""
        );

    static string Fill(string statements, string logger) =>
        System.Text.RegularExpressions.Regex.Replace(statements, @"LOG\((.+?)\);", call =>
            logger.Replace("#", call.Groups[1].Value) + ";"
        );

    static void Check((string Statements, string Logged)[] cases, bool release) =>
        LoggingProgram.Check(cases, Members, program => program with { Release = release, Config = Config });
}
