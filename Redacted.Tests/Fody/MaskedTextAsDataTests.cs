namespace Redacted.Tests.Fody;

public class MaskedTextAsDataTests
{
    const string Types = """
        public record Query([Redacted] string Email);
        public record Outer(Query Inner);
        public class Db
        {
            [Redacted] public string Password;
            public override string ToString() => $"Host=h;Password={Password}";
        }
        """;

    [TestCase("public override bool Equals(object o) => o.ToString() == ToString();", "Equals")]
    [TestCase("public override int GetHashCode() => ToString().GetHashCode();", "GetHashCode")]
    [TestCase("public override int GetHashCode() => HashCode.Combine($\"{this}\");", "GetHashCode")]
    [TestCase("public int CompareTo(Pin o) => string.CompareOrdinal(ToString(), o.ToString());", "CompareTo")]
    [TestCase("public static implicit operator string(Pin pin) => pin.ToString();", "op_Implicit")]
    [TestCase("public static explicit operator int(Pin pin) => int.Parse(pin.ToString());", "op_Explicit")]
    [TestCase("string Key() => ToString(); public bool Equals(Pin o) => Key() == o.Key();", "Equals")]
    public void Equality_and_conversions_that_rest_on_masked_text_are_errors(string member, string name) =>
        Expect.Reports(Pin(member), "RED021", $"Pin.{name}", "Use the members");

    [Test]
    public void Equality_on_the_member_itself_gives_the_unwoven_result() =>
        Expect.Prints(
            Pin("public bool Equals(Pin o) => o.Value == Value;"),
            "new Pin { Value = S }.Equals(new Pin { Value = \"9999\" })",
            "False"
        );

    [Test]
    public void A_member_that_encodes_its_own_text_gets_a_warning() =>
        Expect.Reports(
            Pin("public string Header() => Convert.ToBase64String(Encoding.UTF8.GetBytes(ToString()));"),
            "RED022",
            "is encoded by its own type"
        );

    [Test]
    public void A_test_may_compare_it_with_what_it_is_given()
    {
        const string Test =
            "class T { void M(Query q, string text) => NUnit.Framework.Assert.That(q.ToString() == text); }";
        Assert.That(
            new Snippet(Types + Test) { Using = [typeof(Assert)] }
                .Weave()
                .Messages,
            Is.Empty
        );
    }

    [Test]
    public void A_converter_that_writes_it_gets_a_warning() =>
        Expect.Reports(
            $$"""
            using System.Text.Json;
            {{Types}}
            class Converter : System.Text.Json.Serialization.JsonConverter<Db>
            {
                public override Db Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => null;
                public override void Write(Utf8JsonWriter to, Db db, JsonSerializerOptions options) =>
                    to.WriteStringValue(db.ToString());
            }
            """,
            "RED022",
            "is written by a JSON converter"
        );

    [TestCase("cache[q.ToString()] = 1;", "becomes a key")]
    [TestCase("cache.TryGetValue($\"q:{q}\", out _);", "becomes a key")]
    [TestCase("var key = \"q:\" + outer; cache.ContainsKey(key.ToLower());", "becomes a key")]
    [TestCase("cache.Add(KeyOf(q), 1);", "becomes a key")]
    [TestCase("cache.Remove((1, q).ToString());", "becomes a key")]
    [TestCase("new HashSet<string>().Add(q.ToString());", "becomes a key")]
    [TestCase("new[] { q }.GroupBy(item => item.ToString());", "becomes a key")]
    [TestCase("_ = q.ToString() == outer.Inner.ToString();", "is compared with other masked text")]
    [TestCase("Guid.Parse(db.ToString());", "is parsed")]
    [TestCase("System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes($\"{q}\"));", "is hashed")]
    [TestCase("new Uri(string.Format(\"https://h/{0}\", db));", "is made into an address")]
    [TestCase("new System.Net.Http.HttpClient().DefaultRequestHeaders.Add(\"k\", db.ToString());", "a header")]
    [TestCase("new System.Data.Common.DbConnectionStringBuilder().ConnectionString = db.ToString();", "connection")]
    [TestCase("new System.Security.Cryptography.HMACSHA256(Encoding.UTF8.GetBytes($\"{db}\"));", "a credential")]
    [TestCase("new System.Net.NetworkCredential().Password = db.ToString();", "a credential")]
    [TestCase("new System.Net.Http.StringContent(q.ToString());", "a request's body")]
    [TestCase("_ = q.ToString() == db.Password;", "is compared with a value that is no constant")]
    [TestCase("Open(db.ToString());", "connection string")]
    public void Masked_text_that_is_used_as_data_gets_a_warning_at_that_line(string statement, string misuse)
    {
        foreach (
            var snippet in (Snippet[])[new(Method(statement) + Types), InheritanceTests.With(Types, Method(statement))]
        )
        {
            Expect.Reports(snippet, "RED022", misuse);
            Assert.That(snippet.Weave().Messages.Single().Line, Is.EqualTo(7));
        }
    }

    [TestCase("Console.WriteLine(q.ToString());")]
    [TestCase("throw new InvalidOperationException($\"bad {q}\");")]
    [TestCase("_ = q.ToString() == \"Query { Email = *** }\";")]
    [TestCase("_ = q.ToString() == $\"Query {{ Email = {cache.Count} }}\";")]
    [TestCase("_ = KeyOf(q);")]
    [TestCase("cache[q.Email] = 1; cache[new Uri(\"https://h\").ToString()] = 2;")]
    [TestCase("new Dictionary<int, string>()[1] = q.ToString();")]
    [TestCase("new Dictionary<Query, int>()[q] = 1;")]
    [TestCase("Console.OpenStandardOutput().Write(Encoding.UTF8.GetBytes(q.ToString()));")]
    public void Printing_it_returning_it_and_testing_it_get_none(string statement) =>
        Assert.That(
            Expect.Both(new Snippet(Method(statement) + Types)).SelectMany(variant => variant.Weave().Messages),
            Is.Empty
        );

    static string Pin(string member) =>
        $$"""
            class Pin
            {
                [Redacted] public string Value;
                public override string ToString() => Value;
                {{member}}
            }
            """;

    static string Method(string statement) =>
        $$"""
            class C
            {
                static string KeyOf(Query query) => query.ToString();
                static void Open(string connectionString) { }
                void M(Query q, Outer outer, Db db, Dictionary<string, int> cache)
                {
                    {{statement}}
                }
            }
            """;
}
