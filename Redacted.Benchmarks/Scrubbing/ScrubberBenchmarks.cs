using System.Text.RegularExpressions;

namespace Redacted.Benchmarks.Scrubbing;

/// <summary>Real logs, line by line.</summary>
public class ScrubberBenchmarks
{
    readonly Regex[] patterns = [.. Logs.Patterns.Select(pattern => new Regex(pattern, RegexOptions.Compiled))];
    string[] lines = [];

    [GlobalSetup]
    public void Read() => lines = Logs.Lines();

    [Benchmark(Baseline = true)]
    public long DozenPatterns()
    {
        var length = 0L;
        foreach (var line in lines)
        {
            var text = line;
            foreach (var pattern in patterns)
            {
                text = pattern.Replace(text, "***");
            }

            length += text.Length;
        }

        return length;
    }

    [Benchmark]
    public long Default()
    {
        var length = 0L;
        foreach (var line in lines)
        {
            length += Scrubber.Default.Scrub(line).Length;
        }

        return length;
    }
}
