using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Redacted.Tests.AspNetCore;

[NonParallelizable]
public class ManualTests
{
    static IEnumerable<TestCaseData> Examples =>
        from section in Example.Sections("docs/hosts/aspnetcore.md")
        let blocks = section.Blocks
        where blocks.Contains("http")
        select new TestCaseData(
            blocks["csharp"].Single(),
            blocks["http"].Single(),
            blocks["text"].Single()
        ).SetArgDisplayNames(section.Heading);

    [TestCaseSource(nameof(Examples))]
    public async Task An_example_logs_what_the_page_says(string code, string requests, string lines)
    {
        var map = Example.Compile("WebApplication app", "app.MapControllers();\n" + code);
        await using var service = await Service.Start(
            Logs.Providers,
            builder => builder.Redact().Services.AddControllers().AddApplicationPart(map.Module.Assembly),
            app => map.Invoke(null, [app])
        );
        var log = "";
        foreach (var request in Regex.Split(requests, "\n(?=GET |POST )"))
        {
            log += (await service.Send(request)).Log;
        }

        log = Regex.Replace(log, @"127\.0\.0\.1:\d+", "localhost").Replace(map.Module.Assembly.GetName().Name, "Shop");
        Assert.That(lines.Split('\n').Where(line => !log.Contains(line)), Is.Empty, log);
    }
}
