namespace Redacted.Tests.Fody;

public class HandWrittenTests
{
    static readonly (string Type, string Value)[] Members =
    [
        ("string", "\"hunter2\""),
        ("int", "1234567"),
        ("long?", "null"),
        ("char", "'x'"),
        ("Guid", "default"),
        ("DayOfWeek", "0"),
        ("Uri", "null"),
        ("object", "7"),
        ("char[]", "['x']"),
        ("T", "default"),
    ];

    [TestCase("new StringBuilder().Append(\"<\").Append(#).Append(\">\").ToString()")]
    [TestCase("new StringBuilder().AppendFormat(\"<{0}>\", (object)#).ToString()")]
    [TestCase("new StringBuilder().Append($\"<{#}>\").ToString()")]
    [TestCase("\"<\" + # + \">\"")]
    [TestCase("\"<\" + Empty + Empty + # + Empty + \">\"")]
    [TestCase("$\"<{#}>\"")]
    [TestCase("$\"<{#,1:G}>\"")]
    [TestCase("string.Format(\"<{0:G}>\", (object)#)")]
    [TestCase("string.Format(\"{0}{1}<{2}>{3}\", Empty, Empty, #, Empty)")]
    [TestCase("FormattableString.Invariant($\"<{#}>\")")]
    public void A_hidden_member_that_goes_straight_into_text_is_masked(string text)
    {
        var classes = Members.Select(
            (member, i) =>
                $$"""
                    class C{{i}}<T>
                    {
                        static string Empty = "";
                        [Redacted] public {{member.Type}} P { get; } = {{member.Value}};
                        [Redacted(ShowLast = 9, Mask = "{f}")] public {{(
                        member.Type == "T" ? "int" : member.Type
                    )}} F = {{member.Value}};
                        public override string ToString() { var p = {{text.Replace(
                        "#",
                        "P"
                    )}}; return p + {{text.Replace("#", "F")}}; }
                    }
                    """
        );
        var all = string.Join(" + ", Members.Select((_, i) => $"new C{i}<int>().ToString()"));
        foreach (var standard in new[] { false, true })
        {
            Expect.Prints(
                new Snippet(string.Concat(classes)) { ForNetStandard = standard },
                all,
                string.Concat(Members.Select(member => member.Type == "Guid" ? "<***><{f}000000000>" : "<***><{f}>"))
            );
        }
    }

    [TestCase("class C { [Redacted] public string K; public override string ToString() => K; }", "***")]
    [TestCase(
        "class C { [Redacted] public string K; public override string ToString() { var k = K; return k ?? \"none\"; } }",
        "***"
    )]
    [TestCase(
        "struct C { [Redacted(ShowLast = 2)] public string K; public override string ToString() => $\"k={K}\"; }",
        "k=***r2"
    )]
    [TestCase(
        "class C { [Redacted(Level = Sensitivity.Restricted)] public string K; public override string ToString() => $\"k={K}\"; }",
        "k=***"
    )]
    [TestCase(
        "class C { public string K; [Redacted] int n; [Redacted] int? m; public override string ToString() => n.ToString(\"X\") + m?.ToString(); }",
        "******"
    )]
    [TestCase(
        "class C { [Redacted] public string K; string D => K + 1; public override string ToString() => D; }",
        "***"
    )]
    [TestCase(
        "record C { [Redacted] public string K; protected virtual bool PrintMembers(StringBuilder b) { b.Append(\"k:\").Append(K); return true; } }",
        "C { k:*** }"
    )]
    [TestCase(
        "class C : IFormattable { [Redacted] public string K; string IFormattable.ToString(string f, IFormatProvider p) => $\"{K}!\"; public override string ToString() => $\"{this}\"; }",
        "***!"
    )]
    [TestCase(
        "record U([Redacted] string K); class C { public string K; public override string ToString() => new U(K).K; }",
        "***"
    )]
    [TestCase(
        "class C { [Redacted] public string K; public override string ToString() => GetType().Name + base.ToString(); }",
        "CC"
    )]
    [TestCase(
        "class C { [Redacted] public string K; [Unredacted] public override string ToString() => K.Substring(0, 3); }",
        "hun"
    )]
    public void Any_printing_method_of_any_type_is_covered(string source, string expected) =>
        Expect.Prints(source, "new C { K = S }", expected);

    [TestCase("=> K.Substring(0, 3);")]
    [TestCase("=> $\"{K.Length}\";")]
    [TestCase("=> K == null ? \"none\" : \"set\";")]
    [TestCase("=> string.Format(K, 1);")]
    [TestCase("=> System.Text.Json.JsonSerializer.Serialize(this);")]
    [TestCase("=> Text(); string Text() => K;")]
    [TestCase("=> Text(); protected virtual string Text() => K;")]
    [TestCase("=> Text(K); static string Text(string k) => k;")]
    [TestCase("=> string.Concat(new[] { 1 }.Select(_ => K));")]
    [TestCase(
        "{ var b = new StringBuilder(); Add(b); return b.ToString(); } void Add(StringBuilder b) => b.Append(K);"
    )]
    [TestCase(
        "{ var b = new StringBuilder(); foreach (var p in GetType().GetProperties()) b.Append(p.GetValue(this)); return b.ToString(); }"
    )]
    public void Any_other_use_is_an_error(string body) =>
        Expect.Reports(
            $"class C {{ [Redacted] public string K {{ get; set; }} public override string ToString() {body} }}",
            "RED006",
            "C.ToString",
            "C.K",
            "[Unredacted]"
        );

    [Test]
    public void Serializing_an_object_that_holds_a_hidden_member_is_an_error() =>
        Expect.Reports(
            "record U([Redacted] string K); class C { public List<U> All { get; set; } public override string ToString() => System.Text.Json.JsonSerializer.Serialize(this); }",
            "RED006",
            "U.K"
        );

    [Test]
    public void An_except_rule_says_that_generated_code_was_reviewed() =>
        Expect.Prints(
            new Snippet("class C { public string K; public override string ToString() => K[..3]; }")
            {
                Config = "<Redacted><Member Name='K'/><Except Type='C' Name='ToString'/></Redacted>",
            },
            "new C { K = S }",
            "hun"
        );

    [Test]
    public void Source_lines_still_hold_after_masking() => Assert.That(new Snippet(
                """
                class C { [Redacted(ShowLast = 1)] public int K; public override string ToString()
                {
                    var text = $"{K}" + K;
                    return text + new System.Diagnostics.StackFrame(0, true).GetFileLineNumber();
                } }
                """
            ).Returning("new C()").Weave().Clean().Run().ToString(), Is.EqualTo("******4"));
}
