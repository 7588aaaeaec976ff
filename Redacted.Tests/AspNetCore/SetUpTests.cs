using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace Redacted.Tests.AspNetCore;

[NonParallelizable]
public class SetUpTests
{
    [Test]
    public async Task Settings_that_are_added_before_or_after_the_call_are_known([Values] Logs logs)
    {
        await using var service = await Service.Start(
            logs,
            builder =>
            {
                builder.Configuration.AddInMemoryCollection([new("Maps:ApiKey", "medlar-tree-1")]);
                builder.Redact();
                builder.Configuration.AddInMemoryCollection([
                    new("ConnectionStrings:Db", "Host=db;Password=medlar-tree-2"),
                ]);
                builder.Configuration["Mail:Password"] = "medlar-tree-3";
            },
            _ => { }
        );
        var (_, log) = await service.Send("GET /medlar-tree-1/medlar-tree-2/medlar-tree-3");
        Assert.That(log, Does.Not.Contain("medlar").And.Contain("/***/***/***"));
    }

    [Test]
    public async Task The_options_of_the_last_call_name_parameters([Values] Logs logs)
    {
        await using var service = await Service.Start(
            logs,
            builder => builder.Redact(new() { Names = ["page"] }).Redact(new() { Names = ["*Voucher"] }),
            app => app.MapGet("/gifts/{giftVoucher}/{page}", () => "ok")
        );
        Assert.That(
            (await service.Send("GET /gifts/7x3/second")).Log,
            Does.Not.Contain("7x3").And.Contain("/gifts/***/second")
        );
    }

    [Test]
    public async Task Options_that_were_given_to_the_logger_itself_are_kept([Values] bool isBefore)
    {
        await using var service = await Service.Start(
            Logs.Providers,
            builder =>
            {
                Action[] calls = [() => builder.Redact(), () => builder.Logging.Redact(new() { Names = ["Riddle"] })];
                Array.ForEach(isBefore ? [calls[1], calls[0]] : calls, call => call());
            },
            _ => { }
        );
        Assert.That((await service.Send("GET /?riddle=7x3")).Log, Does.Not.Contain("7x3").And.Contain("riddle=***"));
    }

    [Test]
    public async Task An_endpoint_that_cannot_be_built_fails_as_before_with_all_of_the_URL_masked()
    {
        await using var service = await Service.Start(
            Logs.Providers,
            builder => builder.Redact(),
            app => app.MapGet("/reset/{token}", (string token, Exception first, Exception second) => "ok")
        );
        var (response, log) = await service.Send("GET /reset/7x3?c=7x3");
        Assert.That(response, Does.StartWith("500"));
        Assert.That(log, Does.Not.Contain("7x3").And.Contain("/***?***"));
    }

    [Test]
    public async Task A_task_that_outlives_its_request_keeps_the_secret_and_another_request_does_not_share_it()
    {
        var release = new TaskCompletionSource();
        Task<string> later = null;
        await using var service = await Service.Start(
            Logs.Providers,
            builder => builder.Redact(),
            app => app.MapGet("/reset/{token}", (string token) =>
                {
                    later ??= release.Task.ContinueWith(
                        _ => Scrubber.Default.Scrub("medlar-seed-1 medlar-seed-2"),
                        TaskScheduler.Default
                    );
                })
        );
        await service.Send("GET /reset/medlar-seed-1");
        await service.Send("GET /reset/medlar-seed-2");
        release.SetResult();
        Assert.That(await later, Is.EqualTo("*** medlar-seed-2"));
    }

    [Test]
    public async Task A_result_that_is_marked_is_not_logged_as_a_body()
    {
        var map = Example.Compile(
            "WebApplication app",
            """
            app.MapGet("/code", Codes.Next);
            static class Codes { public static string Next() => "7x3"; }
            """,
            """<Result Type="Codes" Name="Next" />"""
        );
        await using var service = await Service.Start(
            Logs.Providers,
            builder => builder.Redact(),
            app => map.Invoke(null, [app])
        );
        var (response, log) = await service.Send("GET /code");
        Assert.That(response, Does.EndWith("7x3"));
        Assert.That(log, Does.Not.Contain("7x3").And.Contain("StatusCode: 200"));
    }
}
