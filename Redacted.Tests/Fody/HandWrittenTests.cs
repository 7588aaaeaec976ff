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
        """
            class C { [Redacted] public string K; public override string ToString() { var k = K; return k ?? "none"; } }
            """,
        "***"
    )]
    [TestCase(
        "struct C { [Redacted(ShowLast = 2)] public string K; public override string ToString() => $\"k={K}\"; }",
        "k=***r2"
    )]
    [TestCase(
        """
            class C
            {
                [Redacted(Level = Sensitivity.Restricted)] public string K;
                public override string ToString() => $"k={K}";
            }
            """,
        "k=***"
    )]
    [TestCase(
        """
            class C
            {
                public string K;
                [Redacted] int n;
                [Redacted] int? m;
                public override string ToString() => n.ToString("X") + m?.ToString();
            }
            """,
        "******"
    )]
    [TestCase(
        "class C { [Redacted] public string K; string D => K + 1; public override string ToString() => D; }",
        "***"
    )]
    [TestCase(
        """
            record C
            {
                [Redacted] public string K;
                protected virtual bool PrintMembers(StringBuilder b) { b.Append("k:").Append(K); return true; }
            }
            """,
        "C { k:*** }"
    )]
    [TestCase(
        """
            class C : IFormattable
            {
                [Redacted] public string K;
                string IFormattable.ToString(string f, IFormatProvider p) => $"{K}!";
                public override string ToString() => $"{this}";
            }
            """,
        "***!"
    )]
    [TestCase(
        "record U([Redacted] string K); class C { public string K; public override string ToString() => new U(K).K; }",
        "***"
    )]
    [TestCase(
        """
            class C { [Redacted] public string K; public override string ToString() => GetType().Name + base.ToString(); }
            """,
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
    [TestCase("=> string.Format(K, 1);")]
    [TestCase("=> string.Concat(new[] { 1 }.Select(_ => K));")]
    [TestCase(
        "{ var b = new StringBuilder(); Add(b); return b.ToString(); } void Add(StringBuilder b) => b.Append(K);"
    )]
    public void Any_other_use_is_an_error(string body) =>
        Expect.Reports(
            $"class C {{ [Redacted] public string K {{ get; set; }} public override string ToString() {body} }}",
            "RED006",
            "C.ToString",
            "C.K",
            "[Unredacted]"
        );

    [TestCase("if (K != null) b.Append(\";pw=\").Append(K);", ";pw=***")]
    [TestCase("if (!string.IsNullOrEmpty(K)) b.Append($\";pw={K}\");", ";pw=***")]
    [TestCase("if (Unset is not null) b.Append(Unset);", "")]
    [TestCase("b.Append(K == null ? \"none\" : \"set\");", "set")]
    [TestCase("b.Append(K == \"x\" ? \"weak\" : \"strong\");", "***")]
    [TestCase("b.Append(Ward).Append(HasK ? '+' : '-');", "***+")]
    [TestCase("b.Append('[').Append(string.Join(\",\", Keys)).Append(']');", "[***]")]
    [TestCase("b.AppendJoin(',', Keys);", "***")]
    [TestCase("b.Append(string.Join(\",\", Pins));", "***")]
    [TestCase("foreach (var key in Keys) b.Append(key).Append(';');", "***;***;")]
    [TestCase("b.Append($\"<{Convert.ToBase64String(Bytes)}>\");", "<***>")]
    [TestCase("b.Append(\"<\" + K.Trim().ToUpper() + \">\");", "<***>")]
    [TestCase("b.Append(\"<\" + K?.Trim() + \">\");", "<***>")]
    [TestCase("b.Append(\"v\" + V?.ToString());", "v***")]
    [TestCase("b.Append(Get()).Append(Same(K));", "******")]
    [TestCase("b.Append(Unset != null ? K : Host);", "h")]
    [TestCase("b.Append(string.Join(\",\", new[] { 1, 2 }.Select(i => $\"{i}{K}\")));", "1***,2***")]
    [TestCase("b.Append(GetType().GetField(\"K\").GetValue(this));", "***")]
    [TestCase("b.Append(new { Host, K });", "{ Host = h, K = *** }")]
    public void The_usual_shapes_are_masked(string statement, string expected) =>
        Expect.Prints(
            $$"""
            class C<T>
            {
                [Redacted] public string K, Unset;
                [Redacted] public List<string> Keys = ["hunter2", "hunter2"];
                [Redacted] public int[] Pins = [1234];
                [Redacted] public byte[] Bytes = [1, 2, 3];
                [Redacted] public T V;
                public string Host = "h";
                public int Ward => K == "x" ? 7 : 1;
                public bool HasK => K != null;
                protected virtual string Get() => K;
                static string Same(string text) => text;

                public override string ToString()
                {
                    var b = new StringBuilder();
                    {{statement}}
                    return b.ToString();
                }
            }
            """,
            "new C<int> { K = S, V = 1234 }",
            expected
        );

    [Test]
    public void The_error_for_a_piece_shows_the_flow_and_suggests_the_options() =>
        Expect.Reports(
            "class C { [Redacted] string Pw; public override string ToString() => Pw[..3] + Pw[4..]; }",
            "RED006",
            "Pw → Substring → ToString",
            "ShowFirst or ShowLast"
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
