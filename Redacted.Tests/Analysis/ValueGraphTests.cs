using Redacted.Analysis.Graphs;

namespace Redacted.Tests.Analysis;

public class ValueGraphTests
{
    [TestCase("""var x = "a"; Sink(x);""", "a")]
    [TestCase("""var x = "a"; x = "b"; Sink(x);""", "b")]
    [TestCase("""var x = "a"; if (yes) x = "b"; Sink(x);""", "a b")]
    [TestCase("""Sink(yes ? "a" : "b");""", "a b")]
    [TestCase("""var x = "a"; while (yes) { Sink(x); x = "b"; }""", "a b")]
    [TestCase("""var x = "a"; try { x = "b"; Source(); x = "c"; } catch { Sink(x); }""", "a b c")]
    [TestCase("""var x = "a"; try { Source(); } finally { x = "b"; } Sink(x); x = "c";""", "a b")]
    [TestCase("""object x = "a"; Sink((string)x);""", "a")]
    [TestCase("""var x = "a"; await Task.Yield(); x = "b"; await Task.Yield(); Sink(x);""", "b")]
    public void A_read_links_to_the_assignments_that_reach_it(string statements, string literals)
    {
        foreach (var release in new[] { false, true })
        {
            using var subject = new Subject($"async Task M(bool yes) {{ {statements} }}", release);
            var origins = subject.Index.OriginsOf(subject.CallsOf("Sink").Single().Operands[0]);
            Assert.That(origins.Select(origin => origin.Literal), Is.EquivalentTo(literals.Split(' ')));
        }
    }

    [Test]
    public void An_out_argument_starts_its_variable_afresh()
    {
        using var subject = new Subject(
            """static void Get(out string s) => s = ""; void M() { var x = "a"; Get(out x); Sink(x); }"""
        );
        var origin = subject.CallsOf("Sink").Single().Operands[0].Originals().Single();
        Assert.That((origin.Kind, origin.Literal), Is.EqualTo((ValueKind.Assignment, (string)null)));
    }

    [TestCase("Source(); Sink(1);", true)]
    [TestCase("Sink(1); Source();", false)]
    [TestCase("while (yes) { Sink(1); Source(); }", true)]
    [TestCase("if (yes) Source(); else Sink(1);", false)]
    public void It_knows_what_may_run_later(string statements, bool mayFollow)
    {
        using var subject = new Subject($"void M(bool yes) {{ {statements} }}");
        Assert.That(
            subject.CallsOf("Sink").Single().MayFollow(subject.CallsOf("Source").Single()),
            Is.EqualTo(mayFollow)
        );
    }

    [Test]
    public void A_lambda_knows_the_users_this()
    {
        using var subject = new Subject("Action M(int n) => () => { Sink(this); Sink(n); };");
        Assert.That(subject.CallsOf("Sink").Select(call => call.Operands[0].IsSelf), Is.EqualTo([true, false]));
    }

    [Test]
    public void Reachability_holds_through_loops_and_at_any_depth()
    {
        var chain = new Reachability<int>(node => node < 100_000 ? [node + 1, node / 2] : [], node => node == 100_000);
        var loop = new Reachability<int>(node => [(node + 1) % 3], node => node == 7);
        Assert.That(
            (chain.Holds(5), chain.Holds(0), loop.Holds(0), loop.Holds(7)),
            Is.EqualTo((true, true, false, true))
        );
    }
}
