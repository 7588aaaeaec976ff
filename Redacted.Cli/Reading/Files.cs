namespace Redacted.Cli.Reading;

/// <summary>The files that paths stand for.</summary>
static class Files
{
    static readonly EnumerationOptions Everything = new()
    {
        AttributesToSkip = FileAttributes.None,
        IgnoreInaccessible = false,
    };

    /// <summary>A folder gives its files in order, at any depth, hidden ones too. Each folder is read once, however links lead to it.</summary>
    public static List<string> Under(IEnumerable<string> paths, Action<string, Exception> fail)
    {
        var (files, seen) = (new List<string>(), new HashSet<string>());
        var linked = new Queue<(string Shown, string Real)>();
        foreach (var path in paths.Distinct())
        {
            if (path == Input.Standard || !Directory.Exists(path))
            {
                files.Add(path);
                continue;
            }

            for (linked.Enqueue((path, RealPath(new DirectoryInfo(path)))); linked.TryDequeue(out var folder); )
            {
                Add(folder.Shown, folder.Real);
            }
        }

        return files;

        void Add(string shown, string real)
        {
            foreach (
                var entry in seen.Add(real)
                    ? Attempt(shown, () => new DirectoryInfo(real).GetFileSystemInfos("*", Everything)) ?? []
                    : []
            )
            {
                var path = Path.Join(shown, entry.Name);
                if (entry is DirectoryInfo { LinkTarget: null })
                {
                    Add(path, entry.FullName);
                }
                else if (entry is DirectoryInfo link)
                {
                    linked.Enqueue((path, RealPath(link)));
                }
                else if (HasContent(entry))
                {
                    files.Add(path);
                }
            }
        }

        FileSystemInfo[]? Attempt(string folder, Func<FileSystemInfo[]> list)
        {
            try
            {
                return [.. list().OrderBy(entry => entry.Name, StringComparer.Ordinal)];
            }
            catch (Exception exception) when (Errors.IsOfInput(exception))
            {
                fail(folder, exception);
                return null;
            }
        }
    }

    static string RealPath(DirectoryInfo folder) =>
        Path.TrimEndingDirectorySeparator((folder.ResolveLinkTarget(returnFinalTarget: true) ?? folder).FullName);

    // A pipe or a device has no length, and reading it might never end. A broken link counts, so that opening it is reported.
    static bool HasContent(FileSystemInfo entry)
    {
        try
        {
            return (entry.ResolveLinkTarget(returnFinalTarget: true) ?? entry)
                is not FileInfo { Exists: true, Length: 0 };
        }
        catch (IOException)
        {
            return true;
        }
    }
}
