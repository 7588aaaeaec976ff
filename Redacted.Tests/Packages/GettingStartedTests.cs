using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace Redacted.Tests.Packages;

/// <summary>Follows docs/getting-started.md block by block, with the packed packages and the installed tool.</summary>
public class GettingStartedTests
{
    const string Usings = "<ImplicitUsings>enable</ImplicitUsings>";

    [Test]
    [Platform(Exclude = "Win", Reason = "The page's commands are for a POSIX shell.")]
    public void Each_step_prints_what_the_page_shows()
    {
        var folder = new UserFolder()
            .Project("src/Domain", "", "", Usings)
            .Project(
                "src/Web",
                UserFolder.Reference("Domain"),
                "",
                $"{Usings}<OutputType>Exe</OutputType>",
                "Microsoft.NET.Sdk.Web"
            );
        folder
            .Dotnet("tool", "install", "Redacted.Cli", "--version", UserFolder.Version, "--tool-path", "tools")
            .Succeeded();

        var page = Repository
            .Read("docs/getting-started.md")
            .Replace("0.3.0", UserFolder.Version)
            .Replace("5080", FreePort());
        var blocks = Regex.Matches(page, @"(?s)```(\w+)\n(.+?)```");
        Assert.That(blocks.Select(block => block.Groups[1].Value), Has.Some.EqualTo("console"));
        foreach (Match block in blocks)
        {
            var text = block.Groups[2].Value;
            switch (block.Groups[1].Value)
            {
                case "console":
                    RunSession(folder, text);
                    break;
                case "diff":
                    ApplyDiff(folder, text);
                    break;
                default:
                    // A comment on the first line names the file.
                    folder.Write(text.Split(' ', '\n')[1], text);
                    break;
            }
        }
    }

    static void RunSession(UserFolder folder, string session)
    {
        foreach (var step in Regex.Split(session, @"(?m)^\$ ").Skip(1).Select(step => step.Split('\n', 2)))
        {
            var start = Command.Describe(folder.Root, "sh", "-c", $"({step[0]}) 2>&1");
            start.Environment["PATH"] = $"{folder.Root}/tools:{start.Environment["PATH"]}";
            start.Environment["no_proxy"] = $"127.0.0.1,{Environment.GetEnvironmentVariable("no_proxy")}";
            var outcome = BuildServers.Run(start);

            // Where the page shows none of the output, the command must at least succeed.
            var shown = step[1].Trim();
            var output = shown is "…" or "" ? outcome.Succeeded() : outcome.Output;
            Assert.That(output, Does.Match($"(?s)^{Regex.Escape(shown).Replace("…", ".*")}$"), step[0]);
        }
    }

    static void ApplyDiff(UserFolder folder, string diff)
    {
        var lines = diff.TrimEnd().Split('\n');
        var path = lines[0]["--- ".Length..];
        string Without(char sign) =>
            string.Concat(lines.Skip(1).Where(line => line[0] != sign).Select(line => line[1..] + "\n"));

        Assert.That(folder.Read(path), Does.Contain(Without('+')));
        folder.Write(path, folder.Read(path).Replace(Without('+'), Without('-')));
    }

    static string FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return $"{((IPEndPoint)listener.LocalEndpoint).Port}";
    }
}
