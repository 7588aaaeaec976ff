using CsCheck;

namespace Redacted.Tests.Fody;

/// <summary>
/// Random programs, each run woven and unwoven. Every step hands a text on, and knows whether its content survives.
/// </summary>
[Category("Slow")]
public class RandomProgramTests
{
    const string Seed = "0N0XIzNsQ0O2";
    const int Programs = 300;

    const string Members = """
        record Note(string Text);
        record Query(string Name, [Redacted] string Email);
        static string Same(string text) => text;
        static string Constant(string text) => "constant";
        static void Fill(StringBuilder into, string text) => into.Append(text);
        static void LogOnly(string text) => log.LogError("{T}", text);
        static void LogAndSend(string text) { log.LogError("{T}", $"<{text}>"); Seen.Send(text); }
        static readonly Note Unrelated = new("unrelated");
        """;

    /// <summary>
    /// Each sets <c>@</c> from <c>#</c>. The flag says whether the content of <c>#</c> is then in <c>@</c>.
    /// </summary>
    static readonly (string Code, bool Keeps)[] Steps =
    [
        ("var @ = #;", true),
        ("var @ = #.Trim();", true),
        ("""var @ = $"{u.Name}:{#}";""", true),
        ("""var @ = # + "!" + 1;""", true),
        ("var @ = Yes ? # : u.Name;", true),
        ("var @ = Same(#);", true),
        ("var @ = new StringBuilder().Append(1).Append(#).ToString();", true),
        ("var b@ = new StringBuilder(); Fill(b@, #); var @ = b@.ToString();", true),
        ("var @ = new List<string> { # }[0];", true),
        ("var @ = new[] { # }.Select(item => item + 1).First();", true),
        ("var @ = (u.Name, #).Item2;", true),
        ("var @ = new Note(#).Text;", true),
        ("Func<string> f@ = () => #; var @ = f@();", true),
        ("var @ = await Task.FromResult(#);", true),
        ("""var @ = ""; foreach (var c@ in #) @ += c@;""", true),
        ("var @ = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(#));", true),
        ("""var @ = # == "x" ? "yes" : "no";""", false),
        ("var @ = #.Length.ToString();", false),
        ("var @ = Constant(#);", false),
        ("var @ = (u.Name, #).Item1;", false),
        ("""var @ = new Dictionary<string, string> { ["a"] = #, ["b"] = "b" }["b"];""", false),
        ("var t@ = #; t@ = u.Name; var @ = t@;", false),
    ];

    static readonly string[] Uses =
    [
        "",
        "Seen.Send(#);",
        "Seen.Send(#.Length);",
        """log.LogError("{A} {B}", 1, #);""",
        """serilog.Error("{A}", "<" + # + ">");""",
        "LogOnly(#);",
        "LogAndSend(#);",
    ];

    static readonly string[] UsesOfText =
    [
        """Seen.Send(new Dictionary<string, int> { [#] = 1 }.ContainsKey($"{other}"));""",
        "Seen.Send(# == other.ToString());",
        "Seen.Send(new HashSet<string> { #, other.ToString() }.Count);",
        "Seen.Send(query == other); log.LogError(#);",
    ];

    static readonly Gen<(int Step, int Use)[]> AnyChain = Gen.Select(
        Gen.Int[0, Steps.Length - 1],
        Gen.Int[0, Uses.Length - 1]
    ).Array[1, 5];

    [Test]
    public void No_secret_is_logged_and_nothing_else_changes([Values] bool release)
    {
        var chains = Chains();
        var bodies = chains.Select((chain, i) => Body(i % 4 == 0 ? "u.Name" : "u.Pin", chain, withUses: true)).ToList();
        var compiled = (LoggingProgram.Of(bodies, Members) with { Release = release }).Compile();
        var plain = LoggingProgram.Run(compiled, Programs);
        var woven = LoggingProgram.Run(compiled.Weave().Clean(), Programs);
        Assert.That(plain.Count(outcome => outcome.Logged.Contains(Expect.Secret)), Is.GreaterThan(Programs / 3));
        for (var i = 0; i < Programs; i++)
        {
            Assert.That(woven[i].Logged, Does.Not.Contain(Expect.Secret), bodies[i]);
            Assert.That(woven[i].Results, Is.EqualTo(plain[i].Results), bodies[i]);
            var harmless = plain[i]
                .Logged.Split(" | ")
                .Zip(woven[i].Logged.Split(" | "))
                .Where(line => !line.First.Contains(Expect.Secret));
            Assert.That(harmless.Where(line => line.First != line.Second), Is.Empty, bodies[i]);
        }
    }

    [Test]
    public void A_member_is_derived_exactly_when_the_content_reaches_it([Values] bool release)
    {
        var chains = Chains();
        var holders = chains.Select(
            (chain, i) =>
                $$"""
                    public string M{{i}} { get; set; }
                    async Task Set{{i}}() { {{Body("u.Pin", chain, withUses: false)}} M{{i}} = v{{chain.Length}}; }
                    """
        );
        var program = LoggingProgram.Of([], $"{Members} class Holder {{ {string.Concat(holders)} }}") with
        {
            Release = release,
        };
        var entries = program
            .Weave()
            .Clean()
            .Load()
            .GetType("Program+Holder")
            .GetCustomAttributes(inherit: false)
            .OfType<CompilerServices.HiddenMemberAttribute>();
        var expected = Enumerable
            .Range(0, Programs)
            .Where(i => chains[i].All(link => Steps[link.Step].Keeps))
            .Select(i => $"M{i}");
        Assert.That(entries.Select(entry => entry.Name), Is.EquivalentTo(expected).And.Not.Empty);
    }

    [Test]
    public void A_result_that_masked_text_changes_has_a_diagnostic([Values] bool release)
    {
        const string Queries = """var query = new Query("a", "one"); var other = new Query("a", "two"); """;
        var bodies = Chains()
            .Select(
                (chain, i) =>
                    Queries
                    + Body(i % 2 == 0 ? "query.ToString()" : "$\"{query}\"", chain, withUses: false)
                    + UsesOfText[i % UsesOfText.Length].Replace("#", $"v{chain.Length}")
            )
            .ToList();
        var program = LoggingProgram.Of(bodies, Members) with { Release = release };
        var compiled = program.Compile();
        var woven = compiled.Weave();
        var firstLine = Array.FindIndex(program.Source.Split('\n'), line => line.Contains(" Case0()")) + 1;
        var warned = woven
            .Messages.Where(message => message.Id == "RED022")
            .Select(message => message.Line - firstLine);
        var plain = LoggingProgram.Run(compiled, Programs);
        var changed = LoggingProgram
            .Run(woven, Programs)
            .Index()
            .Where(run => run.Item.Results != plain[run.Index].Results)
            .Select(run => (int?)run.Index);
        Assert.That(changed.Distinct(), Is.Not.Empty.And.SubsetOf(warned.Distinct()));
        Assert.That(warned.Where(index => index % UsesOfText.Length == UsesOfText.Length - 1), Is.Empty);
    }

    static List<(int Step, int Use)[]> Chains()
    {
        var random = PCG.Parse(Seed);
        return [.. Enumerable.Range(0, Programs).Select(_ => AnyChain.Generate(random, null, out var _))];
    }

    static string Body(string start, (int Step, int Use)[] chain, bool withUses) =>
        $"var v0 = {start}; "
        + string.Concat(
            chain.Select(
                (link, i) =>
                    Steps[link.Step].Code.Replace("#", $"v{i}").Replace("@", $"v{i + 1}")
                    + (withUses ? Uses[link.Use].Replace("#", $"v{i + 1}") : "")
            )
        );
}
