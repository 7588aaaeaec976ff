namespace Redacted.Tests.Fody;

/// <summary>However large or tangled a program is, the analysis ends, and drops no flow.</summary>
public class LimitTests
{
    [Test]
    public void A_member_that_takes_in_secrets_of_two_levels_gets_the_higher() =>
        Expect.Prints(
            """
            record User(string Name, [Redacted] string Pw);
            [Redacted(Level = Sensitivity.Restricted)] record Chart(string Finding);
            record Journal { public string All = ""; public int Pages; public void Add(Chart c, User u) => All += c.Finding + u.Pw; }
            """,
            "new Journal()",
            "Journal { Pages = 0 }"
        );

    [Test]
    public void Every_implementation_of_an_interface_is_followed() =>
        LoggingProgram.Check(
            [
                ("INote note = new Note19(); note.Take(u.Pin); note.Take(u.Name);", "*** | ada"),
                ("IGive give = new Give19(); log.LogError(give.Text);", "***"),
            ],
            """
            interface INote { void Take(string text); }
            interface IGive { string Text { get; } }
            class Note19 : INote { public void Take(string text) => log.LogError(text); }
            class Give19 : IGive { public string Text => u.Pin; }
            """
                + Many(19, i => $"class Note{i} : INote {{ public void Take(string text) => Seen.Send(text); }}")
                + Many(19, i => $"class Give{i} : IGive {{ public string Text => \"{i}\"; }}"),
            program => program
        );

    [Test]
    public void Every_place_in_an_argument_is_followed() =>
        LoggingProgram.Check(
            [
                (
                    $"var w = new Wide(); {Many(80, i => $"w.F{i} = u.Pin;")} Show(w); Show(new Wide {{ {Many(80, i => $"F{i} = u.Name,")} }});",
                    "*** | ada"
                ),
            ],
            $"class Wide {{ {Many(80, i => $"public string F{i};")} }} static void Show(Wide wide) => log.LogError(wide.F79);",
            program => program
        );

    [Test]
    public void A_value_with_many_secrets_loses_none() =>
        LoggingProgram.Check(
            [
                (
                    $"var w = new Wide(); {Many(40, i => $"w.F{i}.Inner.Text = S{i};")} Show(w); log.LogError(w.Name);",
                    "*** | ada"
                ),
                (
                    $"var text = new StringBuilder(); {Many(40, i => $"text.Append(S{i}).Append('-');")} log.LogError(text.ToString());",
                    Many(40, _ => "***-")
                ),
            ],
            $$"""
            class Leaf { public string Text; }
            class Twig { public Leaf Inner = new(); }
            class Wide { public string Name = "ada"; {{Many(40, i => $"public Twig F{i} = new();")}} }
            {{Many(40, i => $"[Redacted] static string S{i} = u.Name;")}}
            static void Show(Wide wide) => log.LogError(wide.F39.Inner.Text);
            """,
            program => program
        );

    [TestCase(6000, "", "log.LogError(text);")]
    [TestCase(2000, "if (!Yes) log.LogError(text); if (!Yes) Seen.Send(text);", "log.LogError(text); Seen.Send(text);")]
    [Category("Slow")]
    public void A_long_chain_of_helpers_masks_for_its_caller(int length, string each, string last) =>
        LoggingProgram.Check(
            [("M0(u.Pin); M0(u.Name);", "*** | ada")],
            Many(length, i => $"static void M{i}(string text) {{ {each} M{i + 1}(text); }}\n")
                + $"static void M{length}(string text) {{ {last} }}",
            program => program with { Release = true }
        );

    [Test]
    public void A_helper_that_calls_itself_is_copied_once() =>
        LoggingProgram.Check(
            [("Retry(u.Pin, 1); Retry(u.Name, 0);", "*** | *** | ada")],
            "static void Retry(string text, int left) { log.LogError(text); Seen.Send(text); if (left > 0) Retry(text, left - 1); }",
            program => program
        );

    [Test]
    public void The_plan_does_not_depend_on_the_order_of_declarations()
    {
        string[] types =
        [
            "record User(string Name, [Redacted] string Pw, [Redacted(Level = Sensitivity.Restricted)] string Key);",
            "record A(User U) { public string One => U.Pw; public string Both => One + new B(U).Two; }",
            "record B(User U) { public string Two => U.Key; public string Again => new A(U).Both; public int Size => Two.Length; }",
            "record View(string Text, string Name) { static View Of(A a) => new(a.Both, a.U.Name); }",
            "record Outer(View View) { public string Text => View.Text; public string Name => View.Name; }",
        ];
        var random = new Random(1);
        var plans = Enumerable
            .Range(0, 6)
            .Select(_ =>
            {
                random.Shuffle(types);
                var woven = new Snippet(string.Concat(types)) { Config = "<Redacted Report='r.txt'/>" }
                    .Weave()
                    .Clean();
                return string.Join(
                    '\n',
                    File.ReadAllLines(Path.Combine(woven.Folder, "r.txt")).Select(line => line.Split(" (")[0])
                );
            });
        Assert.That(plans.Distinct().Single(), Does.Contain("Outer.Text: left out").And.Not.Contain("Outer.Name"));
    }

    [Test]
    public void A_sink_gets_one_warning_that_names_no_compilers_name()
    {
        var program = LoggingProgram.Of([
            "void Check(string t) => throw new FormatException(t); Check(u.Pin);\nCheck(u.Card);",
        ]);
        Assert.That(
            program.Weave().Messages.Single().Text,
            Does.Contain("→ Check → new FormatException").And.Contain("Leave the value out").And.Not.Contain("<")
        );
    }

    static string Many(int count, Func<int, string> code) => string.Concat(Enumerable.Range(0, count).Select(code));
}
