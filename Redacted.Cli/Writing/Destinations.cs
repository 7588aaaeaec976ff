using Redacted.Cli.Reading;
using Redacted.Cli.Selecting;

namespace Redacted.Cli.Writing;

enum Placement
{
    InPlace,

    /// <summary>Under its own name in another folder.</summary>
    InFolder,

    /// <summary>Under a name that the user chose.</summary>
    Named,
}

sealed record Destination(SelectedFile Source, string Path, Placement Placement);

/// <summary>Decides where each scrubbed file goes, before any is written.</summary>
static class Destinations
{
    public static List<Destination> InPlace(FileSelection selection, string[] paths) =>
        [
            .. selection
                .Under(paths)
                .DistinctBy(file => RealPaths.Of(file.Path))
                .Select(file => new Destination(file, file.Path, Placement.InPlace)),
        ];

    public static List<Destination> Under(string output, FileSelection selection, string[] paths)
    {
        var isOneFile =
            paths is [_] && !Directory.Exists(paths[0]) && (File.Exists(paths[0]) || !Glob.HasWildcard(paths[0]));
        if (isOneFile && !Directory.Exists(output) && !Path.EndsInDirectorySeparator(output))
        {
            return [.. selection.Under(paths).Select(file => new Destination(file, output, Placement.Named))];
        }

        // An output folder within an input folder holds the results of an earlier run.
        if (!paths.Any(path => RealPaths.Of(path) == RealPaths.Of(output)))
        {
            selection.Avoid(output);
        }

        var isOneFolder = paths is [_] && Directory.Exists(paths[0]);
        return
        [
            .. selection
                .Under(paths)
                .Select(file => new Destination(
                    file,
                    Path.Join(output, NameOf(file, isOneFolder)),
                    Placement.InFolder
                )),
        ];
    }

    /// <returns>Why writing these would lose a file, or null.</returns>
    public static string? FindClash(List<Destination> destinations)
    {
        var sources = destinations.Select(destination => RealPaths.Of(destination.Source.Path)).ToHashSet();
        var taken = new Dictionary<string, string>();
        foreach (var (source, path, placement) in destinations.Where(entry => entry.Placement != Placement.InPlace))
        {
            if (source.Path == Input.Standard && placement == Placement.InFolder)
            {
                return "standard input has no name, so --output must be a file";
            }

            var target = RealPaths.Of(path);
            if (sources.Contains(target))
            {
                return $"{path}: the output would replace an input. Choose another place, or use --in-place";
            }

            if (taken.TryGetValue(target, out var other))
            {
                return $"{other} and {source.Path} would both go to {path}. Name their folders, or scrub them apart";
            }

            taken[target] = source.Path;
        }

        return null;
    }

    // Of several folders, each keeps its own name.
    static string NameOf(SelectedFile file, bool isOneFolder)
    {
        if (file.Folder is null)
        {
            return Path.GetFileName(file.Path);
        }

        var within = Path.GetRelativePath(file.Folder, file.Path);
        return isOneFolder ? within : Path.Join(new DirectoryInfo(file.Folder).Name, within);
    }
}
