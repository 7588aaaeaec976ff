namespace Redacted.Tests.Fody;

public class WholeTypeTests
{
    [TestCase("[Redacted] record R(string A, int B);", "R { A = ***, B = *** }")]
    [TestCase("record P(string A); [Redacted] record R(string A, int B) : P(A);", "R { A = ***, B = *** }")]
    [TestCase("[Redacted] record P(string A); record R(string A, int B) : P(A);", "R { A = ***, B = *** }")]
    [TestCase(
        "[Redacted] interface I; interface J : I; record struct R(string A, int B) : J;",
        "R { A = ***, B = *** }"
    )]
    [TestCase("interface I { [Redacted] string A { get; } } record R(string A, int B) : I;", "R { A = ***, B = 2 }")]
    [TestCase(
        "interface I<T> { [Redacted] T K { get; } } record R(string A, int B) : I<string> { string I<string>.K => A; }",
        "R { A = ***, B = 2 }"
    )]
    [TestCase(
        "interface I { [Redacted] string A { get; } } record P(string A); record R(string A, int B) : P(A), I;",
        "R { A = ***, B = 2 }"
    )]
    [TestCase("[Redacted] record R(string A, [Unredacted] int B);", "R { A = ***, B = 2 }")]
    [TestCase("[Redacted] record P(string A); [Unredacted] record R(string A, int B) : P(A);", "R { A = ***, B = 2 }")]
    [TestCase("[Redacted] record P(int B); record R(string A, [Unredacted] int B) : P(B);", "R { B = 2, A = *** }")]
    [TestCase("[Redacted] record P([Unredacted] int B); record R(string A, int B) : P(B);", "R { B = 2, A = *** }")]
    [TestCase("[Unredacted] record R([Redacted] string A, int B);", "R { A = ***, B = 2 }")]
    [TestCase("[Redacted(Mask = \"t\")] record R([Redacted(Mask = \"m\")] string A, int B);", "R { A = m, B = t }")]
    [TestCase(
        "[Redacted(ShowLast = 2)] record R([Redacted] string A, int B) { public string C => A; }",
        "R { A = ***, B = ***, C = *** }"
    )]
    [TestCase(
        """
            partial record R(string A, int B);
            [RedactedMember("A", ShowLast = 2), RedactedMember("B")] partial record R;
            """,
        "R { A = ***r2, B = *** }"
    )]
    [TestCase("record P(string A); [RedactedMember(\"A\")] record R(string A, int B) : P(A);", "R { A = ***, B = 2 }")]
    [TestCase(
        """
            class R([Redacted(ShowLast = 2)] string apiKey, int b)
            {
                public string ApiKey { get; } = apiKey;
                public override string ToString() => $"{ApiKey} {b}";
            }
            """,
        "***r2 2"
    )]
    [TestCase(
        """
            [Redacted] class R(string a, int b) { readonly string a = a; public override string ToString() => $"{a} {b}"; }
            """,
        "*** ***"
    )]
    public void Marks_reach_members_through_types_and_interfaces(string source, string expected) =>
        Expect.Prints(source, "new R(S, 2)", expected);

    [TestCase("[Redacted] public record P;", "record R(string A, int B) : P;", "R { A = ***, B = *** }")]
    [TestCase("[Redacted] public interface P;", "record R(string A, int B) : P;", "R { A = ***, B = *** }")]
    [TestCase(
        "public interface P { [Redacted(ShowLast = 2)] string A { get; } }",
        "record R(string A, int B) : P;",
        "R { A = ***r2, B = 2 }"
    )]
    [TestCase(
        "public record P([Redacted] string K);",
        "record R(string A, int B) : P(A);",
        "R { K = ***, A = ***, B = 2 }"
    )]
    [TestCase(
        "public record P([Redacted] string K);",
        "record R(string A, int B) : P(\"\") { string A { get; } = A; public string C => new P(A).K; }",
        "R { K = ***, B = 2, C = *** }"
    )]
    public void Marks_cross_assemblies(string library, string source, string expected) =>
        Expect.Prints(InheritanceTests.With(library, source), "new R(S, 2)", expected);

    [TestCase("record R([Redacted, Unredacted] string A);")]
    [TestCase("record R([Redacted] [property: Unredacted] string A);")]
    [TestCase("record P([Redacted] string A); record R([Unredacted] string A) : P(A);")]
    [TestCase("interface I { [Redacted] string A { get; } } record R([Unredacted] string A) : I;")]
    [TestCase("[RedactedMember(\"A\")] record R([Unredacted] string A);")]
    [TestCase("[Redacted, Unredacted] record R(string A);")]
    public void An_opt_out_over_an_explicit_mark_is_an_error(string source) => Expect.Reports(source, "RED007", "R");

    [Test]
    public void An_opt_out_over_a_mark_in_another_assembly_is_an_error() =>
        Expect.Reports(
            InheritanceTests.With("public record P([Redacted] string A);", "record R([Unredacted] string A) : P(A);"),
            "RED007",
            "R.A"
        );

    [Test]
    public void A_name_that_matches_no_member_is_an_error() =>
        Expect.Reports("[RedactedMember(\"Pasword\")] record R(string Password);", "RED008", "Pasword");
}
