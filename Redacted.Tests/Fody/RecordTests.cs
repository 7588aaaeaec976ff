using AssemblyToProcess;
using Mono.Cecil.Cil;

namespace Redacted.Tests.Fody;

public class RecordTests
{
    [TestCase("record R(int Id, [Redacted] string Pw);")]
    [TestCase("record R(int Id, [property: Redacted] string Pw);")]
    [TestCase("record R(int Id, [field: Redacted] string Pw);")]
    [TestCase("record R(int Id, [Redacted] string Pw) { public string Pw { get; } = Pw.Trim(); }")]
    [TestCase("record R(int Id, string pw0) { string pw0 { get; } = pw0; [Redacted] public string Pw => pw0; }")]
    [TestCase(
        "record R { public R(int id, string pw) { Id = id; Pw = pw; } public int Id; [Redacted] public string Pw; }"
    )]
    [TestCase(
        """
            record R
            {
                public R(int id, string pw) { Id = id; Pw = pw; }
                public int Id { get; }
                [field: Redacted] public string Pw { get; }
            }
            """
    )]
    [TestCase("record R(int Id, [Redacted] string Pw) { public string Pw { private get; init; } = Pw; }")]
    [TestCase("record struct R(int Id, [Redacted] string Pw);")]
    [TestCase("readonly record struct R(int Id, [Redacted] string Pw);")]
    [TestCase("sealed record R(int Id, [Redacted] string Pw);")]
    [TestCase("file record R(int Id, [Redacted] string Pw);")]
    [TestCase("partial record R(int Id, [Redacted] string Pw); partial record R;")]
    [TestCase("using Hide = Redacted.RedactedAttribute; record R(int Id, [Hide] string Pw);")]
    [TestCase("record R(int Id, [global::Redacted.RedactedAttribute] string Pw);")]
    public void A_mark_hides_the_member_wherever_it_stands(string source) =>
        Expect.Prints(source, "new R(1, S)", "R { Id = 1, Pw = *** }");

    [TestCase("int", "7")]
    [TestCase("int?", "null")]
    [TestCase("string", "null")]
    [TestCase("string", "\"\"")]
    [TestCase("byte[]", "new byte[1]")]
    [TestCase("List<string>", "new()")]
    [TestCase("(int, string)", "(1, S)")]
    public void A_hidden_member_is_the_mask_whatever_its_type_or_value(string type, string value) =>
        Expect.Prints($"record R([Redacted] {type} V);", $"new R({value})", "R { V = *** }");

    [TestCase(
        "record R<T, U>(T A, [Redacted] U B, U[] C);",
        "new R<int, string>(1, S, null)",
        "R { A = 1, B = ***, C =  }"
    )]
    [TestCase(
        "record struct R<T>(T A, T? N, [Redacted] T B) where T : struct;",
        "new R<int>(1, null, 2)",
        "R { A = 1, N = , B = *** }"
    )]
    [TestCase(
        "class O<T> { public record R(T A, [Redacted] string B); }",
        "new O<string>.R(null, S)",
        "R { A = , B = *** }"
    )]
    [TestCase("record R { [Redacted] public required string A { get; init; } }", "new R { A = S }", "R { A = *** }")]
    [TestCase("record R { [Redacted] public string A => throw new(); }", "new R()", "R { A = *** }")]
    [TestCase(
        """
            record R([Redacted] string A)
            {
                int n = 4;
                public ref int N => ref n;
                public ref readonly int M => ref n;
                public volatile int V = 5;
            }
            """,
        "new R(S)",
        "R { A = ***, N = 4, M = 4, V = 5 }"
    )]
    [TestCase(
        "record R([Redacted] string A) { public ReadOnlySpan<char> B => \"xy\"; }",
        "new R(S)",
        "R { A = ***, B = xy }"
    )]
    [TestCase("record R([Redacted] string A); record O(R Inner);", "new O(new(S))", "O { Inner = R { A = *** } }")]
    [TestCase("record R([Redacted] string A);", "(1, new R(S))", "(1, R { A = *** })")]
    [TestCase("record R([Redacted] string A);", "new { X = new R(S) }", "{ X = R { A = *** } }")]
    [TestCase("record R([Redacted] string A);", "new Exception($\"bad {new R(S)}\").Message", "bad R { A = *** }")]
    [TestCase(
        "namespace Other { class RedactedAttribute : Attribute; } record R([Other.Redacted] string A);",
        "new R(\"a\")",
        "R { A = a }"
    )]
    public void All_other_text_is_the_compilers(string source, string expression, string expected) =>
        Expect.Prints(source, expression, expected);

    [Test]
    public void A_real_build_weaves_the_fixtures() =>
        Assert.That(
            $"{new Admin(1, "ada", Expect.Secret, "root")} {new Pin(1234, 3)} {new Generated("k", Expect.Secret)}",
            Is.EqualTo(
                "Admin { Id = 1, Name = ada, Password = ***, Role = root } Pin { Digits = ***, Tries = 3 } Generated { Kind = k, LeaseToken = *** }"
            )
        );

    [TestCase("class C { public C([Redacted] string pw) { } }")]
    [TestCase("class C { [Redacted] public int this[int pw] => 1; }")]
    public void A_mark_that_hides_nothing_gets_a_warning(string source) =>
        Expect.Reports(source, "RED003", "hides nothing");

    [TestCase("PrintMembers")]
    [TestCase("ToString")]
    public void Compiler_output_that_is_not_recognised_is_an_error_at_a_real_line(string method)
    {
        var woven = new Snippet("\n\nrecord R([Redacted] string A);")
            .Compile()
            .Weave(tamper: module =>
            {
                var code = module.GetType("R").Methods.Single(candidate => candidate.Name == method).Body.Instructions;
                code.Insert(0, Instruction.Create(OpCodes.Pop));
                code.Insert(0, Instruction.Create(OpCodes.Ldnull));
            });
        Assert.That(
            woven.Messages.Select(message => (message.Id, message.IsError, message.Line)),
            Is.EqualTo(new[] { ("RED004", true, (int?)3) })
        );
    }

    [Test]
    public void A_type_with_nothing_to_hide_keeps_its_IL()
    {
        var compiled = new Snippet(
            """
            record P(string Pw);
            record Q([Redacted] string Pw) : P(Pw);
            class C { public override string ToString() => "c"; }
            """
        ).Compile();
        Assert.That(Code(compiled.Weave().Clean()), Is.EqualTo(Code(compiled)).And.Not.Empty);

        static List<string> Code(Compiled assembly)
        {
            using var module = assembly.Read();
            return
            [
                .. module
                    .Types.Where(type => type.Name is "P" or "C")
                    .SelectMany(type => type.Methods)
                    .SelectMany(method => method.Body.Instructions)
                    .Select(code => code.ToString()),
            ];
        }
    }

    [Test]
    public void An_assembly_with_nothing_to_hide_gains_no_reference()
    {
        using var module = new Snippet("record P(string Pw);").Weave().Clean().Read();
        Assert.That(module.AssemblyReferences.Select(reference => reference.Name), Has.None.StartsWith("Redacted"));
    }

    [Test]
    public void The_verifier_notices_invalid_IL()
    {
        var broken = new Snippet("record R(string A);")
            .Compile()
            .Weave(tamper: module =>
                module
                    .GetType("R")
                    .Methods.Single(method => method.Name == "ToString")
                    .Body.Instructions.Insert(0, Instruction.Create(OpCodes.Ret))
            );
        Assert.That(Verifier.DecompilerFaults(broken), Is.Not.Empty, "decompiler");
        Assert.That(Verifier.JitFaults(broken.Load().GetTypes()), Is.Not.Empty);
    }
}
