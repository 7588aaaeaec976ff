namespace Redacted.Benchmarks.Scrubbing;

/// <summary>The memory that one text of 10 million characters takes when it is nothing but secrets.</summary>
[WarmupCount(1)]
[IterationCount(2)]
public class ManySecretsBenchmarks
{
    readonly string text = string.Concat(Enumerable.Repeat("password=a ", 10_000_000 / "password=a ".Length));

    [Benchmark]
    public string Scrub() => Scrubber.Default.Scrub(text);
}
