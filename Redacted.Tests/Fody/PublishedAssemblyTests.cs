namespace Redacted.Tests.Fody;

/// <summary>Keeps the survey's counts for two of its assemblies from growing back.</summary>
[Category("Slow")]
public class PublishedAssemblyTests
{
    [TestCase("Npgsql", "NpgsqlConnectionStringBuilder.Password", 12)]
    [TestCase("MySqlConnector", "MySqlConnectionStringBuilder.Password", 12)]
    public void Code_that_uses_secrets_has_few_derived_members(string name, string secret, int mostDerived)
    {
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        var assembly = new Compiled(Path.Combine(AppContext.BaseDirectory, name + ".dll"), references, []);
        var woven = assembly.Weave("<Redacted CommonNames='Hide' Report='report.txt'/>");
        var report = File.ReadAllLines(Path.Combine(woven.Folder, "report.txt"));
        Assert.That(report, Has.Some.StartsWith($"{name}.{secret}: mask"));
        Assert.That(DerivedByName(report), Has.Count.InRange(1, mostDerived));

        // The builder's inherited ToString() is its connection string, which a guess must leave as it is.
        Assert.That(
            woven.Messages.Single().Text,
            Does.StartWith("RED030").And.Contain("DbConnectionStringBuilder.ToString")
        );
    }

    // The report repeats an inherited member for each subclass.
    static HashSet<string> DerivedByName(string[] report) =>
        [.. report.Where(line => line.Contains("(derived from")).Select(line => line.Split(": ")[0].Split('.')[^1])];
}
