using System.Net;

namespace Redacted.Tests.Logging;

public class WebApiTests
{
    [Test]
    [CancelAfter(120_000)]
    public async Task The_careless_sample_logs_no_secret(CancellationToken limit)
    {
        var folder = Path.Combine(Repository.Root, "samples/WebApi/bin", Repository.Configuration, "net10.0");
        using var service = Command.Start(
            folder,
            "dotnet",
            "WebApi.dll",
            "--urls",
            "http://127.0.0.1:0",
            "--ConnectionStrings:Users",
            "Host=db.invalid;Password=hunter-db"
        );
        var output = "";
        async Task ReadUntil(string marker)
        {
            while (!output.Contains(marker, StringComparison.Ordinal))
            {
                output +=
                    (await service.StandardOutput.ReadLineAsync(limit) ?? throw new EndOfStreamException(output))
                    + "\n";
            }
        }

        try
        {
            await ReadUntil("Application started");
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, UseCookies = false })
            {
                BaseAddress = new Uri(
                    System.Text.RegularExpressions.Regex.Match(output, @"http://127\.0\.0\.1:[1-9]\d*").Value
                ),
                DefaultRequestHeaders =
                {
                    { "Authorization", "Bearer hunter-token" },
                    { "Cookie", "id=hunter-cookie" },
                    { "User-Agent", "visible-agent" },
                },
            };
            var body = new StringContent(
                """
                {"name":"ada","email":"hunter@example.com","password":"hunter-pw","recoveryAnswer":"hunter-answer"}
                """,
                null,
                "application/json"
            );
            Assert.That(
                (await client.PostAsync("/sign-up?api_key=hunter-key", body, limit)).StatusCode,
                Is.EqualTo(HttpStatusCode.ServiceUnavailable)
            );
            await ReadUntil("Request finished");
            await ReadUntil("telemetry.sdk.name");
        }
        finally
        {
            service.Kill();
        }

        Assert.That(
            output,
            Does.Not.Contain("hunter")
                .And.Contain("Name = ada")
                .And.Contain("visible-agent")
                .And.Contain("Host=db.invalid;Password=***")
                .And.Contain("api_key=***")
                .And.Contain("exception.message: Cannot connect with 'Host=db.invalid;Password=***")
        );
    }
}
