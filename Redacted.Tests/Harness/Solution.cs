using Microsoft.Extensions.Logging;

namespace Redacted.Tests.Harness;

/// <summary>Projects that are compiled and woven one after the other, as a layered solution is.</summary>
sealed class Solution(bool release = false, bool weaves = true, string config = "<Redacted/>")
{
    const string Usings = "global using Microsoft.Extensions.Logging;\n";

    /// <summary>What the programs write to. It knows nothing of Redacted.</summary>
    static readonly Lazy<Compiled> Outputs = new(() =>
        new Snippet(
            Usings
                + """
                public static class Seen
                {
                    public static readonly List<string> Lines = [], Results = [];
                    public static readonly ILogger Log = new Logger();
                    public static bool Yes => Lines is not null;
                    public static void Send(object value) => Results.Add($"{value}");
                }
                class Logger : ILogger
                {
                    public bool IsEnabled(LogLevel level) => true;
                    public IDisposable BeginScope<T>(T state) => null;
                    public void Log<T>(LogLevel level, EventId id, T state, Exception error, Func<T, Exception, string> format) =>
                        Seen.Lines.Add(format(state, error));
                }
                """
        )
        {
            Using = [typeof(ILogger)],
        }.Compile()
    );

    public List<Message> Messages { get; } = [];

    /// <summary>Adds a project. One with a <c>Main</c> is a program.</summary>
    public Compiled Add(string source, params Compiled[] references)
    {
        var snippet = new Snippet(Usings + source)
        {
            Release = release,
            IsProgram = source.Contains("void Main("),
            Using = [typeof(ILogger)],
            Libraries =
            [
                .. references
                    .SelectMany(reference => reference.Libraries.Append(reference))
                    .Append(Outputs.Value)
                    .Distinct(),
            ],
        };
        var project = weaves ? snippet.Compile().Weave(config) : snippet.Compile();
        Messages.AddRange(project.Messages);
        return project;
    }

    /// <summary>Runs each method of <c>Program</c> whose name starts with "Case", in the order of their names.</summary>
    /// <returns>For each, its log lines and its other results, among them what it throws.</returns>
    public static List<(string Logged, string Results)> Run(Compiled program)
    {
        var assembly = program.Load();
        var seen = System
            .Runtime.Loader.AssemblyLoadContext.GetLoadContext(assembly)
            .Assemblies.Select(loaded => loaded.GetType("Seen"))
            .First(type => type is not null);
        var lines = (List<string>)seen.GetField("Lines").GetValue(null);
        var results = (List<string>)seen.GetField("Results").GetValue(null);
        var cases = assembly
            .GetType("Program")
            .GetMethods()
            .Where(method => method.Name.StartsWith("Case", StringComparison.Ordinal));
        return
        [
            .. cases
                .OrderBy(method => method.Name, StringComparer.Ordinal)
                .Select(method =>
                {
                    lines.Clear();
                    results.Clear();
                    try
                    {
                        Task.Run(() => method.Invoke(null, null) as Task ?? Task.CompletedTask).Wait();
                    }
                    catch (AggregateException thrown)
                    {
                        results.Add($"threw {thrown.GetBaseException().GetType()}");
                    }

                    return (string.Join(" | ", lines), string.Join(" | ", results));
                }),
        ];
    }
}
