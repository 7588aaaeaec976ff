using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Trace;

namespace Redacted.Tests.Logging;

public class InstrumentationTests
{
    [Test]
    public async Task The_spans_of_ASP_NET_Core_and_HttpClient_are_redacted()
    {
        var path = $"/{Guid.NewGuid():N}";
        var spans = new List<Activity>();
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        builder
            .Services.AddOpenTelemetry()
            .WithTracing(tracing =>
                tracing
                    .AddAspNetCoreInstrumentation(server =>
                    {
                        server.RecordException = true;
                        server.Filter = context => context.Request.Path == path;
                    })
                    .AddHttpClientInstrumentation(client =>
                    {
                        client.FilterHttpRequestMessage = request => request.RequestUri.AbsolutePath == path;
                        client.EnrichWithHttpRequestMessage = (span, request) =>
                            span.SetTag("target", request.RequestUri);
                    })
                    .AddInMemoryExporter(spans)
                    .Redact()
            );
        await using (var app = builder.Build())
        {
            app.MapGet(path, string () => throw new IOException("Host=db;Password=hunter2"));
            await app.StartAsync();
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            await client.GetAsync($"{app.Urls.Single()}{path}?page=2&api_key=hunter2");
            await app.StopAsync();
        }

        Assert.That(spans.Select(span => span.Kind), Is.SupersetOf([ActivityKind.Server, ActivityKind.Client]));
        Assert.That(
            string.Join('\n', spans.Select(TracingTests.Describe)),
            Does.Contain("exception.message=Host=db;Password=***")
                .And.Contain("page=2&api_key=***")
                .And.Not.Contain("hunter")
        );
    }
}
