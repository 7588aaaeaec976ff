using AssemblyToProcess;

namespace Redacted.Tests.Logging;

/// <summary>The packed adapters, with the lowest version of each host that they ask for and with the highest known.</summary>
[Category("Slow")]
public class HostVersionTests
{
    const string Lowest =
        "Serilog=3.1.1 Serilog.Extensions.Logging=8.0.0 Serilog.Formatting.Compact=2.0.0 Serilog.Sinks.File=5.0.0 "
        + "Serilog.Settings.Configuration=8.0.0 NLog=5.3.4 NLog.Extensions.Logging=5.3.4 OpenTelemetry=1.12.0 "
        + "OpenTelemetry.Exporter.InMemory=1.12.0";

    const string Highest =
        "Serilog=4.4.0 Serilog.Extensions.Logging=10.0.0 Serilog.Formatting.Compact=3.0.0 Serilog.Sinks.File=7.0.0 "
        + "Serilog.Settings.Configuration=10.0.1 NLog=6.2.2 NLog.Extensions.Logging=6.2.2 OpenTelemetry=1.21.0 "
        + "OpenTelemetry.Exporter.InMemory=1.21.0 Destructurama.Attributed=5.2.0";

    // The seeded settings include two that the lowest versions do not have.
    const string MissingAtLowest = """
        namespace Destructurama
        {
            static class Absent
            {
                public static Serilog.LoggerConfiguration UsingAttributes(this Serilog.Configuration.LoggerDestructuringConfiguration given) => given.With([]);
            }
        }

        namespace Destructurama.Attributed
        {
            class NotLoggedAttribute : Attribute;
        }

        namespace NLog
        {
            static class Absent
            {
                public static Config.ISetupSerializationBuilder RegisterValueFormatterWithStringQuotes(this Config.ISetupSerializationBuilder given) => given;
            }
        }
        """;

    static readonly string[] Adapters =
    [
        "Redacted.Extensions.Logging",
        "Redacted.Serilog",
        "Redacted.NLog",
        "Redacted.OpenTelemetry",
    ];

    static readonly string[] Sources =
    [
        "Harness/Scratch.cs",
        "Harness/TextSink.cs",
        "Logging/Host.cs",
        "Logging/Routes.cs",
        "Logging/MatrixTests.cs",
        "Logging/TracingTests.cs",
        "Logging/Differential/DifferentialTests.cs",
        "Logging/Differential/ReadingTests.cs",
        "Logging/Differential/Output.cs",
        "Logging/Differential/RandomHosts.cs",
        "Logging/Differential/RandomValues.cs",
    ];

    [Test]
    public void The_hosts_tests_pass([Values] bool isLowest)
    {
        var testing = Repository
            .Read("Directory.Packages.props")
            .Split('\n')
            .Where(line =>
                line.Contains("\"NUnit") || line.Contains("Test.Sdk") || line.Contains("\"Newtonsoft.Json\"")
            );
        var items = string.Concat([
            .. Adapters.Select(UserFolder.Package),
            References(isLowest ? Lowest : Highest),
            // The tests have types that must stay unwoven, which the build's guard would refuse.
            UserFolder.Package("Redacted.Attributes").Replace("/>", "ExcludeAssets='build;buildTransitive' />"),
            .. testing.Select(line => line.Replace("PackageVersion", "PackageReference")),
            "<FrameworkReference Include='Microsoft.AspNetCore.App' />",
            $"<Reference Include='{typeof(User).Assembly.Location}' />",
            "<Using Include='NUnit.Framework' /><Using Include='Redacted.Tests.Harness' />",
        ]);
        var folder = new UserFolder().Project(
            "Hosts",
            items,
            isLowest ? MissingAtLowest : "",
            "<ImplicitUsings>enable</ImplicitUsings><WarningsNotAsErrors>NU1603</WarningsNotAsErrors>"
        );
        foreach (var source in Sources)
        {
            folder.Write($"Hosts/{source}", Repository.Read($"Redacted.Tests/{source}"));
        }

        Assert.That(folder.Dotnet("test", "Hosts").Succeeded(), Does.Match(@"Failed: +0, Passed: +\d{3}"));
    }

    [Test]
    public void The_lowest_Fody_and_logging_work()
    {
        const string Program = """
            using Microsoft.Extensions.Logging;

            using var factory = LoggerFactory.Create(logging => logging.Redact().AddSimpleConsole(console => console.SingleLine = true));
            factory.CreateLogger("a").LogError("{User} {Token}", new User("ada", "hunter2"), "hunter2");

            record User(string Name, [Redacted.Redacted] string Pw);
            """;
        var hosts = References(
            "Fody=6.9.1 Microsoft.Extensions.Logging=8.0.0 Microsoft.Extensions.Logging.Console=8.0.0"
        );

        var output = new UserFolder()
            .Project("App", UserFolder.Weaver + UserFolder.Package(Adapters[0]) + hosts, Program)
            .BuildAndRun();

        Assert.That(output, Does.EndWith("User { Name = ada, Pw = *** } ***"));
    }

    static string References(string versions) =>
        string.Concat(
            versions
                .Split(' ')
                .Select(each => each.Split('='))
                .Select(each => $"<PackageReference Include='{each[0]}' Version='{each[1]}' />")
        );
}
