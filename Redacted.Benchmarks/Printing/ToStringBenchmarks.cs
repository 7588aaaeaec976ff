namespace Redacted.Benchmarks.Printing;

/// <summary>Each shape of record, woven, against its unmarked twin.</summary>
public class ToStringBenchmarks
{
    const string Email = "ada@example.com";
    const string Password = "correct horse";

    static readonly Guid Id = Guid.Parse("7d9c5a52-3f0b-4c0e-9a54-0d6f3b1e8c21");
    static readonly object[] WideValues =
    [
        .. Enumerable
            .Range(0, 30)
            .Select(i =>
                (i % 3) switch
                {
                    0 => 12345,
                    1 => "text",
                    _ => (object)7L,
                }
            ),
    ];

    static readonly Dictionary<string, (object Unmarked, object Marked)> Twins = new()
    {
        ["User"] = (
            new Unmarked.User(Id, "ada", Email, 36, true, Password),
            new Marked.User(Id, "ada", Email, 36, true, Password)
        ),
        ["Sealed"] = (
            new Unmarked.SealedUser(Id, "ada", Email, 36, true, Password),
            new Marked.SealedUser(Id, "ada", Email, 36, true, Password)
        ),
        ["Struct"] = (
            new Unmarked.StructUser(Id, "ada", Email, 36, true, Password),
            new Marked.StructUser(Id, "ada", Email, 36, true, Password)
        ),
        ["ShowLast"] = (new Unmarked.Card(1, "4111111111111111"), new Marked.Card(1, "4111111111111111")),
        ["Three levels"] = (
            new Unmarked.Admin(Id, "ada", Email, 36, Password),
            new Marked.Admin(Id, "ada", Email, 36, Password)
        ),
        ["30 members"] = (
            Activator.CreateInstance(typeof(Unmarked.Wide), WideValues)!,
            Activator.CreateInstance(typeof(Marked.Wide), WideValues)!
        ),
        ["All masked"] = (new Unmarked.Token(Password, 1), new Marked.Token(Password, 1)),
        ["Nested"] = (
            new Unmarked.Nested(new(Id, "ada", Email, 36, true, Password), new Version(1, 2), Password),
            new Marked.Nested(new(Id, "ada", Email, 36, true, Password), new Version(1, 2), Password)
        ),
        ["Outside base"] = (new Unmarked.Outside(1, Password), new Marked.Outside(1, Password)),
        ["netstandard2.0"] = (
            new Standard.Unmarked.User(Id, "ada", Email, 36, true, Password),
            new Standard.User(Id, "ada", Email, 36, true, Password)
        ),
    };

    (object Unmarked, object Marked) twins;
    string text = "";

    public static IEnumerable<string> Shapes => Twins.Keys;

    [ParamsSource(nameof(Shapes))]
    public string Shape { get; set; } = "";

    [GlobalSetup]
    public void Choose()
    {
        twins = Twins[Shape];
        text =
            Woven() is { } woven && woven.Contains("***")
                ? woven
                : throw new InvalidOperationException("The records were not woven.");
    }

    [Benchmark(Baseline = true)]
    public string? Compiler() => twins.Unmarked.ToString();

    [Benchmark]
    public string? Woven() => twins.Marked.ToString();

    /// <summary>The limit: copying the finished text.</summary>
    [Benchmark]
    public string Copy() => new(text.AsSpan());
}
