using System.Collections;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using AssemblyToProcess;

namespace Redacted.Tests.Logging.Differential;

/// <summary>
/// Seeded objects. Each harmless string is a word of its own, so that a word in our output can be looked for in the
/// host's. Each secret holds "hunter".
/// </summary>
sealed class RandomValues(int seed, bool withSecrets)
{
    readonly Random random = new(seed);
    int words;

    public Call Call()
    {
        string[] names = withSecrets ? ["A", "B", "C", "Password"] : ["A", "B", "C"];
        random.Shuffle(names);
        var holes = names[..random.Next(1, names.Length + 1)];
        var template = string.Join(" then ", holes.Select(Hole));
        return new Call($"got {template} end", [.. holes.Select(name => name == "Password" ? Secret() : Value(0))])
        {
            Exception = Chance(4) ? new IOException(Text()) { Data = { ["Detail"] = Text() } } : null,
            Scope = Chance(4) ? ("Area", Value(2)) : null,
        };
    }

    public object Value(int depth) =>
        random.Next(depth > 2 ? 1 : 4) switch
        {
            0 => Leaf(),
            1 when withSecrets => Hiding(depth),
            2 => Collection(depth),
            _ => Object(depth),
        };

    bool Chance(int oneIn) => random.Next(oneIn) == 0;

    string Hole(string name) => $"{{{random.GetItems(["", "@", "@", "$"], 1)[0]}{name}}}";

    string Word() => $"w{++words}x";

    string Secret() => $"hunter{++words}";

    string Text() => withSecrets && Chance(3) ? $"{Word()} token={Secret()} {Word()}" : $"{Word()} <é+{Word()}>";

    object Leaf() =>
        random.Next(14) switch
        {
            0 => null,
            1 => random.Next(),
            2 => Chance(2),
            3 => random.Next(1000) / 8.0,
            4 => new DateTimeOffset(2024, 5, 6, 7, 8, 9, TimeSpan.FromHours(2)),
            5 => (DayOfWeek)random.Next(7),
            6 => new Uri($"https://example.com/{Word()}"),
            7 => new byte[] { 1, 2, 3 },
            8 => 12.5m,
            9 => new Version(1, 2),
            _ => Text(),
        };

    object Collection(int depth) =>
        random.Next(9) switch
        {
            0 => Items(depth).ToArray(),
            1 => Items(depth).ToList(),
            2 => Items(depth).ToDictionary(_ => Word()),
            3 => new SortedDictionary<string, object>(Items(depth).ToDictionary(_ => Word())),
            4 => new Dictionary<DayOfWeek, string> { [DayOfWeek.Monday] = Text() },
            5 => new Dictionary<DateTime, int> { [DateTime.UnixEpoch] = 1 },
            6 => new HashSet<string> { Text(), Text() },
            7 => Items(depth).Select(item => KeyValuePair.Create(Word(), item)).ToList(),
            _ => new ArrayList(Items(depth).ToList()),
        };

    IEnumerable<object> Items(int depth) => Enumerable.Range(0, random.Next(4)).Select(_ => Value(depth + 1));

    object Object(int depth) =>
        random.Next(11) switch
        {
            0 => new { Name = Text(), Inner = Value(depth + 1) },
            1 => new Note(Text(), Value(depth + 1)),
            2 => new Memo(Text(), Value(depth + 1), Word()),
            3 => new Box
            {
                Label = Text(),
                Content = Value(depth + 1),
                Aside = Word(),
                Field = Word(),
            },
            4 => (Text(), Value(depth + 1)),
            5 => KeyValuePair.Create(Word(), Value(depth + 1)),
            6 => new Drawing(new Circle(random.Next(9), Text()), random.Next(9)),
            7 => new ReadOnlyMemory<int>([1, 2]),
            8 => new StringBuilder(Word()),
            9 => JsonDocument.Parse($$"""{"a":["{{Word()}}",1.50]}""").RootElement,
            _ => new Titled { Title = Text(), Body = Word() },
        };

    object Hiding(int depth) =>
        random.Next(11) switch
        {
            0 => new User(1, Word(), Secret()),
            1 => new Admin(2, Word(), Secret(), Word()),
            2 => new Pay
            {
                Holder = Word(),
                Note = Text(),
                Card = Secret(),
            },
            3 => new Inpatient(3, Word(), 987654321, Secret()),
            4 => new Patient(4, Word(), Secret(), Value(depth + 1)),
            5 => new Database(Word(), Secret()),
            6 => new Account { Owner = Word(), Key = Secret() },
            7 => new Dictionary<string, object> { ["Cookie"] = Secret(), [Word()] = Value(depth + 1) },
            8 => new Vault(Secret(), Word()),
            9 => new Uri($"https://app:{Secret()}@example.com/{Word()}"),
            _ => new
            {
                Key = "ApiKey",
                Value = Secret(),
                Other = Word(),
            },
        };
}

sealed record Patient(int Id, string Diagnosis, string Password, object Chart = null);

record Note(string Text, object Attachment);

sealed record Memo(string Text, object Attachment, string Author) : Note(Text, Attachment);

sealed record Drawing(Figure Figure, [property: JsonNumberHandling(JsonNumberHandling.WriteAsString)] int Scale);

[JsonDerivedType(typeof(Circle), "circle")]
abstract record Figure;

sealed record Circle(int Radius, string Caption) : Figure;

sealed class Box
{
    public string Field;

    public string Label { get; init; }

    public object Content { get; init; }

    [JsonIgnore]
    [Destructurama.Attributed.NotLogged]
    public string Aside { get; init; }

    public int Length => Label.Length > 0 ? 1 : 0;
}

sealed class Titled
{
    public string Title { get; init; }

    public string Body { get; init; }

    public override string ToString() => Title;
}
