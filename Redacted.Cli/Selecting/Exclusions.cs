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
