namespace Redacted.Tests.Logging.Differential;

/// <summary>Seeded objects, states, formatters and settings, logged with us and without.</summary>
public class DifferentialTests
{
    static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("REDACTED_SEEDS"), out var seeds)
        ? seeds
        : 100;

    static IEnumerable<string> Hosts => RandomHosts.All.Keys;

    [TestCaseSource(nameof(Hosts))]
    public void With_nothing_to_hide_our_output_is_the_hosts(string host)
    {
        using var all = Assert.EnterMultipleScope();
        for (var seed = 0; seed < Seeds; seed++)
        {
            var (ours, theirs) = Write(host, seed, withSecrets: false);
            Assert.That(ours, Is.EqualTo(theirs), $"Seed {seed}");
        }
    }

    [TestCaseSource(nameof(Hosts))]
    public void Our_output_is_the_hosts_without_the_secrets(string host)
    {
        var leaks = 0;
        using var all = Assert.EnterMultipleScope();
        for (var seed = 0; seed < Seeds; seed++)
        {
            var (ours, theirs) = Write(host, seed, withSecrets: true);
            Assert.That(ours, Does.Not.Contain("hunter").And.Not.Contain("987654321"), $"Seed {seed}");
            Output.OnlyTakesAway(ours, theirs, $"Seed {seed}");
            leaks += theirs.Contains("hunter", StringComparison.Ordinal) ? 1 : 0;
        }

        Assert.That(leaks, Is.GreaterThan(Seeds / 4), "Without us, the host must print secrets.");
    }

    static (string Ours, string Theirs) Write(string host, int seed, bool withSecrets)
    {
        var write = RandomHosts.All[host];
        return (
            write(new RandomHosts(~seed, redacts: true), new RandomValues(seed, withSecrets).Call()),
            write(new RandomHosts(~seed, redacts: false), new RandomValues(seed, withSecrets).Call())
        );
    }
}
