namespace Redacted.Cli.Selecting;

/// <summary>
/// Finds the files and folders that a pattern names, in order. Windows shells leave this to the program.
/// </summary>
/// <param name="list">Lists a folder, or reports why it cannot and gives nothing.</param>
sealed class GlobExpansion(Func<string, IEnumerable<FileSystemInfo>> list)
{
    // Links can lead in a circle, so each folder is searched once for each part of the pattern.
    readonly HashSet<(string Folder, int PartsLeft)> searched = [];

    public List<string> Of(string pattern)
    {
        var root = Path.GetPathRoot(pattern) ?? "";
        return [.. Expand(root, Glob.Split(pattern[root.Length..])).Distinct()];
    }

    IEnumerable<string> Expand(string path, string[] rest)
    {
        var folder = path.Length == 0 ? "." : path;
        if (rest is [] or [Glob.AnyFolders])
        {
            return Path.Exists(folder) ? [folder] : [];
        }

        if (!Glob.HasWildcard(rest[0]))
        {
            return Expand(Path.Join(path, rest[0]), rest[1..]);
        }

        if (!Directory.Exists(folder) || !searched.Add((RealPaths.Of(folder), rest.Length)))
        {
            return [];
        }

        var entries = list(folder).Where(entry => entry.Name != FileSelection.GitFolder);
        if (rest[0] != Glob.AnyFolders)
        {
            return entries
                .Where(entry => Glob.IsMatch(rest[0], entry.Name))
                .SelectMany(entry => Expand(Path.Join(path, entry.Name), rest[1..]));
        }

        // Links come last, so that a folder is shown under its own name where it has one.
        var deeper = entries
            .OfType<DirectoryInfo>()
            .OrderBy(entry => entry.LinkTarget is not null)
            .SelectMany(entry => Expand(Path.Join(path, entry.Name), rest));
        return Expand(path, rest[1..]).Concat(deeper);
    }
}
