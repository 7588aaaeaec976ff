namespace Redacted.Tests.Fody;

/// <summary>A <c>ToString</c> that serializes gives the same JSON, with the hidden members masked.</summary>
public class SerializedToStringTests
{
    static readonly string[] Serializers =
    [
        "System.Text.Json.JsonSerializer.Serialize",
        "Newtonsoft.Json.JsonConvert.SerializeObject",
    ];

    [TestCase("[Redacted(ShowLast = 2)] public string K { get; } = Pw;", """{"N":1,"K":"***r2"}""")]
    [TestCase("[Redacted] public int K { get; } = 1234;", """{"N":1,"K":"***"}""")]
    [TestCase("[Redacted] public DateTime? K { get; } = DateTime.Now;", """{"N":1,"K":"***"}""")]
    [TestCase("[Redacted] public List<string> K { get; } = [Pw];", """{"N":1,"K":"***"}""")]
    [TestCase("[Redacted] public User K { get; } = new(Pw, Pw);", """{"N":1,"K":"***"}""")]
    [TestCase("[Redacted] public string K => Environment.NewLine + Pw;", """{"N":1,"K":"***"}""")]
    [TestCase("[Redacted] string k = Pw; public int L => k.Length;", """{"N":1,"L":"***"}""")]
    [TestCase("[Redacted] string k = Pw; public string C => \"a\" + k;", """{"N":1,"C":"***"}""")]
    [TestCase("[Redacted, IGNORED] public string K { get; } = Pw;", """{"N":1}""")]
    [TestCase("[Redacted, NAMED] public int K { get; } = 1234;", """{"N":1,"code":"***"}""")]
    [TestCase("public User[] U { get; } = [new(\"a\", Pw)];", """{"N":1,"U":[{"Name":"a","Pw":"***"}]}""")]
    [TestCase("public object U { get; } = new User(\"a\", Pw);", """{"N":1,"U":{"Name":"a","Pw":"***"}}""")]
    [TestCase("public User U => new(\"a\", Pw);", """{"N":1,"U":{"Name":"a","Pw":"***"}}""")]
    [TestCase(
        "public Dictionary<int, Pin?> D { get; } = new() { [2] = new(1234) };",
        """{"N":1,"D":{"2":{"P":"***"}}}"""
    )]
    [TestCase(
        "public User A { get; } = new(\"a\", Pw); public User B => new(\"b\", Pw);",
        """{"N":1,"A":{"Name":"a","Pw":"***"},"B":{"Name":"b","Pw":"***"}}"""
    )]
    [TestCase("readonly Card c = new(Pw); public Card C => c;", """{"N":1,"C":{"No":"***r2"}}""")]
    [TestCase("[Redacted] string k = \"7\"; public int Parsed => int.Parse(k);", """{"N":1,"Parsed":"***"}""")]
    public void Hidden_members_are_masked_at_any_depth(string members, string expected)
    {
        members = members
            .Replace("IGNORED", "System.Text.Json.Serialization.JsonIgnore, Newtonsoft.Json.JsonIgnore")
            .Replace(
                "NAMED",
                """System.Text.Json.Serialization.JsonPropertyName("code"), Newtonsoft.Json.JsonProperty("code")"""
            );
        var classes = Serializers.Select(
            (serializer, i) =>
                $$"""
                    class C{{i}}
                    {
                        const string Pw = "hunter2";
                        public int N { get; } = 1;
                        {{members}}
                        public override string ToString() => {{serializer}}(this);
                    }
                    """
        );
        var source =
            "record User(string Name, [Redacted] string Pw); record struct Pin([Redacted] int P);"
            + "record Card([Redacted(ShowLast = 2)] string No);"
            + string.Concat(classes);
        Expect.Prints(With(source), "new C0() + \" \" + new C1()", $"{expected} {expected}");
    }

    [TestCase("Lazy<User> U { get; } = new(() => new(\"a\", Pw))")]
    [TestCase("System.Threading.ThreadLocal<User> U { get; } = new(() => new(\"a\", Pw), true)")]
    [TestCase("System.Threading.AsyncLocal<User> U { get; } = new() { Value = new(\"a\", Pw) }")]
    public void A_value_that_no_field_holds_yet_is_masked(string property) =>
        Expect.Prints(
            $$"""
            record User(string Name, [Redacted] string Pw);
            class C
            {
                const string Pw = "hunter2";
                public {{property}};
                public override string ToString() => System.Text.Json.JsonSerializer.Serialize(this);
            }
            """,
            """System.Text.RegularExpressions.Regex.Match(new C().ToString(), "(?<=Value.:){.*?}").Value""",
            """{"Name":"a","Pw":"***"}"""
        );

    [TestCase("public string K { get; } = \"hunter2\";")]
    [TestCase("public string K => Environment.NewLine + \"hunter2\";")]
    public void A_member_that_only_the_other_library_ignores_is_masked(string member) =>
        Expect.Prints(
            With(
                $$"""
                class A
                {
                    [Redacted, Newtonsoft.Json.JsonIgnore] {{member}}
                    public override string ToString() => System.Text.Json.JsonSerializer.Serialize(this);
                }
                class B
                {
                    [Redacted, System.Text.Json.Serialization.JsonIgnore] {{member}}
                    public override string ToString() => Newtonsoft.Json.JsonConvert.SerializeObject(this);
                }
                """
            ),
            "new A() + \" \" + new B()",
            """{"K":"***"} {"K":"***"}"""
        );

    [Test]
    public void A_getters_secret_that_shows_under_another_name_is_found_despite_escapes() =>
        Expect.Prints(
            """
            class C
            {
                [Redacted] public string K => AppContext.GetData("none") as string ?? "hunter2+é";
                public string Other => "hunter2+é";
                public override string ToString() => System.Text.Json.JsonSerializer.Serialize(this);
            }
            """,
            "new C()",
            "***"
        );

    [Test]
    public void A_base_that_serializes_through_a_helper_masks_for_each_subtype() =>
        Expect.Prints(
            With(
                """
                abstract class Entity
                {
                    public string ToJson() => Json.Write(this);
                    public override string ToString() => $"<{GetType().Name}> {ToJson()}";
                }
                static class Json
                {
                    public static string Write(object value) => Newtonsoft.Json.JsonConvert.SerializeObject(value);
                }
                class Card : Entity { [Redacted] public string Number { get; set; } }
                class Plain : Entity { public string Number { get; set; } }
                """
            ),
            "new Card { Number = S } + \" \" + new Plain { Number = \"1\" }",
            """<Card> {"Number":"***"} <Plain> {"Number":"1"}"""
        );

    [Test]
    public void The_object_is_not_changed_even_for_a_moment() =>
        Expect.Prints(
            With(
                """
                class C
                {
                    public static C Original;
                    [Redacted] public string K { get; set; }
                    [Unredacted] public int Seen => Original.K.Length;
                    public override string ToString() => System.Text.Json.JsonSerializer.Serialize(this);
                }
                """
            ),
            "(C.Original = new C { K = S }) + \" \" + (C.Original.K == S)",
            """{"K":"***","Seen":7} True"""
        );

    [Test]
    public void A_serializer_that_writes_to_a_stream_is_still_an_error() =>
        Expect.Reports(
            """
            class C
            {
                [Redacted] public string K { get; set; }
                public override string ToString()
                {
                    var writer = new System.IO.StringWriter();
                    new System.Xml.Serialization.XmlSerializer(typeof(C)).Serialize(writer, this);
                    return writer.ToString();
                }
            }
            """,
            "RED006",
            "K → Serialize → ToString"
        );

    static Snippet With(string source) => new(source) { Using = [typeof(Newtonsoft.Json.JsonConvert)] };

    [Test]
    public void The_text_may_pass_through_a_variable() =>
        Expect.Prints(
            "record Login([Redacted] string Pw) { public override string ToString() { var json = System.Text.Json.JsonSerializer.Serialize(this); return json; } }",
            "new Login(S)",
            """{"Pw":"***"}"""
        );
}
