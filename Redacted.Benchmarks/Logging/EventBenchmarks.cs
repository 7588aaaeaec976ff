namespace Redacted.Benchmarks.Logging;

/// <summary>Events as services write them, formatted as JSON into memory, with everything on and without us.</summary>
public class EventBenchmarks
{
    const string RequestLine = "HTTP {Method} {Path} responded {StatusCode} in {Elapsed:0.0000} ms for {UserAgent}";
    const string LoginLine = "Login {User} with {Password}";

    Action<string, object[]> plain = null!;
    Action<string, object[]> redacted = null!;
    object[][] values = [];
    string template = "";
    uint next;

    [Params("ILogger", "Serilog", "NLog")]
    public string Host { get; set; } = "";

    [Params("Request", "Login")]
    public string Event { get; set; } = "";

    [GlobalSetup]
    public void Create()
    {
        plain = Loggers.Create(Host, redacts: false);
        redacted = Loggers.Create(Host, redacts: true);
        template = Event == "Request" ? RequestLine : LoginLine;
        values = Traffic.Make<object[]>(Event == "Request" ? Traffic.Request : Traffic.Login);
    }

    [Benchmark(Baseline = true)]
    public void Without() => plain(template, values[next++ % Traffic.Count]);

    [Benchmark]
    public void With() => redacted(template, values[next++ % Traffic.Count]);
}
