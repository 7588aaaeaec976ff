namespace Redacted.Benchmarks.Survey;

/// <summary>
/// Weaves published assemblies, prints the counts, and lists every finding in <c>artifacts/survey</c>.
/// </summary>
static class SurveyCommand
{
    const int SampleSize = 50;

    static readonly (string Title, Func<WovenAssembly, List<string>> Lines)[] Columns =
    [
        ("named", woven => woven.Named),
        ("derived", woven => woven.Derived),
        ("printing", woven => woven.MaskedPrinting),
        ("calls", woven => woven.MaskedCalls),
        ("warnings", woven => woven.Warnings),
        ("errors", woven => woven.Errors),
        ("faults", woven => woven.JitFaults),
    ];

    public static int Run(string[] names)
    {
        var folder = Directory.CreateDirectory("artifacts/survey").FullName;
        var all = new List<WovenAssembly>();
        PrintRow("", Columns.Select(column => column.Title));
        foreach (var package in names.DefaultIfEmpty("clients").SelectMany(SurveySets.PackagesOf))
        {
            using var published = new PublishedAssembly(package);
            var woven = new WovenAssembly(published.Location, published.References, folder);
            all.Add(woven);
            PrintRow(woven.Name, Columns.Select(column => $"{column.Lines(woven).Count}"));
        }

        PrintRow("Total", Columns.Select(column => $"{all.Sum(woven => column.Lines(woven).Count)}"));
        Console.WriteLine($"The JIT compiled {all.Sum(woven => woven.Compiled)} rewritten methods.");
        foreach (var (title, lines) in Columns)
        {
            var found = all.SelectMany(lines).ToArray();
            File.WriteAllLines(Path.Combine(folder, $"{title}.txt"), found);
            new Random(1).Shuffle(found);
            File.WriteAllLines(Path.Combine(folder, $"{title}-sample.txt"), found.Take(SampleSize));
        }

        return all.Exists(woven => woven.JitFaults.Count > 0) ? 1 : 0;
    }

    static void PrintRow(string name, IEnumerable<string> cells) =>
        Console.WriteLine(name.PadRight(28) + string.Concat(cells.Select(cell => cell.PadLeft(10))));
}
