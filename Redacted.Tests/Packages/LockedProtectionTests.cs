using static Redacted.Tests.Harness.UserFolder;

namespace Redacted.Tests.Packages;

/// <summary>One program is built and its report committed. Each case then changes it, and builds it locked.</summary>
public class LockedProtectionTests
{
    const string Source = """
        using Microsoft.Extensions.Logging;
        using OpenTelemetry.Trace;
        using Redacted;
        using Serilog;
        using NLog;
        using System.Text.Json;

        LoggerFactory.Create(logging => logging.Redact());
        new LoggerConfiguration().Destructure.Redacted().WriteTo.Redacted(_ => { });
        LogManager.Setup().Redact();
        OpenTelemetry.Sdk.CreateTracerProviderBuilder().Redact();
        new JsonSerializerOptions().Redact();

        record User([Redacted] string Word, [Redacted] string Hint)
        {
            [Unredacted] public override string ToString() => Hint;
        }
        static class Diary { public static void Write(string text) { } }
        static class Steps
        {
            static void SignIn([Redacted] string word) => Log.Information("{Word}", word);
            [return: Redacted] static string NextCode() => System.Guid.NewGuid().ToString();
            static void Reset(string newPassword) => Log.Information("{New}", newPassword);
            static void Pay() => Log.Information("{A}", System.Environment.GetEnvironmentVariable("Payments:A"));
            static System.Action<string> Route() => ([Redacted] string code) => Log.Information("{Code}", code);
            static void Note(User user) => Log.Information("{Word}", user.Word);
            static void Show(User user) => Log.Information("{Word}", user.Word);
            [Unredacted] static void Show(User user, int times) => Log.Information("{Hint}", user.Hint);
        }
        """;

    const string Rules = """
        <Weavers>
          <Redacted Report='report.txt' CommonNames='Hide' LogCalls='Mask'>
            <LogMethod Type='Diary' Name='Write' />
            <Key Name='Payments:*' />
            <Member Name='*Voucher' ShowLast='2' />
          </Redacted>
        </Weavers>
        """;

    /// <summary>In the form that release 0.2.0 writes.</summary>
    const string EarlierReport = """
        Steps.Note(): log call masked (User.Word → Information)
        Steps.Show(): log call masked (User.Word → Information)
        User.Hint: mask "***", Sensitive ([Redacted] in User)
        User.ToString(): reviewed (still prints User.Hint)
        User.Word: mask "***", Sensitive ([Redacted] in User)

        """;

    UserFolder folder;
    string committed;

    [OneTimeSetUp]
    public void Commit()
    {
        string[] packages = ["Extensions.Logging", "Serilog", "NLog", "OpenTelemetry"];
        var items = Weaver + string.Concat(packages.Select(name => Package("Redacted." + name)));
        folder = new UserFolder().Project("App", items, Source).Write("FodyWeavers.xml", Rules);
        folder.Build().Succeeded();
        committed = folder.Read("App/report.txt");
    }

    [Test]
    public void The_report_starts_with_the_settings_the_adapters_and_the_rules() =>
        Assert.That(
            committed,
            Does.StartWith(
                """
                Report format: 2
                CommonNames: Hide
                LogCalls: Mask
                Adapter for ILogger: called
                Adapter for NLog: called
                Adapter for OpenTelemetry's spans: called
                Adapter for Serilog's objects: called
                Adapter for Serilog's sinks: called
                Adapter for System.Text.Json: called
                Rule <Key Name="Payments:*"/>: mask "***", Sensitive
                Rule <LogMethod Type="Diary" Name="Write"/>: log method, matches this project
                Rule <Member Name="*Voucher"/>: mask "***", last 2 shown, Sensitive


                """
            )
        );

    [TestCase("logging => logging.Redact()", "_ => { }", "no longer calls logging.Redact()")]
    [TestCase(".WriteTo.Redacted(_ => { })", "", "no longer calls WriteTo.Redacted")]
    [TestCase("Setup().Redact()", "Setup()", "no longer calls LogManager.Setup().Redact()")]
    [TestCase("Builder().Redact()", "Builder()", "no longer calls tracing.Redact()")]
    [TestCase("<LogMethod Type='Diary' Name='Write' />", "", "has the rule <LogMethod")]
    [TestCase("void Write(", "void Emit(", "matches a method of this project, but it no longer does")]
    [TestCase("<Key Name='Payments:*' />", "", "has the rule <Key")]
    [TestCase("ShowLast='2'", "ShowLast='3'", "has the rule <Member")]
    [TestCase("CommonNames='Hide'", "", "this build has CommonNames=\"Off\"")]
    [TestCase("LogCalls='Mask'", "LogCalls='Warn'", "this build has LogCalls=\"Warn\"")]
    [TestCase("static void Note(", "[Unredacted] static void Note(", "opt-out for Steps.Note(User)")]
    [TestCase("static void Show(User user) ", "[Unredacted] static void Show(User user) ", "for Steps.Show(User)")]
    [TestCase("SignIn([Redacted] ", "SignIn(", "hides Steps.SignIn(word)")]
    [TestCase("[return: Redacted]", "", "hides Steps.NextCode()")]
    [TestCase("newPassword", "text", "hides Steps.Reset(newPassword)")]
    [TestCase("([Redacted] string code)", "(string code)", "(code)")]
    [TestCase(
        "=> ([Redacted] string code)",
        "=> [Unredacted] ([Redacted] string code)",
        "opt-out for a lambda in Steps"
    )]
    [TestCase("=> Hint;", "=> Hint + Word;", "opt-out for User.ToString()")]
    [TestCase("<Key ", "<Except Name='Token' /><Key ", "opt-out for <Except Name=\"Token\"/>")]
    public void Lost_protection_fails_the_build(string before, string after, string message) =>
        Assert.That(BuildLocked(committed, before, after).Failed(), Does.Contain("error RED020").And.Contain(message));

    [TestCase("void Note(", "void Mention(")]
    [TestCase("void SignIn(", "void Enter(")]
    [TestCase("static void Reset(", "// ")]
    [TestCase("static void Pay(", "// ")]
    [TestCase("static System.Action<string> Route(", "static System.Action<int> Other() => count => { }; // ")]
    [TestCase("static void Note(", "// ")]
    [TestCase("[Unredacted] static void Show(", "static void Show(")]
    [TestCase("Name='*Voucher' ShowLast='2'", "Name='*voucher'")]
    public void A_change_that_loses_none_builds(string before, string after) =>
        Assert.That(BuildLocked(committed, before, after).Succeeded(), Does.Contain(" 0 Warning(s)"));

    [Test]
    public void A_report_of_the_last_release_passes_and_holds_what_it_lists()
    {
        BuildLocked(EarlierReport).Succeeded();
        Assert.That(
            BuildLocked(EarlierReport, "static void Note(", "[Unredacted] static void Note(").Failed(),
            Does.Contain("error RED020").And.Contain("Steps.Note")
        );
    }

    [Test]
    public void A_report_of_a_later_release_is_refused() =>
        Assert.That(
            BuildLocked("Report format: 3\nSomething new\n").Failed(),
            Does.Match("error RED019.*later release")
        );

    Outcome BuildLocked(string report, string before = null, string after = null)
    {
        return folder
            .Write("App/report.txt", report)
            .Write("App/Code.cs", Changed(Source))
            .Write("FodyWeavers.xml", Changed(Rules))
            .Build("-p:RedactedLockedMode=true", "-p:TreatWarningsAsErrors=false");

        string Changed(string text) => before is null ? text : text.Replace(before, after);
    }
}
