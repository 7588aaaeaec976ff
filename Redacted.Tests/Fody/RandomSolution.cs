using System.Text;

namespace Redacted.Tests.Fody;

/// <summary>
/// Writes one to three projects with many small programs in them. Each program sends a text through a random mix of
/// constructs and logs it on the way. It is written twice, with code of its own each time: for a planted secret, and
/// for a clean text.
/// </summary>
sealed class RandomSolution
{
    public const string Clean = "harmless";

    /// <summary>
    /// Each is some types, and statements that set <c>@</c> from <c>#</c>. The types go into any project that the
    /// statements can see, and <c>§</c> makes their names unique.
    /// </summary>
    static readonly (string Types, string Statements)[] Steps =
    [
        ("", "var @ = #.Trim();"),
        ("", """var @ = $"<{#}>";"""),
        ("", """var @ = string.Format("{0}{1}{2}{3}", 1, #, 2, 3);"""),
        ("", """var @ = $"{await Task.FromResult(1)}{#}{2}{3}";"""),
        ("", """var @ = Seen.Yes ? # : "none";"""),
        ("", """var @ = # switch { null => "", var any§ => any§ };"""),
        ("", """var @ = ""; try { Seen.Send(1); } finally { @ = #; }"""),
        ("", "var @ = new StringBuilder().Append(1).Append(#).ToString();"),
        ("", "var @ = new List<string> { # }.Where(item => item != null).ToArray()[0];"),
        ("", "var q§ = new Queue<(int, string)>(); q§.Enqueue((1, #)); var (_, @) = q§.Dequeue();"),
        ("", """var @ = new Dictionary<string, string> { ["k"] = # }.Values.First();"""),
        ("", "var a§ = new string[2]; Array.Fill(a§, #); var @ = a§[1];"),
        ("", "var @ = new { Text = # }.Text;"),
        ("", "var @ = new Lazy<string>(() => #).Value;"),
        ("", "var @ = await Task.Run(() => #);"),
        ("", """var @ = ""; new List<string> { # }.ForEach(item => @ += item);"""),
        ("", "string Local§() => #; var @ = Local§();"),
        ("", "object o§ = #; var @ = o§ is string s§ ? s§ : null;"),
        ("", "var t§ = new TaskCompletionSource<string>(); t§.SetResult(#); var @ = await t§.Task;"),
        (
            "",
            "var c§ = System.Threading.Channels.Channel.CreateUnbounded<string>(); c§.Writer.TryWrite(#); var @ = await c§.Reader.ReadAsync();"
        ),
        ("public static class H§ { public static T Same<T>(T value) => value; }", "var @ = H§.Same(#);"),
        (
            "public static class H§ { public static async Task<string> Later(string text) { await Task.Yield(); return text; } }",
            "var @ = await H§.Later(#);"
        ),
        (
            "public static class H§ { public static IEnumerable<string> Items(string text) { yield return text; } }",
            "var @ = H§.Items(#).Last();"
        ),
        (
            "public static class H§ { public static void Get(string text, out string result) => result = text; }",
            "H§.Get(#, out var @);"
        ),
        (
            "public static class H§ { public static void Fill(StringBuilder into, string text) => into.Append(text); }",
            "var b§ = new StringBuilder(); H§.Fill(b§, #); var @ = b§.ToString();"
        ),
        (
            "public static class H§ { public static string Apply(Func<string, string> step, string text) => step(text); }",
            "var @ = H§.Apply(text => text + 1, #);"
        ),
        (
            "public static class H§ { public static string Tidy(string text) => text.Trim(); }",
            "var @ = new[] { # }.Select(H§.Tidy).First();"
        ),
        ("public static class H§ { public static string Kept; }", "H§.Kept = #; var @ = H§.Kept;"),
        ("public record H§(string Text);", "var @ = (new H§(#) with { }).Text;"),
        (
            "public class H§ { string text; public void Set(string value) => text = value; public string Get() => text; }",
            "var h§ = new H§(); h§.Set(#); var @ = h§.Get();"
        ),
        (
            "public class H§<T> { public T Item { get; set; } }",
            "var @ = new H§<H§<H§<H§<string>>>> { Item = new() { Item = new() { Item = new() { Item = # } } } }.Item.Item.Item.Item;"
        ),
        (
            "public struct H§ { public string[] Items; public void Put(string text) => Items[0] = text; }",
            "var a§ = new string[1]; new H§ { Items = a§ }.Put(#); var @ = a§[0];"
        ),
        (
            "public class H§ { string text; public ref string Place() => ref text; }",
            "var h§ = new H§(); h§.Place() = #; var @ = h§.Place();"
        ),
        (
            "public interface I§ { string Pass(string text); } public class H§ : I§ { public string Pass(string text) => text; }",
            "I§ i§ = new H§(); var @ = i§.Pass(#);"
        ),
        (
            "public interface I§ { static abstract string Pass(string text); } public class H§ : I§ { public static string Pass(string text) => text; }",
            "static string Call§<T>(string text) where T : I§ => T.Pass(text); var @ = Call§<H§>(#);"
        ),
        (
            "public class H§ { public event Action<string> Said; public void Say(string text) => Said(text); }",
            """var @ = ""; var h§ = new H§(); h§.Said += text => @ = text; h§.Say(#);"""
        ),
        (
            "public class H§(string text) : Exception { public string Text => text; public static void Fail(string text) => throw new H§(text); }",
            """var @ = ""; try { H§.Fail(#); } catch (H§ e§) { @ = e§.Text; }"""
        ),
    ];

    /// <summary>Each logs <c>#</c>, or uses it.</summary>
    static readonly (string Types, string Statements)[] Uses =
    [
        ("", "Seen.Send(#);"),
        ("", "Seen.Send(#[..4]);"),
        ("", """Seen.Log.LogError("{A} {B}", 1, #);"""),
        ("", """var line§ = $"line {#}"; Seen.Log.LogError(line§); Seen.Send(line§);"""),
        ("", "Seen.Log.Log(LogLevel.Error, default, #, null, (state, _) => state[..4] + state);"),
        (
            "public static class U§ { public static void Note(string text) => Seen.Log.LogError(\"note \" + text); }",
            "U§.Note(#);"
        ),
        (
            "public static class U§ { public static void Note(string text) { Seen.Log.LogError(text); Seen.Send(text); } }",
            "U§.Note(#);"
        ),
        (
            "public static class U§ { public static async Task Note(string text) { await Task.Yield(); Seen.Log.LogError(text); } }",
            "await U§.Note(#);"
        ),
        (
            "public class U§ { public bool Accepts(string text) { Seen.Log.LogError(text); return text.Length > 3; } }",
            "Seen.Send(new[] { # }.Count(new U§().Accepts));"
        ),
        (
            "public interface J§ { void Note(params object[] all); } public class U§ : J§ { public void Note(params object[] all) => Seen.Log.LogError(\"{A}\", all); }",
            "J§ j§ = new U§(); j§.Note(#);"
        ),
    ];

    readonly Random random;
    readonly List<string> lines;
    readonly StringBuilder[] projects;
    int names;

    public RandomSolution(int seed, int programs)
    {
        random = new Random(seed);
        projects = [.. Enumerable.Range(0, (seed % 3) + 1).Select(_ => new StringBuilder())];
        projects[0]
            .Append(
                $$"""public record User(string Name, [Redacted] string Pw) { public static User Ada => new("{{Clean}}", "{{Expect.Secret}}"); }"""
            );
        lines = [];
        for (var i = 0; i < programs; i++)
        {
            var shape = random.Next();
            lines.Add(Program(new Random(shape), "User.Ada.Pw"));
            lines.Add(Program(new Random(shape), "User.Ada.Name"));
        }
    }

    /// <summary>The statements of each program. Those at even places have the secret.</summary>
    public IReadOnlyList<string> Programs => lines;

    /// <summary>Builds the projects, each on top of the one before. In the last, program n stands on line n + 3.</summary>
    public Compiled Build(Solution solution)
    {
        var cases = lines.Select((body, i) => $"public static async Task Case{i:D5}() {{ {body} }}\n");
        var sources = projects.Select(project => project.ToString()).ToArray();
        sources[^1] = $"public class Program {{\n{string.Concat(cases)}}}\n{sources[^1]}";
        return sources.Aggregate((Compiled)null, (earlier, source) =>
            earlier is null ? solution.Add(source) : solution.Add(source, earlier)
        );
    }

    string Program(Random shape, string start)
    {
        var body = new StringBuilder($"var v0 = {start}; ");
        var length = shape.Next(1, 6);
        for (var i = 0; i < length; i++)
        {
            body.Append(Write(Steps[shape.Next(Steps.Length)], shape).Replace("#", $"v{i}").Replace("@", $"v{i + 1}"));
            var use = i == length - 1 ? shape.Next(2, Uses.Length) : shape.Next(Uses.Length * 2);
            body.Append(use < Uses.Length ? Write(Uses[use], shape).Replace("#", $"v{i + 1}") : "");
        }

        return body.ToString();
    }

    string Write((string Types, string Statements) code, Random shape)
    {
        var name = $"{names++}";
        projects[shape.Next(projects.Length)].AppendLine(code.Types.Replace("§", name));
        return code.Statements.Replace("§", name) + " ";
    }
}
