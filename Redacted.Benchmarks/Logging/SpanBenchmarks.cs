using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Trace;

namespace Redacted.Benchmarks.Logging;

/// <summary>A clean span from its start to the in-memory exporter, with us and without.</summary>
public class SpanBenchmarks
{
    readonly object[][] requests = Traffic.Make(Traffic.Request);
    Tracing plain = null!;
    Tracing redacted = null!;
    uint next;

    /// <summary>An internal span has a few numbers and constants. A server's has the tags of ASP.NET Core's.</summary>
    [Params("Internal", "Server")]
    public string Span { get; set; } = "";

    [GlobalSetup]
    public void Create()
    {
        plain = Tracing.Create(redacts: false);
        redacted = Tracing.Create(redacts: true);
    }

    [GlobalCleanup]
    public void Close()
    {
        plain.Provider.Dispose();
        redacted.Provider.Dispose();
    }

    [Benchmark(Baseline = true)]
    public void Without() => Trace(plain);

    [Benchmark]
    public void With() => Trace(redacted);

    void Trace(Tracing tracing)
    {
        var request = requests[next++ % Traffic.Count];
        using (var span = tracing.Source.StartActivity("/api/v2/customers/{id}/carts")!)
        {
            span.SetTag("http.request.method", request[0]);
            span.SetTag("http.response.status_code", request[2]);
            span.SetTag("url.scheme", "https");
            if (Span == "Server")
            {
                span.SetTag("server.address", "shop.example.com");
                span.SetTag("server.port", 443);
                span.SetTag("network.protocol.version", "1.1");
                span.SetTag("http.route", "/api/v2/customers/{id}/carts");
                span.SetTag("url.path", request[1]);
                span.SetTag("user_agent.original", request[4]);
            }
        }

        tracing.Exported.Clear();
    }

    sealed record Tracing(ActivitySource Source, TracerProvider Provider, List<Activity> Exported)
    {
        public static Tracing Create(bool redacts)
        {
            var source = new ActivitySource(Guid.NewGuid().ToString());
            var exported = new List<Activity>();
            var builder = Sdk.CreateTracerProviderBuilder().AddSource(source.Name).AddInMemoryExporter(exported);
            return new Tracing(source, (redacts ? builder.Redact() : builder).Build(), exported);
        }
    }
}
