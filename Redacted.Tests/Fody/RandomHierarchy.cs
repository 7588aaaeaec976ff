using System.Text.RegularExpressions;
using CsCheck;

namespace Redacted.Tests.Fody;

/// <summary>A chain of records with random members and marks: its C# source, and the text that it must print.</summary>
sealed class RandomHierarchy
{
    /// <summary>Each value is a distinct function of <c>n</c>, so that it can be found in the unwoven text.</summary>
    static readonly (string Name, string Value)[] Types =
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

    static readonly Mark[] Marks = [Mark.None, Mark.None, .. Enum.GetValues<Mark>()];

    static readonly Gen<Member> AnyMember = Gen.Select(
        Gen.Int[0, Types.Length - 1],
        Gen.Int[0, Marks.Length - 1],
        Gen.Int[0, 5],
        Gen.Int[0, 5],
        (type, mark, late, copy) =>
            new Member(
                Types[type].Name,
                Types[type].Value,
                Marks[mark],
                late == 0,
                (Copy)Math.Min(copy, (int)Copy.None)
            )
    );

    readonly List<Member> members;
    readonly int last;
    readonly LastRecord kind;

    RandomHierarchy(Member[][] levels, LastRecord kind)
    {
        members =
        [
            .. levels.SelectMany(
                (declared, level) => declared.Select((member, i) => member with { Level = level, Index = i })
            ),
        ];
        last = levels.Length - 1;
        this.kind = kind;
    }

    enum Mark
    {
        None,
        Plain,
        OwnMask,
        Partial,
        Hashed,
        Restricted,
    }

    /// <summary>The member that is derived from a declared one.</summary>
    enum Copy
    {
        Computed,
        Stored,
        None,
    }

    enum LastRecord
    {
        Open,
        Sealed,
        StructIfAlone,
    }

    public static Gen<RandomHierarchy> Any { get; } =
        Gen.Select(AnyMember.Array[0, 5].Array[1, 3], Gen.Int[0, 2], (levels, kind) =>
            new RandomHierarchy(levels, (LastRecord)kind)
        );

    public string Source(int id)
    {
        var records = string.Concat(Enumerable.Range(0, last + 1).Select(Declaration));
        var values = string.Join(", ", members.Select(member => member.Value));
        var outs = string.Join(", ", members.Select(member => $"out var {member.Name}"));
        var deconstruction = members.Count == 0 ? "" : $"r.Deconstruct({outs});";
        var parts = string.Concat(members.Select(member => $" + {member.Name}"));
        return $$"""
            namespace H{{id}}
            {
                {{records}}
                static class Make
                {
                    static readonly R{{last}}<long> One = New();
                    static R{{last}}<long> New() => new({{values}});
                    public static (object, Func<string>, Func<string>) Probes() => (One, () => One.Slow(), Results);
                    static string Results()
                    {
                        var r = New();
                        {{deconstruction}}
                        var areEqual = r == New() && r == (r with { });
                        return $"{areEqual} {r.GetHashCode() == New().GetHashCode()} "{{parts}};
                    }
                }
            }

            """;
    }

    public string Expected(object plain, out string unmasked)
    {
        var printed = new List<(string Name, Mark Mark)>();
        foreach (var level in members.GroupBy(member => member.Level))
        {
            var copied = level.Where(member => member.Copy != Copy.None);
            printed.AddRange(level.Select(member => (member.Name, member.Mark)));
            printed.AddRange(copied.Select(member => (member.Name + "Copy", MarkOfCopy(member.Mark))));
        }

        unmasked = Text(printed.Select(member => $"{member.Name} = {ValueOf(member.Name)?.ToString()}"));
        var shown = printed.Where(member => member.Mark != Mark.Restricted);
        return Text(shown.Select(member => $"{member.Name} = {Masked(ValueOf(member.Name), member.Mark)}"));

        object ValueOf(string name) => plain.GetType().GetProperty(name).GetValue(plain);
    }

    // A derived member gets the full mask, and the level of its source.
    static Mark MarkOfCopy(Mark source) => source is Mark.None or Mark.Restricted ? source : Mark.Plain;

    static string Masked(object value, Mark mark)
    {
        var text = value?.ToString();
        return mark switch
        {
            Mark.Plain => "***",
            Mark.OwnMask => "{m}",
            Mark.Partial => text is { Length: >= 7 } ? $"{text[0]}***{text[^2..]}" : "***",
            Mark.Hashed => CompilerServices.Masking.Hashed(value, "***"),
            _ => text,
        };
    }

    static string AttributeFor(Mark mark) =>
        mark switch
        {
            Mark.Plain => "[Redacted]",
            Mark.OwnMask => "[property: Redacted(Mask = \"{m}\")]",
            Mark.Partial => "[field: Redacted(ShowFirst = 1, ShowLast = 2)]",
            Mark.Hashed => "[Redacted(Hash = true)]",
            Mark.Restricted => "[Redacted(Level = Sensitivity.Restricted)]",
            _ => "",
        };

    static string DeclarationOfCopy(Member member)
    {
        var text = member.Type == "string" ? member.Name : $"$\"{{{member.Name}}}\"";
        return member.Copy switch
        {
            Copy.Computed => $"public string {member.Name}Copy => \"c\" + {member.Name};",
            Copy.Stored => $"public object {member.Name}Copy {{ get; }} = {text};",
            _ => "",
        };
    }

    string Text(IEnumerable<string> printed)
    {
        var all = string.Join(", ", printed);
        return all.Length == 0 ? $"R{last} {{ }}" : $"R{last} {{ {all} }}";
    }

    string Declaration(int level)
    {
        var parameters = members
            .Where(member => member.Level <= level)
            .Select(member => $"{MarkAt(member, level)} {member.Type} {member.Name}");
        var inherited = members.Where(member => member.Level < level).Select(member => member.Name);
        var parent = level == 0 ? "" : $": R{level - 1}<T>({string.Join(", ", inherited)})";
        var copies = string.Concat(members.Where(member => member.Level == level).Select(DeclarationOfCopy));
        var slow = $$"""
            public string Slow()
            {
                var b = new StringBuilder("R{{level}} { ");
                return b.Append(PrintMembers(b) ? " }" : "}").ToString();
            }
            """;
        var body = level == last ? copies + slow : copies;
        return $"{KeywordsAt(level)} R{level}<T>({string.Join(", ", parameters)}) {parent} {{ {body} }}\n";
    }

    string KeywordsAt(int level)
    {
        if (level < last || kind == LastRecord.Open)
        {
            return "record";
        }

        return kind == LastRecord.StructIfAlone && last == 0 ? "record struct" : "sealed record";
    }

    string MarkAt(Member member, int level)
    {
        var markedAt = member.IsMarkedLate ? last : member.Level;
        if (level != markedAt)
        {
            return "";
        }

        // A parameter that is only handed on to the base has no property or field to be the attribute's target.
        var attribute = AttributeFor(member.Mark);
        return level == member.Level ? attribute : attribute.Replace("property: ", "").Replace("field: ", "");
    }

    /// <param name="IsMarkedLate">
    /// Whether the mark stands on the last record's parameter, and not where the member is declared.
    /// </param>
    sealed record Member(string Type, string Formula, Mark Mark, bool IsMarkedLate, Copy Copy)
    {
        public int Level { get; init; }

        public int Index { get; init; }

        public string Name => $"M{Level}{Index}";

        public string Value => Regex.Replace(Formula, @"\bn\b", $"{(Level * 10) + Index}");
    }
}
