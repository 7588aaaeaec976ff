using System.Net;
using System.Text.RegularExpressions;
using Redacted.Tests.Cli;

namespace Redacted.Tests.Logging;

/// <summary>The leak test of the manual: plant values, use the service, and scan what it wrote.</summary>
[Category("Slow")]
public class WebApiTests
{
    const string Planted = """
        hunter@example.com
        hunter-pw
        hunter-answer
        hunter-bearer
        hunter-cookie
        hunter-key
        hunter-reset
        hunter-db
        hunter-mail
        """;

    [Test]
    [CancelAfter(120_000)]
    public async Task The_careless_sample_logs_no_planted_value(CancellationToken limit)
    {
        var output = await Use(limit);
        var tool = new Tool()
            .With("logs/service.log", output)
            .With("planted.txt", Planted)
            .With("shown.txt", "visible-agent");

        var scan = tool.Run("scan", "logs", "--secrets-file", "planted.txt", "--strict");
        Assert.That(scan.ExitCode, Is.Zero, scan.Output + scan.Error);

        // The same scan finds a value that the service does log.
        Assert.That(tool.Run("scan", "logs", "--secrets-file", "shown.txt").Output, Does.Contain("known-value"));
        Assert.That(
            output,
            Does.Not.Contain("hunter")
                .And.Contain("Name = ada")
                .And.Contain("RequestBody")
                .And.Contain("api_key=***")
                .And.Contain("url.path: /reset/***")
                .And.Contain("https://mail.invalid/***/send")
                .And.Contain("exception.message: Cannot connect with 'Host=db.invalid;Password=***")
        );
    }

    static async Task<string> Use(CancellationToken limit)
    {
        using var service = Command.Start(
            Path.Combine(Repository.Root, "samples/WebApi/bin", Repository.Configuration, "net10.0"),
            "dotnet",
            "WebApi.dll",
            "--urls=http://127.0.0.1:0",
            "--Logging:LogLevel:Default=Trace",
            "--ConnectionStrings:Users=Host=db.invalid;Password=hunter-db",
            "--Mail:ApiKey=hunter-mail"
        );
        var output = "";
        async Task ReadUntil(string marker, int times)
        {
            while (output.AsSpan().Count(marker) < times)
            {
                output +=
                    $"{await service.StandardOutput.ReadLineAsync(limit) ?? throw new EndOfStreamException(output)}\n";
            }
        }

        try
        {
            await ReadUntil("Application started", 1);
            var sending = SendRequests(Regex.Match(output, @"http://127\.0\.0\.1:[1-9]\d*").Value, limit);
            await ReadUntil("\"{OriginalFormat}\":\"Request finished", 2);
            await ReadUntil("telemetry.sdk.name", 2);
            await sending;
            return output;
        }
        finally
        {
            service.Kill();
        }
    }

    static async Task SendRequests(string address, CancellationToken limit)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, UseCookies = false })
        {
            BaseAddress = new Uri(address),
            DefaultRequestHeaders =
            {
                { "Authorization", "Bearer hunter-bearer" },
                { "Cookie", "id=hunter-cookie" },
                { "User-Agent", "visible-agent" },
            },
        };
        var body = new StringContent(
            """{"name":"ada","email":"hunter@example.com","password":"hunter-pw","recoveryAnswer":"hunter-answer"}""",
            null,
            "application/json"
        );
        var signUp = await client.PostAsync("/sign-up?api_key=hunter-key", body, limit);
        Assert.That(signUp.StatusCode, Is.EqualTo(HttpStatusCode.ServiceUnavailable));
        Assert.That(
            (await client.GetAsync("/reset/hunter-reset", limit)).StatusCode,
            Is.EqualTo(HttpStatusCode.Accepted)
        );
    }
}
