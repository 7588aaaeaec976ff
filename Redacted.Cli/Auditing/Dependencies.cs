using System.Text.Json;
using System.Text.Json.Nodes;

namespace Redacted.Cli.Auditing;

/// <summary>What the <c>.deps.json</c> files in a program's folder say.</summary>
sealed class Dependencies
{
    const string Suffix = ".deps.json";

    readonly List<string> packageAssets = [];
    int mostLibraries;

    public Dependencies(IEnumerable<string> files, Outcome outcome)
    {
        foreach (var path in files.Where(file => file.EndsWith(Suffix, StringComparison.OrdinalIgnoreCase)))
        {
            try
            {
                Read(path);
            }
            catch (Exception exception)
                when (exception is JsonException or InvalidOperationException || Errors.IsOfInput(exception))
            {
                outcome.Fail(path, $"the list of the program's projects cannot be read: {exception.Message}");
            }
        }
    }

    /// <summary>The file names of the assemblies that were built from projects.</summary>
    public HashSet<string> Projects { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Of a program and one that it references, the first has more libraries.</summary>
    public string? Program { get; private set; }

    /// <summary>The version of .NET that the program was built for.</summary>
    public Version? Framework { get; private set; }

    /// <summary>The folder of a class library lacks its packages, which lie where NuGet keeps them.</summary>
    public IEnumerable<string> PackageFiles()
    {
        var cache = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        return packageAssets.Select(asset => Path.Combine(cache, asset));
    }

    void Read(string path)
    {
        var root = JsonNode.Parse(File.ReadAllText(path));
        var target = (string?)root?["runtimeTarget"]?["name"] ?? "";
        var libraries = root?["targets"]?[target]?.AsObject() ?? throw new JsonException("It names no target.");
        foreach (var (name, library) in libraries)
        {
            var assets = library?["runtime"]?.AsObject().Select(asset => asset.Key) ?? [];
            var entry = root["libraries"]?[name];
            if ((string?)entry?["type"] == "project")
            {
                Projects.UnionWith(assets.Select(asset => Path.GetFileName(asset)));
            }
            else if ((string?)entry?["path"] is { } package)
            {
                packageAssets.AddRange(assets.Select(asset => Path.Combine(package, asset)));
            }
        }

        if (libraries.Count > mostLibraries)
        {
            mostLibraries = libraries.Count;
            Program = Path.GetFileName(path)[..^Suffix.Length];

            // Such as ".NETCoreApp,Version=v8.0/linux-x64".
            Framework = Version.TryParse(target.Split("=v")[^1].Split('/')[0], out var version) ? version : null;
        }
    }
}
