using Redacted.Cli.Reading;

namespace Redacted.Cli.Selecting;

/// <param name="Path">The path as the user would write it.</param>
/// <param name="Folder">The folder on the command line that it was found in, if it was not named itself.</param>
/// <param name="IsEmpty">Whether it has no length. A pipe or a device has none, and reading it might never end.</param>
sealed record SelectedFile(string Path, string? Folder = null, bool IsEmpty = false);

/// <summary>
/// The files that paths stand for. A folder gives its files in order, at any depth, hidden ones too. Each folder is
/// read once, however links lead to it.
/// </summary>
sealed class FileSelection(Exclusions exclusions, Outcome outcome)
{
    public const string GitFolder = ".git";

    static readonly EnumerationOptions Everything = new()
    {
        AttributesToSkip = FileAttributes.None,
        IgnoreInaccessible = false,
    };

    readonly List<SelectedFile> files = [];
    readonly HashSet<string> seenFolders = [];
    readonly HashSet<string> unlisted = [];
    readonly Queue<(string Shown, string Real)> linkedFolders = [];

    static IEnumerable<FileSystemInfo> EntriesOf(string folder) =>
        new DirectoryInfo(folder)
            .GetFileSystemInfos("*", Everything)
            .OrderBy(entry => entry.Name, StringComparer.Ordinal);

    /// <summary>Keeps the search out of a folder, such as the one that results go to.</summary>
    public void Avoid(string folder) => seenFolders.Add(RealPaths.Of(folder));

    public List<SelectedFile> Under(IEnumerable<string> paths)
    {
        foreach (var path in paths.SelectMany(Expand).Distinct())
        {
            if (path != Input.Standard && Path.Exists(path) && exclusions.IncludesAnyPartOf(path))
            {
                outcome.Skip(path, SkipCause.Excluded);
            }
            else if (path != Input.Standard && Directory.Exists(path))
            {
                AddTree(path);
            }
            else
            {
                files.Add(new SelectedFile(path));
            }
        }

        return files;
    }

    // A broken link counts as content, so that opening it is reported.
    static bool IsEmpty(FileSystemInfo entry)
    {
        try
        {
            return (entry.ResolveLinkTarget(returnFinalTarget: true) ?? entry) is FileInfo { Exists: true, Length: 0 };
        }
        catch (IOException)
        {
            return false;
        }
    }

    List<string> Expand(string path)
    {
        if (!Glob.HasWildcard(path) || Path.Exists(path))
        {
            return [path];
        }

        try
        {
            var matches = new GlobExpansion(folder => TryList(folder, folder)).Of(path);
            if (matches.Count == 0)
            {
                outcome.Fail(path, "no file matches this pattern");
            }

            return matches;
        }
        catch (Exception exception) when (Errors.IsOfInput(exception))
        {
            outcome.Fail(path, exception);
            return [];
        }
    }

    // Links come last, so that a folder is shown under its own name where it has one.
    void AddTree(string root)
    {
        linkedFolders.Enqueue((root, RealPaths.Of(root)));
        while (linkedFolders.Count > 0)
        {
            var (shown, real) = linkedFolders.Dequeue();
            AddFolder(root, shown, real);
        }
    }

    void AddFolder(string root, string shown, string real)
    {
        var isNew = seenFolders.Add(real);
        foreach (var entry in isNew ? TryList(shown, real) : [])
        {
            var path = Path.Join(shown, entry.Name);
            if (entry.Name == GitFolder || exclusions.Includes(path))
            {
                outcome.Skip(path, SkipCause.Excluded);
            }
            else if (entry is DirectoryInfo { LinkTarget: null })
            {
                AddFolder(root, path, entry.FullName);
            }
            else if (entry is DirectoryInfo link)
            {
                linkedFolders.Enqueue((path, RealPaths.Of(link.FullName)));
            }
            else
            {
                files.Add(new SelectedFile(path, root, IsEmpty(entry)));
            }
        }
    }

    IEnumerable<FileSystemInfo> TryList(string shown, string real)
    {
        try
        {
            return EntriesOf(real);
        }
        catch (Exception exception) when (Errors.IsOfInput(exception))
        {
            if (unlisted.Add(real))
            {
                outcome.Fail(shown, exception);
            }

            return [];
        }
    }
}
