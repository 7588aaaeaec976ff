using System.Runtime.InteropServices;

namespace Redacted.Cli.Auditing;

/// <summary>The assemblies of .NET and ASP.NET Core, from the installation that runs the tool.</summary>
static class Frameworks
{
    /// <summary>The SDK's reference assemblies come first, since they are what the weaver sees.</summary>
    public static IEnumerable<string> Files(Version? wanted)
    {
        // The runtime lies in shared/Microsoft.NETCore.App/VERSION.
        var root = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));
        var frameworks = Folders(Path.Combine(root, "packs"), "*.App.Ref")
            .Concat(Folders(Path.Combine(root, "shared"), "*.App"));
        return frameworks
            .SelectMany(framework => Folders(framework, "*").OrderByDescending(folder => Fit(folder, wanted)).Take(1))
            .SelectMany(folder => Folders(Path.Combine(folder, "ref"), "*").DefaultIfEmpty(folder))
            .SelectMany(folder => Directory.GetFiles(folder, "*.dll"));
    }

    static string[] Folders(string parent, string pattern) =>
        Directory.Exists(parent) ? Directory.GetDirectories(parent, pattern) : [];

    static (bool IsWanted, Version? Version) Fit(string folder, Version? wanted) =>
        Version.TryParse(Path.GetFileName(folder).Split('-')[0], out var version)
            ? (version.Major == wanted?.Major, version)
            : (false, null);
}
