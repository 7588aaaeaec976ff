using System.Text.Json;
using Microsoft.Extensions.Logging;
using NLog;

namespace Redacted.Tests.Logging;

/// <summary>What computes its content when it is read is read only if the host reads it.</summary>
public class LazyValueTests
{
    [Test]
    public void A_provider_that_prints_an_object_leaves_its_lazy_members_alone()
    {
        var job = new Job();
        var output = Host.Console("json", logger => logger.LogInformation("{@X} {Y}", job, (1, job.Steps)));
        Assert.That(output, Does.Contain(nameof(Job)));
        Assert.That(job.Reads, Is.Zero);
    }

    [Test]
    public void A_serializer_gets_the_lazy_members_redacted()
    {
        var job = new Job();
        var redacted = new LogRedactor().RedactValue("X", job);
        Assert.That(job.Reads, Is.Zero);
        Assert.That(
            JsonSerializer.Serialize(redacted),
            Does.Contain("\"Steps\":[\"a\",\"pwd=***\"]").And.Contain("\"Value\":\"pwd=***\"")
        );
    }

    [Test]
    public void An_object_with_lazy_sequences_is_serialized_with_their_items()
    {
        var value = new { Steps = new Job().Steps, Numbers = Enumerable.Range(1, 2).Select(number => -number) };
        var redacted = new LogRedactor().RedactValue("X", value);

        Assert.That(JsonSerializer.Serialize(redacted), Is.EqualTo("""{"Steps":["a","pwd=***"],"Numbers":[-1,-2]}"""));
    }

    [Test]
    public void The_console_runs_no_getter_of_an_ordinary_class()
    {
        var counter = new Counter();
        using var factory = LoggerFactory.Create(logging => logging.AddConsole().Redact());
        factory.CreateLogger("a").LogInformation("{@X}", counter);
        Assert.That(counter.Reads, Is.Zero);
    }

    [Test]
    public void A_scope_that_nothing_prints_keeps_its_sequence()
    {
        var job = new Job();
        Host.Console("simple", logger =>
        {
            using var scope = logger.BeginScope(new Dictionary<string, object> { ["Steps"] = job.Steps });
            logger.LogInformation("-");
        });
        Assert.That(job.Reads, Is.Zero);
    }

    [Test]
    public void An_exceptions_data_keeps_its_sequence()
    {
        var job = new Job();
        new LogRedactor().RedactException(new IOException("pwd=hunter2") { Data = { ["Steps"] = job.Steps } });
        Assert.That(job.Reads, Is.Zero);
    }

    [TestCase("${message}", "-", 0)]
    [TestCase("${scopeproperty:Steps:format=@}", """["a","pwd=***"]""", 1)]
    [TestCase("${event-properties:More:format=@}", """["a","pwd=***"]""", 1)]
    public void NLog_reads_a_propertys_sequence_only_for_a_layout(string layout, string expected, int reads)
    {
        var job = new Job();
        var output = Host.NLog(layout, factory =>
        {
            using var scope = ScopeContext.PushProperty("Steps", job.Steps);
            using var nested = ScopeContext.PushNestedState(job.Steps);
            factory.GetLogger("a").WithProperty("More", job.Steps).Info("-");
        });
        Assert.That(output, Is.EqualTo(expected));
        Assert.That(job.Reads, Is.EqualTo(reads));
    }

    sealed class Job
    {
        public Job() =>
            Result = new Lazy<string>(() =>
            {
                Reads++;
                return "pwd=hunter2";
            });

        public int Reads { get; private set; }

        public Lazy<string> Result { get; }

        public IEnumerable<string> Steps
        {
            get
            {
                Reads++;
                yield return "a";
                yield return "pwd=hunter2";
            }
        }
    }

    sealed class Counter
    {
        public int Reads { get; private set; }

        public int Next => ++Reads;
    }
}
