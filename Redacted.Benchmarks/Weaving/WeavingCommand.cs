using Redacted.Benchmarks.Survey;

namespace Redacted.Benchmarks.Weaving;

/// <summary>
/// Times Fody's task with our weaver and with a baseline, by turns, and prints the median of the pairs' ratios.
/// </summary>
static class WeavingCommand
{
    const int Pairs = 7;

    const string ReadEveryBody = """
        foreach (var type in ModuleDefinition.GetTypes())
            foreach (var method in type.Methods)
                _ = method.Body;
        """;

    public static int Run()
    {
        using var records = Subject.OfRecords(5000);
        using var published = new PublishedAssembly(SurveySets.Npgsql);
        Compare(
            "5,000 records, against an idle weaver",
            new FodyTask(records.Folder, records.Assembly, records.References),
            "<Redacted/>",
            records.Weaver("Idle", "")
        );
        Compare(
            "Npgsql, against a weaver that reads every method body",
            new FodyTask(published.Folder, published.Location, published.References),
            "<Redacted CommonNames='Hide'/>",
            records.Weaver("Reader", ReadEveryBody)
        );
        return 0;
    }

    static void Compare(string title, FodyTask task, string configuration, string baseline)
    {
        var ratios = new List<double>();
        for (var pair = 0; pair < Pairs; pair++)
        {
            var theirs = task.Run(baseline, $"<{Path.GetFileName(baseline).Split('.')[0]}/>");
            var ours = task.Run(typeof(Fody.ModuleWeaver).Assembly.Location, configuration);
            ratios.Add(ours / theirs);
            Console.WriteLine($"  {ours.TotalMilliseconds:F0} ms against {theirs.TotalMilliseconds:F0} ms");
        }

        ratios.Sort();
        Console.WriteLine($"{title}: {ratios[Pairs / 2]:F2} times, from {ratios[0]:F2} to {ratios[^1]:F2}");
    }
}
