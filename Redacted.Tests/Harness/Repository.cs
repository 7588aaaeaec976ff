[assembly: Parallelizable(ParallelScope.Fixtures)]
[assembly: LevelOfParallelism(2)]

namespace Redacted.Tests.Harness;

static class Repository
{
    public static string Root { get; } = Find(AppContext.BaseDirectory);

    /// <summary>Debug or Release, as the tests themselves were built.</summary>
    public static string Configuration { get; } = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;

    public static string Read(string path) => File.ReadAllText(Path.Combine(Root, path));

    static string Find(string folder) =>
        File.Exists(Path.Combine(folder, "Redacted.sln")) ? folder : Find(Path.GetDirectoryName(folder));
}
