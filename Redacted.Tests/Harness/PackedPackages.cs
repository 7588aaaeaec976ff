using System.Xml.Linq;

namespace Redacted.Tests.Harness;

/// <summary>Our packages, packed and unpacked once for a run of the tests.</summary>
static class PackedPackages
{
    static readonly Lazy<string> Packed = new(Pack);
    static readonly Lazy<string> Config = new(Configure);

    /// <summary>The folder of the .nupkg files.</summary>
    public static string Feed => Packed.Value;

    /// <summary>A nuget.config with which a project outside the checkout finds them.</summary>
    public static string NuGetConfig => Config.Value;

    /// <summary>In the tests' own, most of the assemblies are built already. CI asks for the one that ships.</summary>
    static string Configuration =>
        Environment.GetEnvironmentVariable("REDACTED_PACK_CONFIGURATION") ?? Repository.Configuration;

    static string Pack()
    {
        var feed = Scratch.NewFolder();
        Dotnet(
            "pack",
            "Redacted.sln",
            $"--configuration={Configuration}",
            "--no-restore",
            $"--output={feed}",
            "-p:RunAnalyzers=false",
            $"-p:PackageVersion={UserFolder.Version}"
        );
        return feed;
    }

    /// <summary>
    /// What the tests download is kept for the next run. Our packages must not be, and NuGet copies no package that it
    /// finds in a fallback folder.
    /// </summary>
    static string Configure()
    {
        var downloads = Path.Combine(Repository.Root, "Redacted.Tests/obj/packages");
        var usersOwn = Dotnet("nuget", "locals", "global-packages", "--list").Split(": ", 2)[1];
        return new XElement(
            "configuration",
            new XElement("config", Add("globalPackagesFolder", downloads)),
            new XElement("fallbackPackageFolders", Add("packed", Unpack()), Add("shared", usersOwn)),
            new XElement("packageSources", Add("packed", Feed))
        ).ToString();

        static XElement Add(string key, string value) =>
            new("add", new XAttribute("key", key), new XAttribute("value", value));
    }

    static string Unpack()
    {
        var downloads = Directory
            .GetFiles(Feed, "*.nupkg")
            .Select(package => Path.GetFileName(package).Replace($".{UserFolder.Version}.nupkg", ""))
            .Select(id => $"<PackageDownload Include='{id}' Version='[{UserFolder.Version}]' />");
        var project = Path.Combine(Scratch.NewFolder(), "Unpack.csproj");
        File.WriteAllText(
            project,
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><NuGetAudit>false</NuGetAudit></PropertyGroup>
              <ItemGroup>{string.Concat(downloads)}</ItemGroup>
            </Project>
            """
        );
        var packages = Scratch.NewFolder();
        Dotnet("restore", project, "--source", Feed, "--packages", packages);
        return packages;
    }

    static string Dotnet(params string[] arguments) => BuildServers.Run(Repository.Root, arguments).Succeeded();
}
