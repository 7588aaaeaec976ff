using System.Reflection;
using Redacted.Audit;

namespace Redacted.Cli.Auditing;

/// <summary>Tells a program's own assemblies from the libraries that lie beside them.</summary>
sealed class ProgramFinder(Outcome outcome)
{
    static readonly byte[] OurKey = typeof(ProgramFinder).Assembly.GetName().GetPublicKeyToken()!;

    /// <summary>Each folder is one program. Files that are named are its own assemblies.</summary>
    public List<ProgramFiles> In(string[] paths)
    {
        var programs = new List<ProgramFiles>();
        foreach (var named in paths.Where(Exists).Distinct().GroupBy(FolderOf))
        {
            try
            {
                programs.Add(Read(named.Key, [.. named]));
            }
            catch (Exception exception) when (Errors.IsOfInput(exception))
            {
                outcome.Fail(named.First(), exception);
            }
        }

        return programs;
    }

    static string FolderOf(string path) =>
        Path.TrimEndingDirectorySeparator(
            Directory.Exists(path) ? Path.GetFullPath(path) : Path.GetDirectoryName(Path.GetFullPath(path))!
        );

    static bool IsBinary(string path) => Path.GetExtension(path).ToUpperInvariant() is ".DLL" or ".EXE";

    /// <returns>Null for a file that is no .NET assembly.</returns>
    static AssemblyName? IdentityOf(string path)
    {
        try
        {
            // A pipe has no length, and reading it would never end.
            return new FileInfo(path).Length == 0 ? null : AssemblyName.GetAssemblyName(path);
        }
        catch (Exception exception) when (exception is BadImageFormatException || Errors.IsOfInput(exception))
        {
            return null;
        }
    }

    /// <summary>Without a list of its projects: packages come without symbols, and most with a strong name.</summary>
    static bool LooksOwn(string path, AssemblyName identity) =>
        File.Exists(Path.ChangeExtension(path, ".pdb")) || identity.GetPublicKeyToken() is null or [];

    bool Exists(string path)
    {
        if (!Path.Exists(path))
        {
            outcome.Fail(path, new FileNotFoundException());
        }

        return Path.Exists(path);
    }

    ProgramFiles Read(string folder, string[] named)
    {
        var files = Directory.GetFiles(folder).Order(StringComparer.Ordinal).ToList();
        var dependencies = new Dependencies(files, outcome);
        var binaries = files.FindAll(IsBinary);
        var own = named.Where(File.Exists).Where(IsAssembly).Select(Path.GetFullPath).ToList();
        if (named.FirstOrDefault(Directory.Exists) is { } whole)
        {
            own = [.. own.Union(OwnAmong(binaries, dependencies, folder))];
            if (own.Count == 0)
            {
                outcome.Fail(
                    whole,
                    "it holds no assembly of a program. Build one, and name its output, such as bin/Debug/net10.0. A single-file or native program cannot be read"
                );
            }
        }

        var name = dependencies.Program ?? Path.GetFileNameWithoutExtension(own.FirstOrDefault() ?? folder);
        return new ProgramFiles(
            name,
            own,
            [.. binaries, .. dependencies.PackageFiles(), .. Frameworks.Files(dependencies.Framework)]
        )
        {
            ConfiguredSinks = SerilogSettings.SinksIn(files, outcome),
        };
    }

    bool IsAssembly(string path)
    {
        if (IdentityOf(path) is not null)
        {
            return true;
        }

        outcome.Fail(path, "this is not a .NET assembly");
        return false;
    }

    IEnumerable<string> OwnAmong(List<string> binaries, Dependencies dependencies, string folder)
    {
        foreach (
            var lost in dependencies.Projects.Except(
                binaries.Select(path => Path.GetFileName(path)),
                StringComparer.OrdinalIgnoreCase
            )
        )
        {
            outcome.Fail(Path.Combine(folder, lost), "this assembly of the program is missing");
        }

        foreach (var path in binaries)
        {
            var isProject = dependencies.Projects.Contains(Path.GetFileName(path));
            var identity = IdentityOf(path);
            if (identity is null && isProject)
            {
                outcome.Fail(path, "this is not a .NET assembly");
            }
            else if (identity is null)
            {
                outcome.Skipped.Add((Errors.Printable(path), "it is not a .NET assembly"));
                Errors.Note($"{AuditPage.PathOf(path)} is skipped: it is not a .NET assembly.");
            }
            else if (
                !OurKey.SequenceEqual(identity.GetPublicKeyToken() ?? [])
                && (dependencies.Projects.Count > 0 ? isProject : LooksOwn(path, identity))
            )
            {
                yield return path;
            }
        }
    }
}
