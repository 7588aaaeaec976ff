namespace Redacted.Benchmarks.Logging;

/// <summary>
/// Prints the memory that a logger keeps after 5,000 distinct templates of 50 KB, with us and without.
/// </summary>
public class TemplateMemoryBenchmarks
{
    const int Templates = 5000;

    static readonly string Filler = string.Concat(Enumerable.Repeat("some words ", 50_000 / 11));

    [Params("ILogger", "Serilog", "NLog")]
    public string Host { get; set; } = "";

    [GlobalSetup]
    public void Report()
    {
        var without = KeptMegabytes(redacts: false);
        var with = KeptMegabytes(redacts: true);
        Console.WriteLine($"// {Host} keeps {with:0.0} MB with us, and {without:0.0} MB without.");
    }

    /// <summary>The figure comes from the set-up. BenchmarkDotNet needs something to time.</summary>
    [Benchmark]
    public int Nothing() => Host.Length;

    // ILogger's own cache of 1,024 templates is shared by the process, and is filled by the run without us.
    double KeptMegabytes(bool redacts)
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var write = Loggers.Create(Host, redacts);
        for (var i = 0; i < Templates; i++)
        {
            write($"{i} {{Number}} {Filler}", [i]);
        }

        var after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(write);
        return (after - before) / 1e6;
    }
}
