namespace Redacted.Benchmarks.Logging;

/// <summary>Each logging benchmark against its baseline.</summary>
public class PairedBenchmarks : TakingTurns
{
    protected override void AddCases()
    {
        foreach (var host in (string[])["ILogger", "Serilog", "NLog"])
        {
            foreach (var kind in (string[])["Request", "Login"])
            {
                var events = new EventBenchmarks { Host = host, Event = kind };
                events.Create();
                Add($"{host} {kind}", events.Without, events.With);
            }
        }

        var destructuring = new DestructuringBenchmarks();
        Add("{@User}", destructuring.Destructurama, destructuring.Redacted);
        foreach (var kind in (string[])["Internal", "Server"])
        {
            var spans = new SpanBenchmarks { Span = kind };
            spans.Create();
            Add($"{kind} span", spans.Without, spans.With);
        }
    }
}
