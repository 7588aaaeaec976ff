using Microsoft.Build.Framework;
using Redacted.Analysis.Diagnostics;

namespace Redacted.Guard;

/// <summary>
/// Lists the files that may configure a project, from the weakest to the strongest. Fody looks only beside the project
/// and the solution, so a build of one project would lose the solution's rules.
/// </summary>
public sealed class FindRedactedConfiguration : GuardTask
{
    const string FileName = "FodyWeavers.xml";

    /// <summary>The solution's folder. With no solution, Fody takes the folder above the project's.</summary>
    [Required]
    public string SolutionFolder { get; set; } = "";

    public string? ProjectWeaverXml { get; set; }

    [Output]
    public ITaskItem[] Files { get; private set; } = [];

    protected override void Run()
    {
        var solutionFile = FullPath(Path.Combine(SolutionFolder, FileName));
        var projectFile = Path.Combine(ProjectFolder, FileName);
        var files = new List<ConfigurationFile>();
        for (var folder = ProjectFolder; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (FileIn(folder) is { } path)
            {
                var scope = folder == ProjectFolder ? ConfigurationScope.Project : ConfigurationScope.Shared;
                var isReadByFody = IsSameFile(path, solutionFile) || IsSameFile(path, projectFile);
                files.Insert(0, new ConfigurationFile(path, scope, isReadByFody));
            }
        }

        if (File.Exists(solutionFile) && !files.Any(file => IsSameFile(file.Path, solutionFile)))
        {
            files.Insert(0, new ConfigurationFile(solutionFile, ConfigurationScope.SolutionOnly, IsReadByFody: true));
        }

        // Fody's targets give the property the project's own file as its default.
        var named = string.IsNullOrWhiteSpace(ProjectWeaverXml) ? projectFile : FullPath(ProjectWeaverXml!.Trim());
        if (named != projectFile)
        {
            files.Add(NamedFile(named));
        }

        Files = [.. files.Select(file => file.ToItem())];
    }

    ConfigurationFile NamedFile(string path)
    {
        if (!File.Exists(path))
        {
            throw new DiagnosticException(
                Catalog.BadConfiguration($"ProjectWeaverXml names '{path}', which does not exist")
            );
        }

        var isInProject = path.StartsWith(ProjectFolder + Path.DirectorySeparatorChar, StringComparison.Ordinal);
        var scope = isInProject ? ConfigurationScope.Project : ConfigurationScope.Shared;
        return new ConfigurationFile(path, scope, IsReadByFody: false);
    }

    string FullPath(string path) => Path.GetFullPath(Path.Combine(ProjectFolder, path.Replace('\\', '/')));

    static bool IsSameFile(string path, string other) =>
        path.Equals(other, StringComparison.OrdinalIgnoreCase) && File.Exists(other);

    // A name in other letter case works on Windows, so it must also work in a Linux container.
    static string? FileIn(string folder)
    {
        var exact = Path.Combine(folder, FileName);
        if (File.Exists(exact))
        {
            return exact;
        }

        try
        {
            return Directory
                .EnumerateFiles(folder)
                .FirstOrDefault(path => Path.GetFileName(path).Equals(FileName, StringComparison.OrdinalIgnoreCase));
        }
        catch (UnauthorizedAccessException)
        {
            // A folder such as /home can be passed through but not listed, and the exact name was not in it.
            return null;
        }
    }
}
