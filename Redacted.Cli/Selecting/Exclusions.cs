namespace Redacted.Cli.Selecting;

/// <summary>The paths that a user has left out.</summary>
sealed class Exclusions
{
    readonly List<string[]> patterns = [];

    /// <summary>A pattern matches at any depth, unless it is rooted or starts with a dot for its folder.</summary>
    public void Add(string pattern, string folder)
    {
        var names = Glob.Split(pattern);
        if (Path.IsPathRooted(pattern) || names is ["." or "..", ..])
        {
            patterns.Add(Glob.Split(Path.GetFullPath(pattern.Replace('\\', '/'), folder)));
        }
        else if (names.Length > 0)
        {
            patterns.Add(["**", .. names]);
        }
    }

    /// <summary>Leaves out a file of the tool's own, whose content looks like secrets, and which masks would ruin.</summary>
    public void AddFile(string path) => patterns.Add(Glob.Split(Path.GetFullPath(path)));

    /// <summary>An archive counts as a folder, and an entry has the folders in its name around it.</summary>
    public bool IncludesEntry(string archive, string name)
    {
        var parts = patterns.Count == 0 ? [] : Glob.Split(name);
        var folder = archive.Replace("!/", "/");
        return Enumerable.Range(1, parts.Length).Any(count => Includes(Path.Join([folder, .. parts[..count]])));
    }

    public bool Includes(string path)
    {
        var names = patterns.Count == 0 ? [] : Glob.Split(Path.GetFullPath(path));
        return patterns.Exists(pattern => Glob.IsMatch(pattern, names));
    }

    /// <summary>
    /// Also looks at the folders between the working folder and the path, since a shell may have expanded them.
    /// </summary>
    public bool IncludesAnyPartOf(string path)
    {
        var relative = Path.GetRelativePath(".", path);
        if (Path.IsPathRooted(relative) || Glob.Split(relative) is ["." or "..", ..])
        {
            return !Directory.Exists(path) && Includes(path);
        }

        for (var part = relative; !string.IsNullOrEmpty(part); part = Path.GetDirectoryName(part))
        {
            if (Includes(part))
            {
                return true;
            }
        }

        return false;
    }
}
