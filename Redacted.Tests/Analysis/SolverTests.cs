using Mono.Cecil;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;

namespace Redacted.Tests.Analysis;

/// <summary>The solver alone, with a problem whose source is <c>Source()</c> and whose sink is <c>Sink(x)</c>.</summary>
public class SolverTests
{
    const string Holders = """
        class Box { public Box Inner; public string Text, Other; }
        static string Same(string text) => text;
        static void Fill(Box box, string text) => box.Text = text;
        static string Loop(string text, int n) => n == 0 ? text : Loop(text + n, n - 1);
        """;

    [TestCase("Sink(Source());", "Exact")]
    [TestCase("Sink(Source().Trim());", "Converted")]
    [TestCase("Sink(Source() + 1);", "Content")]
    [TestCase("Sink(Source().Substring(1).Trim());", "Piece")]
    [TestCase("Sink(Source().Length);", "")]
    [TestCase("Sink(Same(Source())); Sink(Same(\"clean\"));", "Exact")]
    [TestCase("Sink(Loop(Source(), 3));", "Content, Exact")]
    [TestCase("var box = new Box(); Fill(box, Source()); Sink(box); Sink(box.Other);", "Exact at Text")]
    [TestCase("Sink(new Box { Inner = new Box { Text = Source() } });", "Exact at Inner.Text")]
    [TestCase("Sink((1, Source()));", "Exact at Item2")]
    [TestCase("Sink(new Dictionary<string, string> { [\"k\"] = Source() });", "Content at [K]")]
    [TestCase("Sink(new List<string> { Source() }.Select(text => text.Length));", "")]
    [TestCase("Sink(new Func<string>(() => Source()));", "Exact at Returned")]
    public void A_fact_says_how_much_is_where(string statements, string facts)
    {
        using var subject = new Subject($"{Holders} void M() {{ {statements} }}");
        Assert.That(FactsAtSinks(subject, Evidence.Declared), Is.EqualTo(facts));
    }

    [TestCase("Sink(Convert.ToBase64String(Encoding.UTF8.GetBytes(Source())));", "Converted")]
    [TestCase("Sink(Environment.ExpandEnvironmentVariables(Source()));", "")]
    [TestCase("Sink(DateTime.Parse(Source()));", "")]
    public void A_guess_goes_only_where_the_value_is_seen_to_go(string statement, string facts)
    {
        using var subject = new Subject($"void M() {{ {statement} }}");
        Assert.That(
            (FactsAtSinks(subject, Evidence.Guess), FactsAtSinks(subject, Evidence.Declared) != ""),
            Is.EqualTo((facts, true))
        );
    }

    [Test]
    public void A_structure_that_grows_without_end_has_few_facts()
    {
        using var subject = new Subject(
            $"{Holders} void M() {{ var box = new Box {{ Text = Source() }}; for (;;) {{ box = new Box {{ Inner = box }}; Sink(box); }} }}"
        );
        Assert.That(
            FactsAtSinks(subject, Evidence.Declared),
            Is.EqualTo(
                "Exact at Inner.Deeper, Exact at Inner.Inner.Deeper, Exact at Inner.Inner.Text, Exact at Inner.Text"
            )
        );
    }

    [Test]
    public void The_facts_do_not_depend_on_the_order_of_the_sources()
    {
        using var subject = new Subject(
            $$"""
            {{Holders}}
            void A(Box box) { Fill(box, Source().Trim()); Sink(box); }
            void B(Box box) { box.Inner = new Box { Other = Loop(Source(), 1) }; A(box); Sink(box); }
            void M() { var box = new Box { Other = Source()[1..] }; B(box); Sink(box); }
            """
        );
        var forward = FactsAtSinks(subject, Evidence.Declared);
        Assert.That(
            FactsAtSinks(subject, Evidence.Declared, backward: true),
            Is.EqualTo(forward).And.Contain("Inner.Other")
        );
    }

    static string FactsAtSinks(Subject subject, Evidence evidence, bool backward = false)
    {
        var problem = new SinkProblem();
        var solver = new Solver(subject.Dispatch, problem);
        var reads = subject.CallsOf("Source");
        foreach (var read in backward ? Enumerable.Reverse(reads) : reads)
        {
            solver.Add(
                read,
                new Taint(solver.Always, new Source("Source", "Source", new Treatment("***"), evidence), Strength.Exact)
            );
            solver.Run();
        }

        return string.Join(", ", problem.Arrived.Select(Describe).Distinct().Order(StringComparer.Ordinal));
    }

    static string Describe(Taint taint)
    {
        var steps = taint.Path?.Steps.Select(step =>
            step switch
            {
                Step.Member member => member.Name,
                Step.Entry entry => $"[{entry.Key}]",
                _ => step.GetType().Name,
            }
        );
        return steps is null ? $"{taint.Strength}" : $"{taint.Strength} at {string.Join('.', steps)}";
    }

    sealed class SinkProblem : ITaintProblem
    {
        public List<Taint> Arrived { get; } = [];

        public Next Visit(Use use, Taint taint)
        {
            var isSink = use.User.Method?.Name == "Sink";
            Arrived.AddRange(isSink && taint.Context is Always ? [taint] : []);
            return isSink ? Next.Stop : Next.Continue;
        }

        public Next Visit(Exit exit) => Next.Continue;

        public Source Coarser(Source source) => source;

        public bool Absorbs(TypeDefinition type, string member, Evidence evidence) => false;

        public bool Shows(TypeDefinition type, string member) => true;

        public void ReachOwnMember(TypeDefinition type, string member, Taint taint) { }

        public void ReachOtherMember(TypeDefinition type, string member, Taint taint, ValueGraph where) { }

        public void ReachEveryObject(TypeDefinition type, string member, Taint taint) { }
    }
}
