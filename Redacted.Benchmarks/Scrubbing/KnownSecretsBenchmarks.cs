using System.Diagnostics;
using Redacted.Benchmarks.Logging;

namespace Redacted.Benchmarks.Scrubbing;

/// <summary>
/// A request line with known values against the same with none. The values are those of the whole process, so they are
/// added and forgotten between batches that take turns.
/// </summary>
public class KnownSecretsBenchmarks
{
    const int Pairs = 100;
    const int CallsInABatch = 2000;
    const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_+/";

    readonly List<(string Name, Action Write)> cases = [];

    [GlobalSetup]
    public void Report()
    {
        foreach (var host in (string[])["ILogger", "Serilog", "NLog"])
        {
            var events = new EventBenchmarks { Host = host, Event = "Request" };
            events.Create();
            cases.Add(($"a request line in {host}", events.With));
        }

        var lines = Array.ConvertAll(Traffic.Make(Traffic.Request), request =>
            $"HTTP {request[0]} {request[1]} responded {request[2]} in {request[3]} ms for {request[4]}"
        );
        var next = 0;
        cases.Add(("the scrubber alone on its text", () => Scrubber.Default.Scrub(lines[next++ % lines.Length])));

        var random = new Random(1);
        foreach (var count in (int[])[20, 1000])
        {
            var values = Enumerable
                .Range(0, count)
                .Select(_ => random.GetString(Alphabet, random.Next(8, 64)))
                .ToList();
            foreach (var (name, write) in cases)
            {
                // The first half warms up.
                var ratios = Enumerable.Range(0, 2 * Pairs).Select(_ => Ratio(write, values)).ToList();
                var median = ratios[Pairs..].Order().ElementAt(Pairs / 2);
                Console.WriteLine($"// Paired: with {count} values, {name} takes {median:0.00} of its time with none.");
            }
        }
    }

    /// <summary>The figures come from the set-up. BenchmarkDotNet needs something to time.</summary>
    [Benchmark]
    public int Nothing() => cases.Count;

    static double Ratio(Action write, List<string> values)
    {
        var without = Time(write);
        var known = values.ConvertAll(KnownSecrets.Add);
        var with = Time(write);
        known.ForEach(value => value.Dispose());
        return with / without;
    }

    // The first batch pays for the index, and for the caches that a change has emptied.
    static TimeSpan Time(Action write)
    {
        var start = 0L;
        for (var i = -CallsInABatch / 2; i < CallsInABatch; i++)
        {
            start = i == 0 ? Stopwatch.GetTimestamp() : start;
            write();
        }

        return Stopwatch.GetElapsedTime(start);
    }
}
