namespace Redacted.Tests.Fody;

public class MaskOptionTests
{
    [TestCase("Mask = \"<e{0}\\\"é😀>\"", "string", "S", "<e{0}\"é😀>")]
    [TestCase("ShowLast = 4", "string", "\"4111111111111111\"", "***1111")]
    [TestCase("ShowFirst = 2, ShowLast = 1, Mask = \"~\"", "string", "\"abcdefg\"", "ab~g")]
    [TestCase("ShowLast = 4", "string", "\"1234567\"", "***")]
    [TestCase("ShowLast = 4", "string", "null", "***")]
    [TestCase("ShowLast = 4", "long", "4111111111111111", "***1111")]
    [TestCase("ShowLast = 4", "long?", "null", "***")]
    [TestCase("Hash = true", "string", "null", "***")]
    [TestCase("Level = Sensitivity.Internal", "string", "S", "***")]
    public void Options_shape_the_mask_on_both_routes(string options, string type, string value, string expected) =>
        Expect.Prints(
            $"record R([Redacted({options})] {type} V); record D({type} V) : R(V) {{ public override string ToString() => base.ToString(); }}",
            $"new R({value}) + \"|\" + new D({value})",
            $"R {{ V = {expected} }}|R {{ V = {expected} }}"
        );

    [Test]
    public void A_span_gets_the_plain_mask() =>
        Expect.Prints(
            "record R { [Redacted(ShowLast = 1)] public ReadOnlySpan<char> V => \"abcdefgh\"; }",
            "new R()",
            "R { V = *** }"
        );

    [Test]
    public void A_hash_is_the_mask_and_sixteen_digits() =>
        Assert.That(
            new Snippet("record R<T>([Redacted(Hash = true)] T V);")
                .Returning("new R<int>(1)")
                .Weave()
                .Clean()
                .Run()
                .ToString(),
            Does.Match(@"^R \{ V = \*\*\*#[0-9a-f]{16} \}$")
        );

    [TestCase("record R(X int A, int B, int C);", "R { B = 2, C = 3 }")]
    [TestCase("record R(int A, X int B, int C);", "R { A = 1, C = 3 }")]
    [TestCase("record R(int A, int B, X int C);", "R { A = 1, B = 2 }")]
    [TestCase("record R(X int A, X int B, X int C);", "R { }")]
    [TestCase("record P(X int A); record R(int A, int B, int C) : P(A);", "R { B = 2, C = 3 }")]
    [TestCase("record P(int A); record R(X int A, int B, int C) : P(A);", "R { B = 2, C = 3 }")]
    [TestCase("record P(int A); record R(int A, X int B, X int C) : P(A);", "R { A = 1 }")]
    public void A_restricted_member_is_left_out_and_the_separators_stay_right(string source, string expected) =>
        Expect.Prints(
            source.Replace("X", "[Redacted(Level = Sensitivity.Restricted)]")
                + "record D() : R(1, 2, 3) { public override string ToString() => base.ToString(); }",
            "new R(1, 2, 3) + \"|\" + new D()",
            $"{expected}|{expected}"
        );

    [TestCase("ShowLast = -1", "negative")]
    [TestCase("Level = Sensitivity.Public", "Level must be")]
    [TestCase("Level = (Sensitivity)9", "Level must be")]
    [TestCase("Hash = true, ShowFirst = 1", "Hash cannot")]
    [TestCase("Level = Sensitivity.Restricted, Mask = \"x\"", "left out")]
    public void Bad_options_are_an_error(string options, string cause) =>
        Expect.Reports($"record R([Redacted({options})] string V);", "RED002", "R.V", cause);

    [Test]
    public void The_configuration_sets_the_default_mask() =>
        Expect.Prints(
            new Snippet("record R([Redacted] string A, [Redacted(Mask = \"own\")] string B) { public string C => B; }")
            {
                Config = "<Redacted Mask='[x]'/>",
            },
            "new R(S, S)",
            "R { A = [x], B = own, C = [x] }"
        );

    [Test]
    public void A_member_gets_its_interfaces_level_when_its_base_has_a_lower_one()
    {
        const string Source = """
            interface ICard { [Redacted(ShowLast = 2)] string No { get; } }
            record Base([Redacted(Level = Sensitivity.Internal)] string No);
            record Card(string No) : Base(No), ICard;
            """;
        var woven = new Snippet(Source) { Config = "<Redacted Report='report.txt'/>" }
            .Weave()
            .Clean();
        Assert.That(
            File.ReadAllLines(Path.Combine(woven.Folder, "report.txt")),
            Has.Some.StartsWith("Card.No: mask \"***\", Sensitive")
        );
    }
}
