namespace Redacted.Tests.Fody;

public class InheritanceTests
{
    [TestCase(
        "record B([Redacted] string Pw); record D(string Pw, int N) : B(Pw);",
        "new D(S, 3)",
        "D { Pw = ***, N = 3 }"
    )]
    [TestCase(
        "record P(string Pw); record Q([Redacted] string Pw) : P(Pw);",
        "(new Q(S), new P(\"x\"))",
        "(Q { Pw = *** }, P { Pw = x })"
    )]
    [TestCase(
        "record P(string Pw); record Q([Redacted] string Pw) : P(Pw); record Z(string Pw, int N) : Q(Pw);",
        "new Z(S, 1)",
        "Z { Pw = ***, N = 1 }"
    )]
    [TestCase(
        """
            abstract record B { public abstract string X { get; } }
            record D(string v) : B { string v { get; } = v; [Redacted] public override string X => v; }
            """,
        "new D(S)",
        "D { X = *** }"
    )]
    [TestCase(
        """
            record B { public virtual string X { get; init; } }
            record D : B { [Redacted] public override string X { get; init; } }
            """,
        "(new D { X = S }, new B { X = \"x\" })",
        "(D { X = *** }, B { X = x })"
    )]
    [TestCase(
        """
            record B<T>(T A, T Pw);
            record M<U>(U[] A, U[] Pw) : B<U[]>(A, Pw);
            record D(int[] A, [Redacted] int[] Pw) : M<int>(A, Pw);
            """,
        "new D([1], [2])",
        "D { A = System.Int32[], Pw = *** }"
    )]
    [TestCase(
        """
            record B<T>(T A, string Pw) { public T P { private get; init; } = A; public int F = 2; }
            record D(int A, [Redacted] string Pw) : B<int>(A, Pw);
            """,
        "new D(1, S)",
        "D { A = 1, Pw = ***, P = 1, F = 2 }"
    )]
    [TestCase(
        "record B([Redacted] string Pw) { public override string ToString() => \"b\"; } record D(string Pw) : B(Pw);",
        "(new B(S), new D(S))",
        "(b, D { Pw = *** })"
    )]
    [TestCase(
        """
            record B([Redacted] string Pw);
            record D(string Pw, int N) : B(Pw) { public override string ToString() => base.ToString() + "!"; }
            """,
        "new D(S, 1)",
        "B { Pw = ***, N = 1 }!"
    )]
    [TestCase(
        """
            record A(int I) { protected virtual bool PrintMembers(StringBuilder b) { b.Append("hand"); return true; } }
            record B(int I, string Pw) : A(I);
            record C(int I, [Redacted] string Pw) : B(I, Pw);
            """,
        "new C(1, S)",
        "C { hand, Pw = *** }"
    )]
    public void What_a_base_prints_is_masked_for_the_record_that_hides_it(
        string source,
        string expression,
        string expected
    ) => Expect.Prints(source, expression, expected);

    [TestCase("public record B([Redacted] string Pw);", "record D(string Pw, [Redacted] int N) : B(Pw);")]
    [TestCase("public record B<T>([Redacted] T Pw);", "record D(string Pw, [Redacted] int N) : B<string>(Pw);")]
    [TestCase(
        "public record B<T>([Redacted] T Pw);",
        "record M<T>(T Pw, int N) : B<T>(Pw); record D([Redacted] string Pw, [Redacted] int N) : M<string>(Pw, N);"
    )]
    public void A_base_in_another_assembly_masks_its_own(string library, string source) =>
        Expect.Prints(With(library, source), "new D(S, 3)", "D { Pw = ***, N = *** }");

    [TestCase("public record B(string Pw);", "record D([Redacted] string Pw) : B(Pw);")]
    [TestCase("public record B(string Pw);", "record D([Redacted] string Key) : B(Key);")]
    [TestCase("public record B(string Pw);", "[Redacted] record D(string Pw) : B(Pw);")]
    [TestCase("public record B([Redacted(ShowLast = 4)] string Pw);", "record D([Redacted] string Pw) : B(Pw);")]
    [TestCase(
        "public record B { public virtual string Pw { get; } }",
        "record D : B { [Redacted] public override string Pw { get; } }"
    )]
    [TestCase(
        "public class B { public string Pw; public sealed override string ToString() => Pw; }",
        "[RedactedMember(\"Pw\")] class D : B;"
    )]
    public void A_member_that_another_assembly_would_print_is_an_error(string library, string source) =>
        Expect.Reports(With(library, source), "RED005", "D.Pw", "Mark the member in B");

    [Test]
    public void A_marked_base_that_was_never_woven_is_an_error() =>
        Expect.Reports(
            new Snippet("record D(string Pw) : B(Pw);")
            {
                Libraries = [new Snippet("public record B([Redacted] string Pw);").Compile()],
            },
            "RED005",
            "D.Pw"
        );

    [TestCase(
        """
            record B(string Pw) { public sealed override string ToString() => Pw; }
            record D([Redacted] string Pw) : B(Pw);
            """
    )]
    [TestCase(
        """
            record B(string Pw) { protected virtual bool PrintMembers(StringBuilder b) { b.Append(Pw); return true; } }
            record D([Redacted] string Pw) : B(Pw);
            """
    )]
    [TestCase(
        """
            record B(string Pw);
            record D([Redacted] string Pw) : B(Pw)
            {
                protected override bool PrintMembers(StringBuilder b) => base.PrintMembers(b);
            }
            """
    )]
    [TestCase(
        """
            class B { public string Pw; public override string ToString() => Pw; }
            [RedactedMember("Pw")] class D : B { public override string ToString() => base.ToString(); }
            """
    )]
    [TestCase(
        """
            class B { protected virtual string Text() => ""; public sealed override string ToString() => Text(); }
            class D : B { [Redacted] public string Pw; protected override string Text() => Pw; }
            """
    )]
    [TestCase("class D : Exception { [Redacted] public string Pw; public override string Message => Pw; }")]
    public void Inherited_code_that_cannot_be_masked_for_one_type_is_an_error(string source) =>
        Expect.Reports(source, "RED005", "without calling the base");

    [TestCase("public string Pw; public override string ToString() => Pw;", "[RedactedMember(\"Pw\")] class D : B;")]
    [TestCase(
        "protected virtual string Text() => \"b\"; public override string ToString() => Text();",
        "class D : B { [Redacted] public string Pw; protected override string Text() => Pw; }"
    )]
    public void A_subclass_that_can_override_the_text_gets_a_mask_for_it(string members, string subclass)
    {
        var parent = $"public class B {{ {members} }}";
        Expect.Prints(parent + subclass, "new D { Pw = S }", "***");
        Expect.Prints(With(parent, subclass), "new D { Pw = S }", "***");
    }

    [Test]
    public void A_base_that_does_not_print_the_member_is_left_alone() =>
        Expect.Prints(
            With(
                "public class B { public string Name = \"ada\", Pw; public override string ToString() => Name; }",
                "[RedactedMember(\"Pw\")] class D : B;"
            ),
            "new D { Pw = S }",
            "ada"
        );

    [Test]
    public void The_error_for_a_type_without_code_has_the_line_of_its_declaration()
    {
        const string Source = "\n\n[RedactedMember(\"Pw\")] class D : B;";
        var compiled = With(
                "public class B { public string Pw; public sealed override string ToString() => Pw; }",
                Source
            )
            .Compile();
        File.WriteAllText(Path.Combine(compiled.Folder, "Input.cs"), Source);
        var error = compiled.Weave(projectFolder: compiled.Folder).Messages.Single();
        Assert.That((error.Id, error.Line), Is.EqualTo(("RED005", 3)));
    }

    [Test]
    public void The_fix_that_the_error_names_works() =>
        Expect.Prints(
            With(
                "public record B(string Pw);",
                """
                record D([Redacted] string Pw) : B(Pw)
                {
                    protected override bool PrintMembers(StringBuilder b) { b.Append($"Pw = {Pw}"); return true; }
                }
                """
            ),
            "new D(S)",
            "D { Pw = *** }"
        );

    [Test]
    public void An_exception_can_hide_a_member_of_its_own() =>
        Expect.Prints(
            "class E(string m) : Exception(m) { [Redacted] public string Pw { get; init; } }",
            "new E(\"m\") { Pw = S }",
            "E: m"
        );

    internal static Snippet With(string library, string source) =>
        new(source) { Libraries = [new Snippet(library).Weave().Clean()] };
}
