using System.Globalization;
using CsCheck;

namespace Redacted.Tests.Fody;

/// <summary>Random records with random marks, against the text that the compiler gives the same records unwoven.</summary>
public class RandomHierarchyTests
{
    const string Seed = "0N0XIzNsQ0O2";
    const int Hierarchies = 60;

    /// <summary>Each value is a distinct function of <c>n</c>, so that it can be found in the unwoven text.</summary>
    static readonly (string Type, string Value)[] Types =
    [
        ("string", "\"text-\" + n + \"-value\""),
        ("string", "new string('x', 3000) + n"),
        ("string", "null"),
        ("int", "-1000000 - n"),
        ("double", "1234.5 + n"),
        ("decimal?", "9876.25m + n"),
        ("int?", "null"),
        ("bool", "n % 2 == 0"),
        ("char", "(char)('a' + n % 26)"),
        ("DateTime", "new DateTime(2020, 1, 2).AddHours(n)"),
        ("DateTimeOffset", "new DateTimeOffset(2020, 1, 1, 0, n, 0, TimeSpan.Zero)"),
        ("TimeSpan", "TimeSpan.FromSeconds(n + 0.5)"),
        ("Guid", "new Guid(n, 0, 0, new byte[8])"),
        ("DayOfWeek", "(DayOfWeek)(n % 9)"),
        ("TwoFaced", "default"),
        ("object", "(object)(n + 0.5f)"),
        ("T", "default"),
        ("Version", "new Version(1, n)"),
    ];

    static readonly string[] Cultures = ["", "de-DE", "ar-SA", "sv-SE"];

    static readonly string[] Marks =
    [
        "",
        "",
        "",
        "[Redacted]",
        "[property: Redacted(Mask = \"{m}\")]",
        "[field: Redacted(ShowFirst = 1, ShowLast = 2)]",
        "[Redacted(Hash = true)]",
        "[Redacted(Level = Sensitivity.Restricted)]",
    ];

    static readonly Gen<Member> AnyMember = Gen.Select(
        Gen.Int[0, Types.Length - 1],
        Gen.Int[0, Marks.Length - 1],
        Gen.Int[0, 5],
        Gen.Int[0, 5],
        (type, mark, late, copy) => new Member(type, mark, late == 0, copy)
    );

    static readonly Gen<Hierarchy> AnyHierarchy = Gen.Select(
        AnyMember.Array[0, 5].Array[1, 3],
        Gen.Int[0, 2],
        (levels, kind) => new Hierarchy(levels, kind)
    );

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
            .Select(_ => AnyHierarchy.Generate(random, null, out var _))
            .ToList();
        var compiled = new Snippet(Source(hierarchies))
        {
            Release = release,
            ForNetStandard = forNetStandard,
        }.Compile();
        var (plain, woven) = ((object[][])compiled.Run(), (object[][])compiled.Weave().Clean().Run());
        foreach (var culture in Cultures)
        {
            CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
            for (var i = 0; i < hierarchies.Count; i++)
            {
                var expected = hierarchies[i].Expected(plain[i][0], out var unmasked);
                Assert.That(plain[i][0].ToString(), Is.EqualTo(unmasked), "the model of the compiler's text");
                Assert.That(woven[i][0].ToString(), Is.EqualTo(expected), hierarchies[i].Source(i));
                Assert.That(((Func<string>)woven[i][1])(), Is.EqualTo(expected), "the PrintMembers route");
                Assert.That(
                    ((Func<string>)woven[i][2])(),
                    Is.EqualTo(((Func<string>)plain[i][2])()).And.StartWith("True True "),
                    "equality, with and deconstruction"
                );
            }
        }
    }

    static string Source(List<Hierarchy> hierarchies) =>
        $$"""
            {{string.Concat(hierarchies.Select((hierarchy, i) => hierarchy.Source(i)))}}
            record struct TwoFaced : IFormattable { public override string ToString() => "plain"; public string ToString(string f, IFormatProvider p) => "formatted"; }
            static class Test { public static object Run() => new object[][] { {{string.Join(
                ", ",
                hierarchies.Select((_, i) => $"H{i}.Make.Probes()")
            )}} }; }
            """;

    /// <param name="MarkedLate">Whether the mark stands on the last record's parameter, and not where the member is declared.</param>
    /// <param name="Copy">0 adds a computed member and 1 a copied one.</param>
    sealed record Member(int Type, int Mark, bool MarkedLate, int Copy);

    /// <param name="Kind">0 leaves the last record open, 1 seals it, and 2 makes a lone record a struct.</param>
    sealed record Hierarchy(Member[][] Levels, int Kind)
    {
        IEnumerable<(Member Member, int Level, string Name, int N)> Members =>
            Levels.SelectMany(
                (members, level) => members.Select((member, i) => (member, level, $"M{level}{i}", (level * 10) + i))
            );

        int Last => Levels.Length - 1;

        public string Source(int id)
        {
            var names = string.Join(", ", Members.Select(entry => $"out var {entry.Name}"));
            return $$"""
                namespace H{{id}} {
                {{string.Concat(Levels.Select((_, level) => Declaration(level)))}}
                static class Make {
                    static R{{Last}}<long> New() => new({{string.Join(
                    ", ",
                    Members.Select(entry =>
                        System.Text.RegularExpressions.Regex.Replace(
                            Types[entry.Member.Type].Value,
                            @"\bn\b",
                            $"{entry.N}"
                        )
                    )
                )}});
                    static readonly R{{Last}}<long> One = New();
                    public static object[] Probes() => [One, (Func<string>)(() => One.Slow()), (Func<string>)(() => {
                        var r = New(); {{(names == "" ? "" : $"r.Deconstruct({names});")}}
                        return $"{r == New() && r == (r with { })} {r.GetHashCode() == New().GetHashCode()} " + {{string.Concat(
                    Members.Select(entry => $"{entry.Name} + ")
                )}}""; })];
                } }

                """;
        }

        public string Expected(object plain, out string unmasked)
        {
            var printed = new List<(string Name, object Value, int Mark)>();
            foreach (var level in Members.GroupBy(entry => entry.Level))
            {
                printed.AddRange(level.Select(entry => (entry.Name, ValueOf(entry.Name), entry.Member.Mark)));
                printed.AddRange(
                    level
                        .Where(entry => entry.Member.Copy < 2)
                        .Select(entry =>
                            (
                                entry.Name + "Copy",
                                ValueOf(entry.Name + "Copy"),
                                entry.Member.Mark is > 3 and < 7 ? 3 : entry.Member.Mark
                            )
                        )
                );
            }

            unmasked = Text(printed.Select(member => $"{member.Name} = {member.Value?.ToString()}"));
            return Text(
                printed
                    .Where(member => member.Mark != 7)
                    .Select(member => $"{member.Name} = {Masked(member.Value, member.Mark)}")
            );

            object ValueOf(string name) => plain.GetType().GetProperty(name).GetValue(plain);
        }

        static string Masked(object value, int mark) =>
            (mark, value?.ToString()) switch
            {
                (3, _) => "***",
                (4, _) => "{m}",
                (5, var text) => text is { Length: >= 7 } ? $"{text[0]}***{text[^2..]}" : "***",
                (6, _) => CompilerServices.Masking.Hashed(value, "***"),
                var (_, text) => text,
            };

        string Text(IEnumerable<string> members) =>
            $"R{Last} {{ {(string.Join(", ", members) is { Length: > 0 } all ? all + " " : "")}}}";

        string Declaration(int level)
        {
            var parameters = Members
                .Where(entry => entry.Level <= level)
                .Select(entry =>
                    $"{MarkAt(entry.Member, entry.Level, level)} {Types[entry.Member.Type].Type} {entry.Name}"
                );
            var copies = Members
                .Where(entry => entry.Level == level && entry.Member.Copy < 2)
                .Select(entry =>
                    entry.Member.Copy == 0
                        ? $"public string {entry.Name}Copy => \"c\" + {entry.Name}; "
                        : $"public object {entry.Name}Copy {{ get; }} = {(Types[entry.Member.Type].Type == "string" ? entry.Name : $"$\"{{{entry.Name}}}\"")}; "
                );
            var kind =
                level < Last || Kind == 0 ? "record"
                : Kind == 2 && Last == 0 ? "record struct"
                : "sealed record";
            var parent =
                level == 0
                    ? ""
                    : $": R{level - 1}<T>({string.Join(", ", Members.Where(entry => entry.Level < level).Select(entry => entry.Name))})";
            var slow =
                level < Last
                    ? ""
                    : $"public string Slow() {{ var b = new StringBuilder(\"R{level} {{ \"); return b.Append(PrintMembers(b) ? \" }}\" : \"}}\").ToString(); }}";
            return $"{kind} R{level}<T>({string.Join(", ", parameters)}) {parent} {{ {string.Concat(copies)} {slow} }}\n";
        }

        string MarkAt(Member member, int declared, int level) =>
            level != (member.MarkedLate ? Last : declared) ? ""
            : level == declared ? Marks[member.Mark]
            : Marks[member.Mark].Replace("property: ", "").Replace("field: ", "");
    }
}
