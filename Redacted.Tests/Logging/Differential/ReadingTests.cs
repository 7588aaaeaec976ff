using System.Collections.Concurrent;
using AssemblyToProcess;

namespace Redacted.Tests.Logging.Differential;

/// <summary>What the host writes is what we judged: each value is read once, and only if the host would read it.</summary>
public class ReadingTests
{
    const int Seeds = 60;

    static readonly User Marked = new(1, "ada", "hunter2");

    // A formatter of the caller's own has read the values before we see them.
    static IEnumerable<string> Hosts => RandomHosts.All.Keys.Where(host => !host.Contains("formatter of its own"));

    [TestCaseSource(nameof(Hosts))]
    public void Nothing_is_read_more_often_than_without_us(string host)
    {
        var reads = 0;
        using var all = Assert.EnterMultipleScope();
        for (var seed = 0; seed < Seeds; seed++)
        {
            var ours = Count(host, seed, redacts: true);
            var theirs = Count(host, seed, redacts: false);
            reads += theirs.Values.Sum();
            foreach (var (what, count) in ours)
            {
                Assert.That(count, Is.AtMost(theirs.GetValueOrDefault(what)), $"Seed {seed}: {what}");
            }
        }

        Assert.That(reads, Is.GreaterThan(Seeds / 2), "The host must read the probes.");
    }

    [TestCaseSource(nameof(Hosts))]
    public void A_getter_that_gives_a_secret_the_second_time_does_not_print_it(string host)
    {
        using var all = Assert.EnterMultipleScope();
        for (var seed = 0; seed < Seeds; seed++)
        {
            var call = new Call(seed % 2 == 0 ? "{@X} {N}" : "{X} {N}", new Flip(seed % 3), 1)
            {
                Scope = ("Area", new Flip(seed % 3)),
            };

            Assert.That(
                RandomHosts.All[host](new RandomHosts(seed, redacts: true), call),
                Does.Not.Contain("hunter"),
                $"Seed {seed}"
            );
        }
    }

    [TestCaseSource(nameof(Hosts))]
    public async Task An_object_that_another_thread_changes_prints_no_secret(string host)
    {
        var session = new Session();
        using var stop = new CancellationTokenSource();
        var changing = Task.Factory.StartNew(
            () =>
            {
                for (var i = 0; !stop.IsCancellationRequested; i++)
                {
                    var isSet = i % 2 == 0;
                    (session.Job, session.Note, session.Items[0]) = isSet
                        ? (Marked, "pwd=hunter2", Marked)
                        : (null, "-", null);
                }
            },
            TaskCreationOptions.LongRunning
        );

        var outputs = Enumerable
            .Range(0, 200)
            .Select(seed =>
                RandomHosts.All[host](
                    new RandomHosts(seed, redacts: true),
                    new Call(seed % 2 == 0 ? "{@X} {N}" : "{X} {N}", session, 1)
                )
            )
            .ToList();
        await stop.CancelAsync();
        await changing;

        Assert.That(outputs, Has.None.Contains("hunter"));
    }

    static ConcurrentDictionary<string, int> Count(string host, int seed, bool redacts)
    {
        var counts = new ConcurrentDictionary<string, int>();
        var random = new Random(seed);
        object Make(string name) => new Probes(counts, random).Make(name, depth: 0);

        var call = new Call(random.GetItems(["{@X} {Y}", "{X} {@Y}", "{$X} {Y}"], 1)[0], Make("X"), Make("Y"))
        {
            Scope = random.Next(3) == 0 ? ("Area", Make("Area")) : null,
            Exception = random.Next(3) == 0 ? new Refusal(counts, random.Next(2) == 0 ? "-" : "pwd=hunter2") : null,
        };
        RandomHosts.All[host](new RandomHosts(~seed, redacts), call);
        return counts;
    }

    static T Note<T>(ConcurrentDictionary<string, int> counts, string what, T result)
    {
        counts.AddOrUpdate(what, 1, (_, count) => count + 1);
        return result;
    }

    sealed class Probes(ConcurrentDictionary<string, int> counts, Random random)
    {
        public object Make(string name, int depth) =>
            random.Next(depth > 2 ? 2 : 7) switch
            {
                0 => Marked,
                1 => "text",
                2 => new Computing(counts, name, Make($"{name}.Inner", depth + 1)),
                3 => Items(name, Make($"{name}[0]", depth + 1)),
                4 => new Note("-", Make($"{name}.Attachment", depth + 1)),
                5 => new List<object> { Make($"{name}[0]", depth + 1) },
                _ => new { Query = Items(name, Marked).AsQueryable().Select(item => item) as IEnumerable<object> },
            };

        IEnumerable<object> Items(string name, object item)
        {
            yield return Note(counts, $"{name} is listed", item);
        }
    }

    sealed class Computing(ConcurrentDictionary<string, int> counts, string name, object inner)
    {
        public object Inner => Note(counts, $"{name}.Inner", inner);

        public string Label => Note(counts, $"{name}.Label", "label");

        public override string ToString() => Note(counts, $"{name}.ToString()", "computing");
    }

    sealed class Refusal(ConcurrentDictionary<string, int> counts, string message) : Exception(message)
    {
        public string Body => Note(counts, "Body", "body");
    }

    sealed class Flip(int cleanReads)
    {
        int reads;
        int prints;

        public User Job => reads++ < cleanReads ? null : Marked;

        public override string ToString() => prints++ < cleanReads ? "-" : "pwd=hunter2";
    }

    sealed record Session
    {
        public User Job { get; set; }

        public string Note { get; set; }

        public User[] Items { get; } = new User[1];
    }
}
