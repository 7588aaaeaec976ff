namespace Redacted.Tests.Harness;

/// <summary>The weaver's outcomes. Each is checked on a Debug and a Release compilation.</summary>
static class Expect
{
    public const string Secret = "hunter2";

    /// <summary>In <paramref name="expression"/>, <c>S</c> stands for the secret.</summary>
    public static void Prints(Snippet snippet, string expression, string expected)
    {
        foreach (
            var variant in Both(
                snippet.Returning(System.Text.RegularExpressions.Regex.Replace(expression, @"\bS\b", $"\"{Secret}\""))
            )
        )
        {
            var text = variant.Weave().Clean().Run().ToString();
            Assert.That(text, Is.EqualTo(expected).And.Not.Contain(Secret), variant.Release ? "Release" : "Debug");
        }
    }

    public static void Prints(string source, string expression, string expected) =>
        Prints(new Snippet(source), expression, expected);

    public static void Reports(Snippet snippet, string id, params string[] fragments)
    {
        foreach (var messages in Both(snippet).Select(variant => variant.Weave().Messages))
        {
            Assert.That(messages.Select(message => message.Id), Is.EqualTo(new[] { id }), string.Join("\n", messages));
            Assert.That(
                messages[0].IsError,
                Is.EqualTo(id is not ("RED003" or "RED009" or "RED010" or "RED011" or "RED022" or "RED024" or "RED030"))
            );
            Array.ForEach(fragments, fragment => Assert.That(messages[0].Text, Does.Contain(fragment)));
        }
    }

    public static void Reports(string source, string id, params string[] fragments) =>
        Reports(new Snippet(source), id, fragments);

    public static Snippet[] Both(Snippet snippet) => [snippet, snippet with { Release = true }];
}
