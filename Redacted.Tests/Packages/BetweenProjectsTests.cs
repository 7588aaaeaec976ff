namespace Redacted.Tests.Packages;

/// <summary>A program uses the secrets of a library.</summary>
public class BetweenProjectsTests
{
    const string Domain = "public record User(string Name, [Redacted.Redacted] string Pin);";
    const string Serilog = "<PackageReference Include='Serilog' Version='4.1.0' />";

    [Test]
    public void A_program_is_told_which_package_it_lacks()
    {
        const string Program = """
            var user = new User("ada", "hunter2");
            Serilog.Log.Information("{Pin}", user.Pin);
            Serilog.Log.Information("{Name} {@User}", user.Name, user);
            """;
        const string Lenient = "<TreatWarningsAsErrors>false</TreatWarningsAsErrors>";
        var items = UserFolder.Reference("Domain") + Serilog;
        var library = Domain + """class Audit { void Note(User user) => Serilog.Log.Error("{@User}", user); }""";
        var folder = new UserFolder()
            .Project("Domain", UserFolder.Weaver + Serilog, library)
            .Project("App", items, Program, Lenient);
        Assert.That(
            folder.Build().Succeeded(),
            Does.Match(@"Code\.cs\(2,1\): warning RED011: .*User\.Pin.*Include=""Redacted\.Fody""")
                .And.Match(@"Code\.cs\(3,1\): warning RED024: .*Redacted\.Serilog.*WriteTo\.Redacted")
                .And.Contain(" 2 Warning(s)")
        );

        folder.Project("App", items + UserFolder.Weaver + UserFolder.Package("Redacted.Serilog"), Program);
        Assert.That(folder.Dotnet("build", "App").Succeeded(), Does.Contain(" 0 Warning(s)"));
    }

    [Test]
    public void A_caller_is_woven_again_when_a_helper_gains_a_log_call()
    {
        const string Program = """
            System.Diagnostics.Trace.Listeners.Add(new System.Diagnostics.ConsoleTraceListener());
            var user = new User("ada", "hunter2");
            Steps.Note(user.Name);
            Steps.Note(user.Pin);
            """;
        static string Helper(string body) =>
            $"public static class Steps {{ public static void Note(string text) {{ {body} }} }}";
        var folder = new UserFolder()
            .Project("Helpers", UserFolder.Weaver, Helper(""))
            .Project("App", UserFolder.Weaver + UserFolder.Reference("Helpers"), Program + Domain);
        Assert.That(folder.BuildAndRun(), Is.Empty);

        folder.Write("Helpers/Code.cs", Helper("""System.Diagnostics.Trace.Write($"[{text}]");"""));
        Assert.That(folder.BuildAndRun(), Is.EqualTo("[ada][***]"));
    }
}
