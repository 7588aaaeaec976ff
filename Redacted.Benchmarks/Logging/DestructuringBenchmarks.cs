using Destructurama;
using Destructurama.Attributed;
using Redacted.Benchmarks.Printing;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Redacted.Benchmarks.Logging;

/// <summary>Serilog's <c>{@User}</c>, with nicknames of 12 to 50 characters, into a sink that drops it.</summary>
public class DestructuringBenchmarks
{
    readonly Marked.User[] marked = Traffic.Make(random => new Marked.User(
        Guid.NewGuid(),
        Traffic.Nickname(random),
        "ada@example.com",
        36,
        true,
        "correct horse"
    ));
    readonly User[] attributed = Traffic.Make(random => new User(
        Guid.NewGuid(),
        Traffic.Nickname(random),
        "ada@example.com",
        36,
        true,
        "correct horse"
    ));
    readonly Logger theirs = new LoggerConfiguration()
        .Destructure.UsingAttributes()
        .WriteTo.Sink(new Dropping())
        .CreateLogger();
    readonly Logger ours = new LoggerConfiguration().Destructure.Redacted().WriteTo.Sink(new Dropping()).CreateLogger();
    uint next;

    [Benchmark(Baseline = true)]
    public void Destructurama() => theirs.Information("{@User}", attributed[next++ % Traffic.Count]);

    [Benchmark]
    public void Redacted() => ours.Information("{@User}", marked[next++ % Traffic.Count]);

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
