namespace Redacted.Tests.Fody;

public class DerivedMemberTests
{
    /// <summary>Each route is written once over <c>#</c>, and used twice: from the secret, and from the host.</summary>
    [TestCase("public string @ => $\"a{#}b{1}\";")]
    [TestCase("public string @ { get; } = #;")]
    [TestCase("public string @ { get; } = $\"{#}{1}\";")]
    [TestCase("public string @ = #.ToUpper();")]
    [TestCase("public string @ { get; } = string.Format(\"{0}{1}{2}{3}\", 1, 2, 3, #);")]
    [TestCase("readonly string _@ = #; public string @ => _@;")]
    [TestCase("public string @ => Tidy(#);")]
    [TestCase("public string @ { get; } = Tidy(#);")]
    [TestCase("public string @ => Get@(); string Get@() => #;")]
    [TestCase("public string @ => Get@(); protected virtual string Get@() => #;")]
    [TestCase("public string @ => Get@(this); static string Get@(R r) => r.#;")]
    [TestCase("public string @ => Loop@(3); string Loop@(int n) => n == 0 ? # : Loop@(n - 1);")]
    [TestCase("public string @ { get { var s = \"\"; foreach (var c in #) s += c; return s; } }")]
    [TestCase("public string @ { get { var b = new StringBuilder(); b.Append(1).Append(#); return b.ToString(); } }")]
    [TestCase(
        """
            public string @ { get { var b = new StringBuilder(); Add@(b); return b.ToString(); } }
            void Add@(StringBuilder b) => b.Append(#);
            """
    )]
    [TestCase("public string @ { get { var b = new UriBuilder(); b.Path = #; return b.ToString(); } }")]
    [TestCase("public string @ { get { Get@(out var s); return s; } } void Get@(out string s) => s = #;")]
    [TestCase("public string @ { get { Span<char> b = stackalloc char[9]; #.CopyTo(b); return b.ToString(); } }")]
    [TestCase("public string @ { get { string Local() => #; return Local(); } }")]
    [TestCase("public string @ { get { var v = #; string Local() => v; return Local(); } }")]
    [TestCase("public string @ => string.Concat(new[] { 1 }.Select(i => # + i));")]
    [TestCase("public string @ { get; } = string.Concat(new[] { 1 }.Select(i => # + i));")]
    [TestCase("public string @ { get { var s = \"\"; #.ToList().ForEach(c => s += c); return s; } }")]
    [TestCase("readonly Lazy<string> _@ = new(() => #); public string @ => _@.Value;")]
    [TestCase("public string @ => string.Concat(All@()); IEnumerable<string> All@() { yield return #; }")]
    [TestCase("public string @ => Get@().Result; async Task<string> Get@() { await Task.CompletedTask; return #; }")]
    [TestCase("public string @ => GetType().Name == \"\" ? \"\" : #;")]
    [TestCase("public string @ => #.Length > 3 ? \"long\" : \"short\";")]
    [TestCase("public string @ { get { if (# == \"x\") return \"x\"; return \"y\"; } }")]
    [TestCase(
        "public string @ { get { try { return int.Parse(#).ToString(); } catch (Exception e) { return e.Message; } } }"
    )]
    [TestCase("public string @ { get { var s = \"\"; try { } finally { s = #; } return s; } }")]
    [TestCase("public string @ { get; private set; } public void Keep@() => @ = #;")]
    [TestCase("public List<string> @ { get; } = []; public void Keep@() => @.Add(#);")]
    [TestCase("public string @ => field ??= #;")]
    [TestCase(
        """
            public string @
            {
                get { var b = new StringBuilder(); Add@(new System.IO.StringWriter(b)); return b.ToString(); }
            }
            void Add@(System.IO.TextWriter w) => w.Write(#);
            """
    )]
    [TestCase(
        """
            public string @
            {
                get
                {
                    var m = new System.IO.MemoryStream();
                    using (var w = new System.Text.Json.Utf8JsonWriter(m)) w.WriteStringValue(#);
                    return Encoding.UTF8.GetString(m.ToArray());
                }
            }
            """
    )]
    [TestCase(
        """
            public string @
            {
                get
                {
                    var a = new byte[9];
                    new System.IO.MemoryStream(a).Write(Encoding.UTF8.GetBytes(#));
                    return Convert.ToHexString(a);
                }
            }
            """
    )]
    [TestCase("public object @ => (1, #);")]
    public void A_member_is_hidden_exactly_when_its_value_comes_from_a_hidden_one(string route)
    {
        var members = route.Replace("@", "Leak").Replace("#", "Pw") + route.Replace("@", "Fine").Replace("#", "Host");
        var snippet = new Snippet(
            $"record R(string Host, [Redacted(ShowLast = 1)] string Pw) {{ {members} static string Tidy(string s) => s.Trim(); }}"
        ).Returning("new R(\"h\", \"hunter2\") with { }");
        foreach (var variant in Expect.Both(snippet))
        {
            Assert.That(
                variant.Weave().Clean().Run().ToString(),
                Does.StartWith("R { Host = h, Pw = ***2, Leak = ***, Fine = ").And.Not.Contain("Fine = ***")
            );
        }
    }

    [TestCase(
        "record P(string N, string V); record R(string N, [Redacted] string K) : P(N, K);",
        "(new R(\"n\", S), new P(\"n\", \"v\"))",
        "(R { N = n, V = ***, K = *** }, P { N = n, V = v })"
    )]
    [TestCase(
        "record P(string N, [Redacted] string V); record R(string N, string K) : P(N, K);",
        "new R(\"n\", S)",
        "R { N = n, V = ***, K = *** }"
    )]
    [TestCase(
        "record P([Redacted] string V); record R(string N, string K) : P(Uri.EscapeDataString(K));",
        "new R(\"n\", S)",
        "R { V = ***, N = n, K = *** }"
    )]
    [TestCase(
        "record P(string V) { public string C => V; } record R([Redacted] string V) : P(V);",
        "new R(S)",
        "R { V = ***, C = *** }"
    )]
    [TestCase(
        "record R(string N, [property: Redacted] string K) { public string C { get; } = K; }",
        "new R(\"n\", S)",
        "R { N = n, K = ***, C = *** }"
    )]
    [TestCase(
        "record R(string A, string B) { public R([Redacted] string pw) : this(\"a\", pw) { } }",
        "new R(S)",
        "R { A = a, B = *** }"
    )]
    [TestCase(
        """
            record R
            {
                public R(string h, string p) { K = p ?? throw new(); H = h; C = p; }
                public string H, C;
                [Redacted] public string K;
            }
            """,
        "new R(\"h\", S)",
        "R { H = h, C = ***, K = *** }"
    )]
    [TestCase(
        """
            record R
            {
                public R(Uri u) { K = u.UserInfo; C = u.UserInfo; H = u.Host; }
                public string H, C;
                [Redacted] public string K;
            }
            """,
        "new R(new(\"ftp://\" + S + \"@h\"))",
        "R { H = h, C = ***, K = *** }"
    )]
    [TestCase(
        """
            record R
            {
                public R() { var t = Guid.NewGuid().ToString(); K = t; C = t; }
                public string C;
                [Redacted] public string K;
            }
            """,
        "new R()",
        "R { C = ***, K = *** }"
    )]
    [TestCase(
        """
            record R
            {
                string k;
                [Redacted] public string K { get => k; init { k = value; L = value.Length; } }
                public int L;
                public string Raw => k;
            }
            """,
        "new R { K = S }",
        "R { K = ***, L = ***, Raw = *** }"
    )]
    [TestCase(
        "record R(string A, string B) { [Redacted] public string Both => A + B; }",
        "new R(\"a\", \"b\")",
        "R { A = a, B = b, Both = *** }"
    )]
    [TestCase(
        """
            record U(string N, [Redacted] string K);
            record R(U U) { public string K => U.K; public string N => U.N; public string T => $"{U}"; }
            """,
        "new R(new(\"n\", S))",
        "R { U = U { N = n, K = *** }, K = ***, N = n, T = U { N = n, K = *** } }"
    )]
    [TestCase(
        "record P(string K); record U([Redacted] string K) : P(K); record R(U U) { public string K => U.K; }",
        "new R(new(S))",
        "R { U = U { K = *** }, K = *** }"
    )]
    [TestCase(
        """
            class U { [Redacted] public string K; public string Get() => K; }
            record R { U u = new(); public string K => u.Get(); }
            """,
        "new R()",
        "R { K = *** }"
    )]
    [TestCase(
        """
            record R([Redacted] string K)
            {
                public string J => System.Text.Json.JsonSerializer.Serialize(this);
                public string T => GetType().Name;
            }
            """,
        "new R(S)",
        "R { K = ***, J = ***, T = R }"
    )]
    [TestCase(
        """
            record U([Redacted] string K);
            record R { U[] u = []; public string J => System.Text.Json.JsonSerializer.Serialize(u); }
            """,
        "new R()",
        "R { J = *** }"
    )]
    [TestCase(
        "record R(int N) { public bool J => ReferenceEquals(this, null); }",
        "new R(1)",
        "R { N = 1, J = False }"
    )]
    [TestCase(
        "record R([Redacted] string K) { [Unredacted] public int L => K.Length; public int M => L + 1; }",
        "new R(S)",
        "R { K = ***, L = 7, M = 8 }"
    )]
    [TestCase(
        """
            record R([Redacted(Level = Sensitivity.Restricted)] string K, [Redacted] string P) { public string C => P + K; }
            """,
        "new R(S, S)",
        "R { P = *** }"
    )]
    [TestCase(
        """
            record struct R(string N, [Redacted] string K) { public readonly string C => K; public readonly string M => N; }
            """,
        "new R(\"n\", S)",
        "R { N = n, K = ***, C = ***, M = n }"
    )]
    [TestCase(
        "record R<T>(T N, [Redacted] T K) { public string C => $\"{K}\"; public string M => $\"{N}\"; }",
        "new R<string>(\"n\", S)",
        "R { N = n, K = ***, C = ***, M = n }"
    )]
    [TestCase(
        """
            record P([Redacted] string K) { public string C => K; }
            [Unredacted] record R(string K) : P(K) { public int L => K.Length; }
            """,
        "new R(S)",
        "R { K = ***, C = ***, L = 7 }"
    )]
    [TestCase(
        """
            record R
            {
                public R() { var t = Environment.GetEnvironmentVariable("-") ?? "dev"; K = t; C = t; H = "dev"; }
                public string C, H;
                [Redacted] public string K;
            }
            """,
        "new R()",
        "R { C = ***, H = dev, K = *** }"
    )]
    [TestCase(
        """
            record R
            {
                public R(string[] a) { var t = a[0]; K = t; C = t + 1; }
                public string C;
                [Redacted] public string K;
            }
            """,
        "new R([S])",
        "R { C = ***, K = *** }"
    )]
    [TestCase(
        """
            record R
            {
                public R(Dictionary<int, string> d) { d.TryGetValue(1, out var t); K = t; C = t; }
                public string C;
                [Redacted] public string K;
            }
            """,
        "new R(new() { [1] = S })",
        "R { C = ***, K = *** }"
    )]
    [TestCase(
        """
            record R
            {
                public R(Dictionary<string, string> d) { K = d["k"]; C = "=" + d["k"]; H = d["h"]; }
                public string C, H;
                [Redacted] public string K;
            }
            """,
        "new R(new() { [\"k\"] = S, [\"h\"] = \"h\" })",
        "R { C = ***, H = h, K = *** }"
    )]
    [TestCase(
        """
            record R([Redacted] string K, string C, string H)
            {
                public static R New() { var t = Guid.NewGuid().ToString(); return new(t, "=" + t, 1.ToString()); }
            }
            """,
        "R.New()",
        "R { K = ***, C = ***, H = 1 }"
    )]
    [TestCase(
        """
            record R(string Raw, int N)
            {
                [Redacted] public byte[] K { get; } = Encoding.UTF8.GetBytes(Raw.Split(':')[0].Substring(N));
            }
            """,
        "new R(S, 1)",
        "R { Raw = ***, N = 1, K = *** }"
    )]
    [TestCase(
        """
            interface I { string K { get; } string N { get; } string A => K; string B => N; }
            record R([Redacted] string K, string N) : I { public string C => ((I)this).A; public string M => ((I)this).B; }
            """,
        "new R(S, \"n\")",
        "R { K = ***, N = n, C = ***, M = n }"
    )]
    [TestCase(
        """
            interface I { string K { get; } }
            record U([Redacted] string K) : I;
            record R(I U) { public string C => U.K; }
            """,
        "new R(new U(S))",
        "R { U = U { K = *** }, C = *** }"
    )]
    [TestCase(
        """
            record P(string K);
            record U([Redacted] string K) : P(K);
            record V() : P("v");
            record R(P P, V V) { public string C => P.K; public string M => V.K; }
            """,
        "new R(new U(S), new())",
        "R { P = U { K = *** }, V = V { K = v }, C = ***, M = v }"
    )]
    [TestCase(
        """
            record U([Redacted] string K, string N);
            record R(U U)
            {
                public string C { get { var (k, _) = U; return k; } }
                public string M => U is (_, var n) ? n : "";
                public bool Has => U != null;
            }
            """,
        "new R(new(S, \"n\"))",
        "R { U = U { K = ***, N = n }, C = ***, M = n, Has = True }"
    )]
    [TestCase(
        """
            class R
            {
                [Redacted] public string K;
                public override int GetHashCode() => 1;
                public override string ToString() => $"{K} {GetHashCode()}";
            }
            """,
        "new R { K = S }",
        "*** 1"
    )]
    [TestCase(
        "record R([Redacted(ShowLast = 2)] List<int> L, [Redacted(ShowLast = 2)] char[] C);",
        "new R([], S.ToCharArray())",
        "R { L = ***, C = ***r2 }"
    )]
    public void Values_are_followed_through_constructors_setters_and_other_types(
        string source,
        string expression,
        string expected
    ) => Expect.Prints(source, expression, expected);

    [Test]
    public void A_mark_on_a_constant_gets_a_warning() =>
        Expect.Reports("class C { [Redacted] const string K = \"k\"; }", "RED003", "static readonly");

    [Test]
    public void A_very_long_chain_of_calls_ends()
    {
        var chain = string.Concat(
            Enumerable.Range(0, 3000).Select(i => $"string M{i}(int n) => n < 0 ? M0(n) : M{i + 1}(n);")
        );
        var woven = new Snippet(
            $"record R([Redacted] string K) {{ public string C => M0(1); {chain} string M3000(int n) => K; }}"
        )
            .Returning("new R(\"k\")")
            .Weave();
        Assert.That(woven.Clean().Run().ToString(), Is.EqualTo("R { K = ***, C = *** }"));
    }
}
