namespace Redacted.Cli.Selecting;

/// <summary>Tells when two paths are the same file or folder.</summary>
static class RealPaths
{
    /// <summary>The path without links, as far as it exists.</summary>
    public static string Of(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path.Length == 0 ? "." : path));
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var entry = new FileInfo(Path.Join(Of(folder), Path.GetFileName(full)));
        try
        {
            var target = entry.LinkTarget is null ? null : entry.ResolveLinkTarget(returnFinalTarget: true);
            return target is { Exists: true } || Directory.Exists(target?.FullName)
                ? Of(target!.FullName)
                : entry.FullName;
        }
        catch (IOException)
        {
            // The links go in a circle, which opening the file will report.
            return entry.FullName;
        }
    }
}
