using System.Globalization;
using CsCheck;

namespace Redacted.Tests.Fody;

/// <summary>
/// Random records with random marks, against the text that the compiler gives the same records unwoven.
/// </summary>
[Category("Slow")]
public class RandomHierarchyTests
{
    const string Seed = "0N0XIzNsQ0O2";
    const int Hierarchies = 60;

    static readonly string[] Cultures = ["", "de-DE", "ar-SA", "sv-SE"];

    [Test]
    [SetCulture("")]
    [NonParallelizable] // Other tests set the fingerprint key.
    public void Woven_text_is_the_unwoven_text_with_just_the_hidden_values_masked(
        [Values] bool release,
        [Values] bool forNetStandard
    )
    {
        var random = PCG.Parse(Seed);
        var hierarchies = Enumerable
            .Range(0, Hierarchies)
            .Select(_ => RandomHierarchy.Any.Generate(random, null, out var _))
            .ToList();
        var compiled = new Snippet(Source(hierarchies))
        {
            Release = release,
            ForNetStandard = forNetStandard,
        }.Compile();
        var plain = ProbesOf(compiled);
        var woven = ProbesOf(compiled.Weave().Clean());
        foreach (var culture in Cultures)
        {
            CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
            for (var i = 0; i < hierarchies.Count; i++)
            {
                var expected = hierarchies[i].Expected(plain[i].Record, out var unmasked);
                Assert.That(plain[i].Record.ToString(), Is.EqualTo(unmasked), "the model of the compiler's text");
                Assert.That(woven[i].Record.ToString(), Is.EqualTo(expected), hierarchies[i].Source(i));
                Assert.That(woven[i].ByPrintMembers(), Is.EqualTo(expected), "the PrintMembers route");
                Assert.That(
                    woven[i].OtherResults(),
                    Is.EqualTo(plain[i].OtherResults()).And.StartWith("True True "),
                    "equality, with and deconstruction"
                );
            }
        }
    }

    static (object Record, Func<string> ByPrintMembers, Func<string> OtherResults)[] ProbesOf(Compiled program) =>
        ((object, Func<string>, Func<string>)[])program.Run();

    static string Source(List<RandomHierarchy> hierarchies)
    {
        var records = string.Concat(hierarchies.Select((hierarchy, i) => hierarchy.Source(i)));
        var probes = string.Join(", ", hierarchies.Select((_, i) => $"H{i}.Make.Probes()"));
        return $$"""
            {{records}}
            record struct TwoFaced : IFormattable
            {
                public override string ToString() => "plain";
                public string ToString(string format, IFormatProvider provider) => "formatted";
            }
            static class Test { public static object Run() => new[] { {{probes}} }; }
            """;
    }
}
