using System.Diagnostics;

namespace Redacted.Benchmarks;

/// <summary>
/// Prints each case's ratio to its baseline, from short batches that take turns. On a shared machine that
/// is far steadier than timing one after the other.
/// </summary>
public abstract class TakingTurns
{
    const int Pairs = 200;
    const int CallsInABatch = 500;

    static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(8);

    readonly List<(string Name, Action Baseline, Action Ours)> cases = [];

    [GlobalSetup]
    public void Report()
    {
        AddCases();
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < WarmUp)
        {
            foreach (var (_, baseline, ours) in cases)
            {
                Ratio(baseline, ours);
            }
        }

        foreach (var (name, baseline, ours) in cases)
        {
            var ratios = Enumerable.Range(0, Pairs).Select(_ => Ratio(baseline, ours)).Order().ToList();
            Console.WriteLine($"// Paired: {name} takes {ratios[Pairs / 2]:0.00} of its baseline's time.");
        }
    }

    /// <summary>The figures come from the set-up. BenchmarkDotNet needs something to time.</summary>
    [Benchmark]
    public int Nothing() => cases.Count;

    protected abstract void AddCases();

    protected void Add(string name, Action baseline, Action ours) => cases.Add((name, baseline, ours));

    static double Ratio(Action baseline, Action ours)
    {
        var theirs = Time(baseline);
        return Time(ours) / theirs;
    }

    static TimeSpan Time(Action action)
    {
        var start = Stopwatch.GetTimestamp();
        for (var i = 0; i < CallsInABatch; i++)
        {
            action();
        }

        return Stopwatch.GetElapsedTime(start);
    }
}
