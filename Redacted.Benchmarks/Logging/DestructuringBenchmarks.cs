using Destructurama;
using Destructurama.Attributed;
using Redacted.Benchmarks.Printing;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Redacted.Benchmarks.Logging;

/// <summary>Serilog's <c>{@User}</c>, into a sink that drops it.</summary>
public class DestructuringBenchmarks
{
    readonly Marked.User marked = new(Guid.NewGuid(), "ada", "ada@example.com", 36, true, "correct horse");
    readonly User attributed = new(Guid.NewGuid(), "ada", "ada@example.com", 36, true, "correct horse");
    readonly Logger theirs = new LoggerConfiguration()
        .Destructure.UsingAttributes()
        .WriteTo.Sink(new Dropping())
        .CreateLogger();
    readonly Logger ours = new LoggerConfiguration().Destructure.Redacted().WriteTo.Sink(new Dropping()).CreateLogger();

    [Benchmark(Baseline = true)]
    public void Destructurama() => theirs.Information("{@User}", attributed);

    [Benchmark]
    public void Redacted() => ours.Information("{@User}", marked);

    sealed record User(
        Guid Id,
        string Nick,
        [property: LogMasked] string Email,
        int Age,
        bool Active,
        [property: LogMasked] string Password
    );

    sealed class Dropping : ILogEventSink
    {
        public void Emit(LogEvent logEvent) => GC.KeepAlive(logEvent);
    }
}
