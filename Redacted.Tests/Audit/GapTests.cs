using Redacted.Audit;
using static Redacted.Tests.Audit.Audited;

namespace Redacted.Tests.Audit;

public class GapTests
{
    const string User = "public record User(string Name, [Redacted] string Word);";

    [Test]
    public void What_a_woven_assembly_hides_is_listed_with_the_reason()
    {
        const string Source = "record User([Redacted] string Word, string Hint) { public string Copy => Word; }";
        var result = Run(Code(Source, "<Member Name='Hint'/>").Weave());
        Assert.That(
            result.Assemblies.Single().Hidden.Select(item => $"{item.Name}: {item.Why}"),
            Is.EqualTo(["User.Copy: its value comes from a hidden one", "User.Hint: a rule", "User.Word: a mark"])
        );
        Assert.That(result.Gaps, Is.Empty);
    }

    [TestCase(User, GapKind.MarksNotWoven)]
    [TestCase("record User(string Name);", GapKind.NotWoven)]
    public void An_assembly_that_was_not_woven_hides_nothing(string source, GapKind kind)
    {
        var result = Run(Code(source).Compile());
        Assert.That(result.Assemblies.Single().Hidden, Is.Empty);
        Assert.That(result.Gaps.Select(gap => gap.Kind), Is.EqualTo([kind]));
    }

    [Test]
    public void A_library_that_two_programs_share_counts_once_unless_one_has_it_unwoven()
    {
        var unwoven = Code(User).Compile();
        var woven = unwoven.Weave();
        var result = Auditor.Run([FilesOf(woven), FilesOf(woven), FilesOf(unwoven)]);
        Assert.That(result.Assemblies.Select(assembly => assembly.IsWoven), Is.EqualTo([true, false]));
    }

    [Test]
    public void Every_opt_out_is_a_gap()
    {
        const string Source = """
            record Page([Unredacted] string Token, string Cursor, [Redacted] string Word);
            class Steps
            {
                [Unredacted] void Show(ILogger log, Page page) => log.LogError(page.Word);
                void Note([Unredacted] string password) { }
            }
            """;
        Assert.That(
            Run(Code(Source, "<Except Name='Cursor'/>").Weave())
                .Gaps.Select(gap => $"{gap.Kind} {gap.Message.Split(" is ")[0]}"),
            Is.EqualTo([
                "OptOut Page.Cursor",
                "OptOut Page.Token",
                "OptOut Steps.Note(password)",
                "OptOut Steps.Show(ILogger, Page)",
            ])
        );
    }

    [TestCase("Console.WriteLine(user.Word)", "<Redacted/>")]
    [TestCase("log.LogError(user.Word)", "<Redacted LogCalls='Warn'/>")]
    public void A_flow_that_only_got_a_warning_is_a_gap_at_its_line(string statement, string config)
    {
        var woven = Code($"{User}\nclass Steps {{ void Show(ILogger log, User user) => {statement}; }}")
            .Compile()
            .Weave(config);
        var gap = Run(woven).Gaps.Single();
        Assert.That((gap.Kind, gap.Place.Line), Is.EqualTo((GapKind.UnmaskedFlow, woven.Messages.Single().Line)));
        Assert.That(gap.Message, Does.Contain("User.Word"));
    }

    [Test]
    public void A_log_call_that_was_masked_is_no_gap([Values] bool release)
    {
        string[] calls =
        [
            """log.LogError("{A} {B} {C}", u.Pin, u.Card, u.Code);""",
            """log.LogError($"card {u.Card} of {u.Name}");""",
            """serilog.Information("pin " + u.Pin.Trim());""",
            """await Task.Yield(); nlog.Info(string.Format("{0}", u.Card));""",
            "log.LogError(JsonSerializer.Serialize(u));",
            "log.LogError(Newtonsoft.Json.JsonConvert.SerializeObject(u));",
            "Note(u.Pin); Note(u.Name);",
            "new[] { u.Card }.ToList().ForEach(card => log.LogError(card));",
        ];
        var program = LoggingProgram.Of(calls, "static void Note(string text) => log.LogError(text);");
        Assert.That(Run((program with { Release = release }).Weave().Clean()).Gaps, Is.Empty);
    }

    [Test]
    public void A_project_without_the_weaver_that_logs_a_librarys_secret_is_a_gap()
    {
        var library = Code(User).Weave();
        var program = Code(
            "class Steps { void Show(ILogger log, User user) => log.LogError(user.Word); }",
            "",
            library
        );
        Assert.That(
            Run(library, program.Compile()).Gaps.Select(gap => gap.Kind),
            Is.EqualTo([GapKind.NotWoven, GapKind.UnmaskedFlow])
        );
    }

    [Test]
    public void A_shared_rule_is_a_gap_only_when_it_matches_in_no_assembly()
    {
        const string Rules = "<Member Name='Word'/><Member Name='Hint'/><Member Name='Pasword'/>";
        var gap = Run(Code("record A(string Word);", Rules).Weave(), Code("record B(string Hint);", Rules).Weave())
            .Gaps.Single();
        Assert.That(gap.Kind, Is.EqualTo(GapKind.IdleRule));
        Assert.That(gap.Message, Does.Contain("<Member Name=\"Pasword\"/>"));
    }

    [Test]
    public void An_assembly_of_the_first_release_is_read_by_its_record()
    {
        var stored = Path.Combine(Repository.Root, "Redacted.Tests/Fody/Stored/PlanFormat1.dll");
        var result = Run(Code("").Compile() with { Path = stored });
        Assert.That(result.Assemblies.Single().Hidden, Is.Not.Empty);
        Assert.That(result.Gaps.Select(gap => gap.Kind), Has.All.EqualTo(GapKind.OptOut));
    }

    [Test]
    public void A_missing_reference_and_a_damaged_file_are_named_and_stop_nothing()
    {
        var library = Code("public class Entity { public string Email; }").Compile();
        var program = Code(
                $"{User} class Order : Entity {{ void Show(ILogger log) => log.LogError(Email); }}",
                "",
                library
            )
            .Weave();
        var damaged = Path.Combine(program.Folder, "Damaged.dll");
        File.WriteAllBytes(damaged, File.ReadAllBytes(program.Path)[..700]);

        var result = Auditor.Run([new("App", [damaged, program.Path], [.. program.References.Except([library.Path])])]);
        Assert.That(result.Failures.Select(failure => failure.File), Is.EqualTo([damaged]));
        Assert.That(result.MissingReferences, Is.EqualTo([Path.GetFileNameWithoutExtension(library.Path)]));
        Assert.That(result.Assemblies.Single().Hidden.Single().Name, Is.EqualTo("User.Word"));
    }
}
