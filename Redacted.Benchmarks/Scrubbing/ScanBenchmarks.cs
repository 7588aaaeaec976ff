using System.Diagnostics;
using System.Text;

namespace Redacted.Benchmarks.Scrubbing;

/// <summary>The tool and ripgrep, each as a process, on real logs repeated to 1 GB.</summary>
[WarmupCount(0)]
[IterationCount(2)]
public class ScanBenchmarks
{
    readonly string file = Path.Combine(Path.GetTempPath(), $"redacted-benchmark-{Guid.NewGuid():N}.log");

    [GlobalSetup]
    public void Write()
    {
        var logs = Encoding.UTF8.GetBytes(string.Join('\n', Logs.Lines()) + "\n");
        using var stream = File.Create(file);
        while (stream.Length < 1 << 30)
        {
            stream.Write(logs);
        }
    }

    [GlobalCleanup]
    public void Delete() => File.Delete(file);

    [Benchmark(Baseline = true)]
    public void Ripgrep() =>
        Run("rg", ["--count", .. Logs.Patterns.SelectMany(pattern => new[] { "-e", pattern }), file]);

    [Benchmark]
    public void Scan() => Run("dotnet", [Path.Combine(AppContext.BaseDirectory, "Redacted.Cli.dll"), "scan", file]);

    static void Run(string program, string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode > 1)
        {
            throw new InvalidOperationException($"{program} failed.");
        }
    }
}
