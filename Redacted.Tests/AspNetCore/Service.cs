using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.HttpLogging;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Trace;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace Redacted.Tests.AspNetCore;

public enum Logs
{
    /// <summary>Providers, OpenTelemetry's among them.</summary>
    Providers,

    /// <summary>Serilog, in place of the logger factory.</summary>
    Serilog,
}

/// <summary>A response with its status and headers, and all that was logged and traced for it.</summary>
sealed record Exchange(string Response, string Log);

/// <summary>
/// Kestrel on loopback, logging at <c>Trace</c> with bodies, and traced. All that logs is registered after our call,
/// and the tracer has no adapter.
/// </summary>
sealed class Service : IAsyncDisposable, ILogEventSink
{
    readonly ConcurrentQueue<string> lines = new();
    readonly HttpClient client = new(
        new SocketsHttpHandler
        {
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = false,
        }
    );

    public WebApplication App { get; private set; }

    public static async Task<Service> Start(Logs logs, Action<WebApplicationBuilder> build, Action<WebApplication> map)
    {
        var service = new Service();
        var builder = WebApplication.CreateEmptyBuilder(
            new() { EnvironmentName = "Production", ApplicationName = "Redacted.AspNetCore" }
        );
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        build(builder);
        service.AddOutputs(builder, logs);
        service.App = builder.Build();
        service.App.UseHttpLogging();
        map(service.App);
        await service.App.StartAsync();
        service.client.BaseAddress = new Uri(service.App.Urls.Single());
        return service;
    }

    /// <param name="request">
    /// Such as <c>POST /path</c>, with headers on further lines, and a body after an empty one.
    /// </param>
    public async Task<Exchange> Send(string request)
    {
        lines.Clear();
        using var message = Parse(request);
        using var response = await client.SendAsync(message);
        var headers = response.Headers.Concat(response.Content.Headers).Where(header => header.Key != "Date");
        var text =
            $"{(int)response.StatusCode}\n{string.Concat(headers.Select(header => $"{header.Key}: {string.Join(',', header.Value)}\n"))}\n{await response.Content.ReadAsStringAsync()}";

        // The span ends after the last line of the log.
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        while (!lines.Any(line => line.StartsWith("span ", StringComparison.Ordinal)))
        {
            await Task.Delay(2, limit.Token);
        }

        return new Exchange(Regex.Replace(text, "00-[0-9a-f]{32}-[0-9a-f]{16}-0.", "trace"), string.Join('\n', lines));
    }

    public void Emit(LogEvent logEvent)
    {
        using var writer = new StringWriter();
        new RenderedCompactJsonFormatter().Format(logEvent, writer);
        lines.Enqueue(writer.ToString().Trim());
    }

    public async ValueTask DisposeAsync()
    {
        client.Dispose();
        await App.DisposeAsync();
    }

    static HttpRequestMessage Parse(string request)
    {
        var parts = request.ReplaceLineEndings("\n").TrimEnd().Split("\n\n", 2);
        var head = parts[0].Split('\n');
        var message = new HttpRequestMessage(new HttpMethod(head[0].Split(' ')[0]), head[0].Split(' ')[1]);
        if (parts is [_, var body])
        {
            var isJson = body[0] is '{' or '[' or '"';
            message.Content = new StringContent(
                body,
                null,
                isJson ? "application/json" : "application/x-www-form-urlencoded"
            );
        }

        foreach (var header in head[1..].Select(line => line.Split(": ", 2)))
        {
            message.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        return message;
    }

    void AddOutputs(WebApplicationBuilder builder, Logs logs)
    {
        builder.Logging.SetMinimumLevel(LogLevel.Trace);
        builder.Services.AddHttpLogging(logging =>
        {
            logging.LoggingFields = HttpLoggingFields.All | HttpLoggingFields.RequestQuery;
            logging.RequestHeaders.UnionWith(["X-Word", "Referer"]);
            logging.ResponseHeaders.Add("Location");
            logging.MediaTypeOptions.AddText("application/x-www-form-urlencoded");
        });
        builder
            .Services.AddOpenTelemetry()
            .WithTracing(tracing => tracing.AddAspNetCoreInstrumentation().AddProcessor(new Spans(this)));
        if (logs == Logs.Serilog)
        {
            builder.Services.AddSerilog(
                serilog => serilog.MinimumLevel.Verbose().Enrich.FromLogContext().WriteTo.Sink(this),
                preserveStaticLogger: true
            );
            return;
        }

        builder
            .Logging.AddProvider(new Recorder(lines))
            .AddOpenTelemetry(telemetry => telemetry.AddProcessor(new Records(lines)));
    }

    // A tracer hears every server of the process.
    sealed class Spans(Service service) : BaseProcessor<Activity>
    {
        public override void OnEnd(Activity data)
        {
            if (Equals(data.GetTagItem("server.port"), service.client.BaseAddress?.Port))
            {
                service.lines.Enqueue($"span {data.DisplayName} {Recorder.Print(data.TagObjects)}");
            }
        }
    }

    sealed class Records(ConcurrentQueue<string> lines) : BaseProcessor<LogRecord>
    {
        public override void OnEnd(LogRecord data) =>
            lines.Enqueue($"record {data.Body} {Recorder.Print(data.Attributes)}");
    }
}
