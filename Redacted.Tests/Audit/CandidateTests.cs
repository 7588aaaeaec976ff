using Redacted.Audit;
using static Redacted.Tests.Audit.Audited;

namespace Redacted.Tests.Audit;

public class CandidateTests
{
    const string Types = """
        public record User(string Name, string Password, string Email);
        public class Order { public string PhoneNumber { get; set; } public User Buyer { get; set; } }
        public class Card { public string Iban, Street; public override string ToString() => $"<{Iban}>"; }
        public interface ICommand;
        public record SignUp(System.DateTime DateOfBirth) : ICommand;
        """;

    [TestCase("""log.LogError("{N}", user.Name);""")]
    [TestCase("""log.LogError("{P}", user.Password);""", "User.Password")]
    [TestCase("""log.LogError("to " + user.Email.Trim());""", "User.Email")]
    [TestCase("Console.WriteLine(order.PhoneNumber);", "Order.PhoneNumber")]
    [TestCase("""log.LogError("{User}", user);""", "User.Email", "User.Password")]
    [TestCase("""log.LogError($"made {user}");""", "User.Email", "User.Password")]
    [TestCase("""log.LogError("{Order} {@Name}", order, user.Name);""")]
    [TestCase("""Serilog.Log.Error("{@Order}", order);""", "Order.PhoneNumber", "User.Email", "User.Password")]
    [TestCase("""log.LogError("{Cards}", new List<Card> { card });""", "Card.Iban")]
    [TestCase("""log.LogError("{@Command}", command);""", "SignUp.DateOfBirth")]
    [TestCase("""System.IO.File.WriteAllText("saved", user.Password);""")]
    public void A_member_is_a_candidate_when_it_reaches_a_log(string statement, params string[] members)
    {
        var source = $$"""
            {{Types}}
            class Steps<T> where T : ICommand
            {
                void Run(ILogger<User> log, User user, Order order, Card card, T command)
                {
                    {{statement}}
                }
            }
            """;
        var candidates = Run(Code(source).Compile()).Candidates;
        Assert.That(candidates.Select(candidate => candidate.Subject), Is.EqualTo(members));
        Assert.That(
            candidates.SelectMany(candidate => candidate.Places).Select(place => place.Line),
            Has.All.EqualTo(11)
        );

        var pasted = string.Concat(candidates.Select(candidate => candidate.Rule));
        Assert.That(Run(Code(source, pasted).Weave()).Candidates, Is.Empty, pasted);
    }

    [Test]
    public void A_member_of_one_project_is_seen_in_the_log_of_another([Values] bool woven)
    {
        Compiled Build(Snippet snippet) => woven ? snippet.Weave() : snippet.Compile();
        var domain = Build(Code(Types));
        const string Source = """
            class Steps
            {
                void Note(ILogger log, Order order) => log.LogError("{Phone}", order.PhoneNumber);
                void Show(ILogger log, Card card) => log.LogError("{Card}", card);
            }
            """;
        Assert.That(
            Run(domain, Build(Code(Source, "", domain)))
                .Candidates.Select(candidate => (candidate.Kind, candidate.Rule)),
            Is.EqualTo([
                (CandidateKind.Secret, """<Member Type="Card" Name="Iban" />"""),
                (CandidateKind.Personal, """<Member Type="Order" Name="PhoneNumber" />"""),
            ])
        );
    }

    [TestCase("void Run(ILogger log, string password) => log.LogError(password);", "Parameter")]
    [TestCase("""void Run(ILogger log) => log.LogError(Environment.GetEnvironmentVariable("API_KEY"));""", "Key")]
    [TestCase("void Run(ILogger log, System.Net.NetworkCredential login) => log.LogError(login.Password);", "Member")]
    [TestCase("void Run(ILogger log, System.Net.Mail.MailAddress to) => log.LogError(to.Address);", "Member")]
    [TestCase("""void Run(ILogger log, string text) => log.LogError("{Password}", text);""", "Redacted")]
    [TestCase("Action<string> Run(ILogger log) => password => log.LogError(password);", "Parameter")]
    public void A_secret_that_is_no_member_of_the_program_gets_a_rule_that_works(string method, string element)
    {
        var snippet = Code($"class Steps {{ {method} }}");
        var rule = Run(snippet.Compile()).Candidates.Single().Rule;
        Assert.That(rule, Does.StartWith($"<{element} "));

        var woven = snippet.Compile().Weave(element == "Redacted" ? rule : $"<Redacted>{rule}</Redacted>").Clean();
        var result = Run(woven);
        Assert.That(result.Candidates, Is.Empty, rule);
        Assert.That(result.Gaps, Is.Empty, rule);
    }

    [Test]
    public void A_common_name_that_a_build_only_warns_of_is_still_reported()
    {
        const string Source = """
            record User(string Password);
            class Steps { void Run(ILogger log, User user, string apiKey) => log.LogError(user.Password + apiKey); }
            """;
        var result = Run(Code(Source).Compile().Weave("<Redacted CommonNames='Warn'/>"));
        Assert.That(result.Candidates.Single().Subject, Is.EqualTo("User.Password"));
        Assert.That(result.Gaps.Single().Message, Does.Contain("Steps.Run(apiKey)"));
    }

    [Test]
    public void A_personal_name_goes_by_its_last_words_and_its_type()
    {
        string[] personal =
        [
            "BillingAddress",
            "ClientIP",
            "Dob",
            "EMail",
            "IPAddress",
            "Mobile",
            "_email",
            "phone_number",
        ];
        string[] others = ["BaseAddress", "EmailTemplate", "Ship", "Tip", "ServerIp", "Microphone", "AddressId"];
        var members = string.Concat(personal.Concat(others).Select(name => $"public string {name};"));
        var source = $$"""
            record Person { {{members}} public bool SendEmail; public int Emails; }
            class Steps { void Show(ILogger log, Person person) => log.LogError("{P}", person); }
            """;
        Assert.That(
            Run(Code(source).Compile()).Candidates.Select(candidate => candidate.Subject["Person.".Length..]),
            Is.EqualTo(personal)
        );
    }

    [Test]
    public void What_is_marked_or_opted_out_is_no_candidate([Values] bool woven)
    {
        var snippet = Code(
            """
            record User([Redacted] string Password, [Unredacted] string Email);
            class Steps { void Show(ILogger log, User u) => log.LogError("{U} {P} {E}", u, u.Password, u.Email); }
            """
        );
        Assert.That(Run(woven ? snippet.Weave() : snippet.Compile()).Candidates, Is.Empty);
    }

    [TestCase(
        "static class Log { public static void Info(string text) => Put(text); public static void Warn(string text) => Put(text); static void Put(string text) => Console.Error.WriteLine(text); }",
        """<LogMethod Type="Log" />"""
    )]
    [TestCase(
        "class Notes { public async Task Add(string text) => await System.IO.File.AppendAllTextAsync(\"n\", text); }",
        """<LogMethod Type="Notes" Name="Add" />"""
    )]
    [TestCase(
        "class Job { System.IO.StreamWriter file; void WriteLog(string text) => file.WriteLine(text); public void Run(string name) { } }",
        """<LogMethod Type="Job" Name="WriteLog" />"""
    )]
    [TestCase("class LoginPage { public void LogIn(string name) => Console.WriteLine(\"Welcome\"); }")]
    [TestCase("class Logs { public void Open(string fileName) => new System.IO.StreamWriter(fileName).Flush(); }")]
    [TestCase("class Catalog { public void Save(string text) => System.IO.File.WriteAllText(\"c\", text); }")]
    [TestCase(
        "class LogSink : Serilog.Core.ILogEventSink { public void Emit(Serilog.Events.LogEvent e) => Put(\"\"); public void Put(string text) => Console.Write(text); }"
    )]
    public void A_logger_of_the_programs_own_is_a_candidate_until_it_has_its_rule(string source, params string[] rules)
    {
        Assert.That(Run(Code(source).Compile()).Candidates.Select(candidate => candidate.Rule), Is.EqualTo(rules));
        Assert.That(Run(Code(source, string.Concat(rules)).Weave()).Candidates, Is.Empty);
    }
}
