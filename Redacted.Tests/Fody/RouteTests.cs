namespace Redacted.Tests.Fody;

/// <summary>Ordinary ways from a secret to a log. Each also runs unwoven, and must give the same results outside the log.</summary>
public class RouteTests
{
    const string Members = """
        class Rules { public bool Accepts(string word) { log.LogError(word); return word.Length > 3; } }
        struct Shelf { public string[] Items; }
        static void Put(Shelf shelf, string text) => shelf.Items[0] = text;
        ref struct Slot(ref string target) { public ref string Target = ref target; }
        ref struct Writer(Span<char> buffer) { Span<char> buffer = buffer; public void Put(string text) => text.CopyTo(buffer); }
        class Cell { string text = ""; public ref string Place() => ref text; public string Read() => text; }
        static ref string First(string[] items) => ref items[0];
        interface ISpeaker { static abstract void Say(ILogger to, string text); }
        class Loud : ISpeaker { public static void Say(ILogger to, string text) => to.LogError(text); }
        static void Speak<T>(string text) where T : ISpeaker => T.Say(log, text);
        class Producer(System.Threading.Channels.ChannelWriter<string> to) { public void Send() => to.TryWrite(u.Pin); }
        class Consumer(System.Threading.Channels.ChannelReader<string> from) { public async Task Show() => log.LogError(await from.ReadAsync()); }
        static async Task Await(Task<string> later) => log.LogError(await later);
        class Refused(string word) : Exception { public override string Message => "bad " + word; }
        static void Refuse(string word) => throw new Refused(word);
        static async Task RefuseLater(string word) { await Task.Yield(); Refuse(word); }
        class LoginContext { public string Word { get; set; } public override string ToString() => Word; }
        class Account { public string UserName { get; set; } }
        class Form { public string Text; public void Show() => log.LogError(Text); }
        static string Configure(Action<StringBuilder> fill) { var text = new StringBuilder(); fill(text); return text.ToString(); }
        static readonly List<Func<string, string>> Steps = [text => text.Trim()];
        class Crate { public List<string> Items; public void Attach(List<string> items) => Items = items; }
        class A { public B Inner; }
        class B { public C Inner; }
        class C { public D Inner; }
        class D { public E Inner; public string Name = "ada"; }
        class E { public string Text; }
        record Box<T>(T Item);
        """;

    static readonly (string Statements, string Logged)[] Cases =
    [
        ("Seen.Send(new[] { u.Pin }.Where(new Rules().Accepts).Count());", "***"),
        ("log.LogError(new[] { u.Pin }.Select(Uri.EscapeDataString).First());", "***"),
        (
            "var d = new[] { u }.ToDictionary(x => x.Name, x => x.Pin); log.LogError(d.Keys.First()); log.LogError(d.Values.First());",
            "ada | ***"
        ),
        ("void Get(out string text) => text = u.Pin; Get(out var v); log.LogError(await Task.Run(() => v));", "***"),
        ("Func<string> f = u.Pin.ToUpper; log.LogError(f());", "***"),
        ("Action show = new Form { Text = u.Pin }.Show; show(); _ = new Form { Text = u.Name };", "***"),
        ("var s = new Shelf { Items = new string[1] }; Put(s, u.Pin); log.LogError(s.Items[0]);", "***"),
        (
            "var a = new string[1]; var s = new Shelf { Items = a }; var t = s; t.Items[0] = u.Pin; log.LogError(a[0]);",
            "***"
        ),
        ("""var x = ""; var s = new Slot(ref x); s.Target = u.Pin; log.LogError(x);""", "***"),
        ("Span<char> b = stackalloc char[7]; var w = new Writer(b); w.Put(u.Pin); log.LogError(b.ToString());", "***"),
        ("var c = new Cell(); c.Place() = u.Pin; log.LogError(c.Read());", "***"),
        ("var a = new string[1]; First(a) = u.Pin; log.LogError(a[0]);", "***"),
        ("Speak<Loud>(u.Pin); Speak<Loud>(u.Name);", "*** | ada"),
        ("var a = new string[1]; Array.Fill(a, u.Pin); log.LogError(a[0]);", "***"),
        ("var l = new LinkedList<string>(); l.AddLast(u.Pin); log.LogError(l.First.Value);", "***"),
        ("var q = new PriorityQueue<string, int>(); q.Enqueue(u.Pin, 1); log.LogError(q.Dequeue());", "***"),
        (
            """
            var d = new System.Collections.Concurrent.ConcurrentDictionary<string, string>();
            d.AddOrUpdate(u.Name, u.Pin, (_, old) => old); log.LogError(d[u.Name]); log.LogError(d.Keys.First());
            """,
            "*** | ada"
        ),
        (
            "var b = new UriBuilder { UserName = u.Pin }; log.LogError(b.UserName); log.LogError(b.Uri.ToString()); log.LogError(b.Host);",
            "*** | *** | localhost"
        ),
        (
            "var c = new System.Net.NetworkCredential(u.Pin, u.Name); log.LogError(c.UserName); log.LogError(c.Password);",
            "*** | ada"
        ),
        ("log.LogError(new Account { UserName = u.Pin }.UserName);", "***"),
        ("log.LogError(new[] { u.Pin }.Zip([u.Name]).First().Second);", "ada"),
        ("""foreach (var c in u.Pin[..1]) log.LogError("{X}", "0123456789abcdef"[c & 15]);""", "***"),
        ("Action<string, Action<string>> run = (s, next) => next(s); run(u.Pin, s => log.LogError(s));", "***"),
        (
            """var d = new Dictionary<string, string> { ["k"] = u.Pin }; log.LogError(new[] { "k" }.Select(d.GetValueOrDefault).First());""",
            "***"
        ),
        (
            "var l = new List<string>(); var c = new Crate(); c.Attach(l); l.Add(u.Pin); log.LogError(c.Items[0]);",
            "***"
        ),
        ("""var e = new System.Xml.Linq.XElement("e"); e.ReplaceNodes(u.Pin); log.LogError(e.ToString());""", "***"),
        ("foreach (var g in new[] { u }.GroupBy(x => x.Name, x => x.Pin)) log.LogError(g.First());", "***"),
        (
            """
            var c = System.Threading.Channels.Channel.CreateUnbounded<string>();
            await c.Writer.WriteAsync(u.Pin); await foreach (var text in c.Reader.ReadAllAsync()) { log.LogError(text); break; }
            """,
            "***"
        ),
        (
            """
            var c = System.Threading.Channels.Channel.CreateUnbounded<string>();
            var consumer = new Consumer(c.Reader); new Producer(c.Writer).Send(); await consumer.Show();
            """,
            "***"
        ),
        ("var s = new TaskCompletionSource<string>(); var t = Await(s.Task); s.SetResult(u.Pin); await t;", "***"),
        ("try { Refuse(u.Pin); } catch (Refused e) { log.LogError(e.Message); } _ = new Refused(u.Name);", "***"),
        ("try { await RefuseLater(u.Pin); } catch (Exception e) { log.LogError(e.Message); }", "***"),
        ("""log.LogError("{C}", new LoginContext { Word = u.Pin }); _ = new LoginContext { Word = u.Name };""", "***"),
        (
            "log.LogError(Configure(text => text.Append(u.Pin))); log.LogError(Configure(text => text.Append(u.Name)));",
            "*** | ada"
        ),
        ("log.LogError(Steps[0](u.Pin)); log.LogError(Steps[0](u.Name));", "*** | ada"),
        (
            """
            var a = new A { Inner = new() { Inner = new() { Inner = new() { Inner = new() { Text = u.Pin } } } } };
            log.LogError(a.Inner.Inner.Inner.Inner.Text); log.LogError(a.Inner.Inner.Inner.Name); _ = new E { Text = u.Name };
            """,
            "*** | ada"
        ),
        ("var t = (1, (2, (3, (4, (5, u.Pin))))); Seen.Send(t); log.LogError(t.Item2.Item2.Item2.Item2.Item2);", "***"),
        ("""var b = new Box<Box<Box<Box<Box<string>>>>>(new(new(new(new(u.Pin))))); log.LogError("{B}", b);""", "***"),
    ];

    static readonly (string Statements, string Logged)[] CallsThatMustNotBreak =
    [
        ("""log.LogInformation($"{await Task.FromResult(1)} {u.Pin} {2} {3}");""", "***"),
        (
            """ReadOnlySpan<object> all = [1, u.Pin]; log.LogInformation(string.Format("{0} {1}", all)); Seen.Send(all[1]);""",
            "***"
        ),
        (
            """ReadOnlySpan<object> all = [1, u.Pin]; log.LogError(new StringBuilder().AppendFormat("{0} {1}", all).ToString()); Seen.Send(all[1]);""",
            "***"
        ),
        ("log.Log(LogLevel.Error, default, u.Pin, null, (s, e) => s[..4]);", "***"),
        ("log.Log(LogLevel.Error, default, (u.Name, u.Pin), null, (s, e) => s.Pin[..4]);", "***"),
        ("log.Log(LogLevel.Error, default, u.Code, null, (s, e) => (s / 2).ToString());", "***"),
        ("""log.Log(LogLevel.Error, default, u.Card, null, (s, e) => "card " + s);""", "card ***1234"),
        ("""log.Log(LogLevel.Error, default, 1, null, (s, e) => $"{s} {u.Pin}");""", "1 ***"),
        ("Audited(u.Pin); Audited(u.Name);", "*** | ada"),
    ];

    [Test]
    public void Each_route_is_followed([Values] bool release) =>
        LoggingProgram.Check(Cases, Members, program => program with { Release = release });

    [Test]
    public void A_mask_never_breaks_a_call([Values] bool release) =>
        LoggingProgram.Check(
            CallsThatMustNotBreak,
            """
            [System.ComponentModel.Description("kept")]
            static void Audited([System.ComponentModel.Description("too")] string text)
            {
                var self = System.Reflection.MethodBase.GetCurrentMethod();
                log.LogError(text);
                Seen.Send($"{text} {self.GetCustomAttributes(false).Length} {self.GetParameters()[0].GetCustomAttributes(false).Length}");
            }
            """,
            program => program with { Release = release }
        );

    [Test]
    public void An_argument_that_takes_no_mask_leaves_the_others_masked()
    {
        var woven = LoggingProgram
            .Of(["""LoggerMessage.Define<string, int>(0, 0, "{P} {C}")(log, u.Pin, u.Code, null);"""])
            .Weave();
        Assert.That(woven.Messages.Single().Text, Does.Contain("User.Code").And.Not.Contain("User.Pin"));
        Assert.That(LoggingProgram.Run(woven, 1)[0].Logged, Is.EqualTo("*** 987654"));
    }

    [Test]
    public void An_exception_that_makes_its_message_of_a_secret_gets_a_warning_where_it_is_logged() =>
        Expect.Reports(
            LoggingProgram.Of(
                ["""try { Refuse(u.Pin); } catch (Exception e) { log.LogError(e, "refused"); } Refuse(u.Name);"""],
                Members[Members.IndexOf("class Refused", StringComparison.Ordinal)..]
            ),
            "RED011",
            "Leave the value out"
        );

    [Test]
    [Platform("Linux")]
    public void An_unknown_call_gives_no_more_than_it_could()
    {
        const string Library = """
            public class Cursor(string text) { public void Next(ref int at) => at++; public string Rest() => text; }
            public class Reply { public string Text = "ok"; public override string ToString() => Text; }
            public class Client : IDisposable { public Reply Send(string request) => new(); public void Dispose() { } }
            """;
        LoggingProgram.Check(
            [
                (
                    """var at = 0; var c = new Cursor(u.Pin); c.Next(ref at); log.LogError("{A} {R}", at, c.Rest());""",
                    "1 ***"
                ),
                ("""log.LogError("{S}", strlen(u.Pin));""", "7"),
                ("""var r = new Client().Send(u.Pin); log.LogError("{R} {T}", r, r.Text);""", "ok ok"),
            ],
            """[System.Runtime.InteropServices.DllImport("libc")] static extern int strlen(string text);""",
            program => program with { Libraries = [new Snippet(Library).Compile()] }
        );
    }
}
