namespace Redacted.Tests.Fody;

/// <summary>A secret crosses from one woven project into another.</summary>
[TestFixture(false)]
[TestFixture(true)]
public class LayeredSolutionTests(bool release)
{
    const string User =
        """public record User(string Name, [Redacted] string Pw) { public static User Ada => new("ada", "hunter2"); }""";
    const string AppLogger = "public interface IAppLogger<T> { void Warn(string message, params object[] args); }";
    const string Adapter =
        "public class Adapter<T> : IAppLogger<T> { public void Warn(string message, params object[] args) => Seen.Log.LogWarning(message, args); }";
    const string Sender = "public interface ISender { Task Send(string to, string body); }";
    const string LoggingSender = """
        public class LoggingSender : ISender
        {
            public async Task Send(string to, string body) { await Task.Yield(); Seen.Log.LogError("{To} {Body}", to, body); Seen.Send(body); }
        }
        """;
    const string Signup =
        "public class Signup(ISender sender) { public Task Run(User user) => Mail(user.Name, user.Pw); Task Mail(string to, string text) => sender.Send(to, \"use \" + text); }";

    Solution solution;

    [SetUp]
    public void Start() => solution = new Solution(release);

    [Test]
    public void A_helper_in_a_project_without_marks_is_given_the_mask()
    {
        var steps = solution.Add(
            """public static class Steps { public static void Note(ILogger log, string text) => Inner.Note(log, "note " + text); } class Inner { public static void Note(ILogger log, string text) => log.LogError(text); }"""
        );
        var program = solution.Add(User + Program("Steps.Note(Seen.Log, u.Pw); Steps.Note(Seen.Log, u.Name);"), steps);
        Assert.That(Outcome(program), Is.EqualTo(("note *** | note ada", "")));
    }

    [Test]
    public void An_interface_that_an_earlier_project_implements_is_masked_at_the_call()
    {
        var infrastructure = solution.Add(Adapter, solution.Add(User + AppLogger));
        var program = solution.Add(
            Program(
                """IAppLogger<int> log = new Adapter<int>(); log.Warn("{N} {P}", u.Name, u.Pw); log.Warn($"{u.Name} {u.Pw}");"""
            ),
            infrastructure
        );
        Assert.That(Outcome(program), Is.EqualTo(("ada *** | ada ***", "")));
    }

    [Test]
    public void Another_implementation_of_that_interface_gets_the_real_value()
    {
        var infrastructure = solution.Add(Adapter, solution.Add(User + AppLogger));
        var web = solution.Add(
            """public class Page { public static void Show(IAppLogger<int> log) => log.Warn("{P}", User.Ada.Pw); static Adapter<int> Real() => new(); }""",
            infrastructure
        );
        var tests = solution.Add(
            "class Fake : IAppLogger<int> { public void Warn(string message, params object[] args) => Seen.Send(args[0]); }"
                + Program("Page.Show(new Fake()); Page.Show(new Adapter<int>());"),
            web
        );
        Assert.That(Outcome(tests), Is.EqualTo(("***", "hunter2")));
    }

    [Test]
    public void A_later_projects_implementation_masks_the_parameter_that_it_is_passed_a_secret_in()
    {
        var infrastructure = solution.Add(LoggingSender, solution.Add(User + Sender + Signup));
        var program = solution.Add(Program("await new Signup(new LoggingSender()).Run(u);"), infrastructure);
        Assert.That(Outcome(program), Is.EqualTo(("ada ***", "use hunter2")));
    }

    [Test]
    public void A_parameter_that_gets_secrets_with_different_marks_shows_no_part_of_them()
    {
        const string Cards = """
            public class Cards(ISender sender)
            {
                [Redacted(ShowLast = 2)] public string Number = "12345678";
                Task Pass(string text) => sender.Send("all", text);
                public async Task Run(User user) { await Pass(Number); await Pass(user.Pw); }
            }
            """;
        var infrastructure = solution.Add(LoggingSender, solution.Add(User + Sender + Cards));
        var program = solution.Add(Program("await new Cards(new LoggingSender()).Run(u);"), infrastructure);
        Assert.That(Outcome(program).Item1, Is.EqualTo("all *** | all ***"));
    }

    [TestCase("string Make();", "Make()", "public string Make() => User.Ada.Pw;")]
    [TestCase("string Word { get; }", "Word", "public string Word => User.Ada.Pw;")]
    [TestCase("string Word { get; }", "Word", "[Redacted] public string Word { get; set; }")]
    [TestCase("Task<string> Make();", "Make().Result", "public async Task<string> Make() => User.Ada.Pw;")]
    public void A_secret_that_an_earlier_project_gets_back_and_logs_has_a_warning_until_it_is_marked_there(
        string declaration,
        string read,
        string implementation
    )
    {
        string Domain(string mark) =>
            User
            + $"public interface IWords {{ {mark} {declaration} }} public class Use {{ void Go(IWords words) => Seen.Log.LogError(words.{read}); }}";
        var infrastructure = $"class Words : IWords {{ {implementation} }}";
        solution.Add(infrastructure, solution.Add(Domain(read == "Word" ? "[Redacted]" : "[return: Redacted]")));
        Assert.That(solution.Messages, Is.Empty);

        solution.Add(infrastructure, solution.Add(Domain("")));
        Assert.That(solution.Messages.Single().Text, Does.StartWith("RED011").And.Contain("Use.Go logs it"));
    }

    [Test]
    public void A_recorded_flow_belongs_to_its_own_overload()
    {
        var domain = solution.Add(
            User
                + "public class Api { public T Get<T>(string key) => default; public string Get(string key) => User.Ada.Pw; }"
        );
        var program = solution.Add(
            Program("""Seen.Log.LogError("{A} {B}", new Api().Get("k"), new Api().Get<int>("k"));"""),
            domain
        );
        Assert.That(Outcome(program).Item1, Is.EqualTo("*** 0"));
    }

    [Test]
    public void A_secret_is_followed_through_an_earlier_project_and_back()
    {
        var domain = solution.Add(
            Sender
                + "public class Relay(ISender sender) { public Task Pass(string text) => sender.Send(\"all\", text); }"
        );
        var program = solution.Add(
            User + LoggingSender + Program("await new Relay(new LoggingSender()).Pass(u.Pw);"),
            domain
        );
        Assert.That(Outcome(program), Is.EqualTo(("all ***", "hunter2")));
    }

    [Test]
    public void What_an_earlier_project_gives_out_by_itself_is_masked()
    {
        var domain = solution.Add(
            User
                + """
                public interface IVault { Task<string> Get(); }
                class Vault : IVault { public async Task<string> Get() { await Task.Yield(); return Store.Read(); } }
                static class Store { public static string Read() => User.Ada.Pw; }
                public class Api
                {
                    public static IVault Vault() => new Vault();
                    public static void With(Action<string> use) => use(Store.Read());
                    public static (string Name, string Word) Pair() => ("ada", Store.Read());
                    public Func<string> Later { get; } = () => Store.Read();
                }
                """
        );
        var program = solution.Add(
            Program(
                """
                Seen.Log.LogError(await Api.Vault().Get()); Api.With(word => Seen.Log.LogError(word));
                Seen.Log.LogError("{N} {W}", Api.Pair().Name, Api.Pair().Word); Seen.Log.LogError(new Api().Later());
                """
            ),
            domain
        );
        Assert.That(Outcome(program), Is.EqualTo(("*** | *** | ada *** | ***", "")));
    }

    [Test]
    public void A_mark_on_an_interface_holds_in_other_projects()
    {
        var contracts = solution.Add(
            "public interface IDoor { void Open([Redacted] string word); [return: Redacted] string Next(); }"
        );
        var door = solution.Add(
            """public class Door : IDoor { public void Open(string word) { Seen.Log.LogError(word); Seen.Send(word); } public string Next() => "hunter2"; }""",
            contracts
        );
        var program = solution.Add(
            User
                + Program(
                    """var door = new Door(); door.Open("hunter2"); Seen.Log.LogError(door.Next()); Seen.Log.LogError(((IDoor)door).Next());"""
                ),
            door
        );
        Assert.That(Outcome(program), Is.EqualTo(("*** | *** | ***", "hunter2")));
    }

    [Test]
    public void A_helper_that_logs_and_uses_its_parameter_gets_a_warning_whose_fix_works()
    {
        const string Steps =
            "public static class Steps { public static void Send(MARK string text) { Seen.Log.LogError(text); Seen.Send(text); } }";
        solution.Add(User + Program("Steps.Send(u.Pw);"), solution.Add(Steps.Replace("MARK", "")));
        Assert.That(
            solution.Messages.Single().Text,
            Does.StartWith("RED011").And.Contain("Steps.Send logs it").And.Contain("Put [Redacted] on the parameter")
        );

        Start();
        var program = solution.Add(
            User + Program("Steps.Send(u.Pw);"),
            solution.Add(Steps.Replace("MARK", "[Redacted]"))
        );
        Assert.That(Outcome(program), Is.EqualTo(("***", "hunter2")));
    }

    [Test]
    public void Two_projects_that_do_not_know_each_other_get_a_warning_in_the_program()
    {
        var contracts = solution.Add(Sender);
        var application = solution.Add(User + Signup, contracts);
        var infrastructure = solution.Add(LoggingSender, contracts);
        Assert.That(solution.Messages, Is.Empty);
        solution.Add(Program("await new Signup(new LoggingSender()).Run(u);"), application, infrastructure);
        Assert.That(solution.Messages.Single().Text, Does.Contain("User.Pw").And.Contain("LoggingSender.Send logs it"));
    }

    [Test]
    public void An_earlier_projects_static_member_that_is_logged_there_gets_a_warning()
    {
        var steps = solution.Add(
            "public static class Steps { static string last; public static void Keep(string text) => last = text; public static void Dump() => Seen.Log.LogError(last); }"
        );
        solution.Add(User + Program("Steps.Keep(u.Pw); Steps.Dump();"), steps);
        Assert.That(solution.Messages.Single().Text, Does.Contain("Steps.Dump logs it"));
    }

    [Test]
    public void A_library_without_a_record_of_flows_still_serves()
    {
        var library = new Snippet(User + "public class Api { public static string Word() => User.Ada.Pw; }")
            .Compile()
            .Weave(afterwards: module =>
            {
                var attributes = module.Assembly.CustomAttributes;
                var record = attributes
                    .Where(attribute => attribute.ConstructorArguments.FirstOrDefault().Value is "Redacted.Flow")
                    .ToList();
                Assert.That(record, Is.Not.Empty);
                record.ForEach(entry => attributes.Remove(entry));
            });
        Assert.That(Outcome(solution.Add(Program("Seen.Log.LogError(Api.Word());"), library)), Is.EqualTo(("***", "")));
    }

    [Test]
    public void The_record_has_the_form_that_later_releases_read()
    {
        using var module = solution
            .Add(
                User + Sender + Signup + "public class Api { public static (int, string) Pair() => (1, User.Ada.Pw); }"
            )
            .Read();
        var flows = Redacted
            .Analysis.Metadata.Universe.MetadataOf(module, "Redacted.Flow")
            .Select(flow => flow.Replace(module.Assembly.Name.Name, "Domain"));
        string[] expected =
        [
            "Gives\tDomain\tApi\tPair()System.ValueTuple`2<System.Int32,System.String>\tresult\tm+Item2\tExact\tUser.Pw\tPw\t***\t0\t0\tSensitive\t\t",
            "Receives\tDomain\tISender\tSend(System.String,System.String)System.Threading.Tasks.Task\targument 2\t\tContent\tUser.Pw\tPw\t***\t0\t0\tSensitive\tString\t",
        ];
        Assert.That(flows, Is.EqualTo(expected));
    }

    static string Program(string statements) =>
        $"public class Program {{ static void Main() {{ }} public static async Task Case() {{ var u = User.Ada; {statements} }} }}";

    (string, string) Outcome(Compiled program)
    {
        Assert.That(solution.Messages, Is.Empty);
        return Solution.Run(program.Clean()).Single();
    }
}
