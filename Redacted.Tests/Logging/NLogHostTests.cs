using System.Collections.Concurrent;
using System.Globalization;
using AssemblyToProcess;
using NLog;
using NLog.Config;
using NLog.Targets;
using Redacted.Tests.Logging.Differential;

namespace Redacted.Tests.Logging;

/// <summary>NLog behaves with us as it does without.</summary>
public class NLogHostTests
{
    [Test]
    public void A_transformation_decides_what_is_written([Values("{@X}", "{X}")] string template) =>
        Assert.That(
            Host.NLog(new NLog.Layouts.JsonLayout { IncludeEventProperties = true }, factory =>
                factory
                    .Setup()
                    .SetupSerialization(serialization =>
                        serialization.RegisterObjectTransformation<Patient>(patient => new { patient.Id })
                    )
                    .GetLogger("a")
                    .Info(template, new Patient(7, "flu", "hunter2"))
            ),
            Is.EqualTo("""{"X":{"Id":7}}""")
        );

    [TestCase("${message}", "System.IO.IOException: pwd=***")]
    [TestCase("${message:withException=true:truncate=32}", "System.IO.IOException: pwd=***\n")]
    public void An_exception_as_the_message_is_printed_as_NLog_prints_it(string layout, string expected)
    {
        var thrown = Assert.Throws<IOException>(() => throw new IOException("pwd=hunter2"));
        var output = Host.NLog(layout, factory => factory.GetLogger("a").Error(thrown));
        Assert.That(output.ReplaceLineEndings("\n").TrimEnd(' '), Is.EqualTo(expected));
    }

    [Test]
    public void A_hidden_member_that_is_null_stays_out() =>
        Assert.That(
            Host.NLog("${message}", factory => factory.GetLogger("a").Info("{@X}", new User(1, "ada", null))),
            Is.EqualTo("""{"Id":1, "Name":"ada"}""")
        );

    [Test]
    public void Two_targets_share_one_reading()
    {
        MemoryTarget[] targets =
        [
            new() { Layout = "${event-properties:X:format=@}" },
            new() { Layout = "${event-properties:X:format=@}" },
        ];
        using var factory = new LogFactory();

        factory
            .Setup()
            .Redact()
            .LoadConfiguration(rules => rules.ForLogger().WriteTo(targets))
            .GetLogger("a")
            .Info("{@X}", Once("pwd=hunter2"));

        Assert.That(targets.Select(target => target.Logs.Single()), Is.All.EqualTo("""["pwd=***"]"""));
    }

    [Test]
    public void Redacted_scopes_keep_their_times()
    {
        const string Layout = "${scopetiming:currentScope=true} ${scopetiming} ${scopenested} ${scopeproperty:Token}";
        var output = Host.NLog(Layout, factory =>
            {
                using var outer = ScopeContext.PushNestedState("outer");
                Thread.Sleep(20);
                using var inner = ScopeContext.PushNestedStateProperties("pwd=hunter2", [new("Token", "hunter2")]);
                Thread.Sleep(20);
                factory.GetLogger("a").Info("-");
            })
            .Split(' ');
        var times = Array.ConvertAll(output[..2], time => double.Parse(time, CultureInfo.InvariantCulture));
        Assert.That(times[0], Is.AtLeast(15));
        Assert.That(times[1], Is.AtLeast(times[0] + 15));
        Assert.That(output[2..], Is.EqualTo(["outer", "pwd=***", "***"]));
    }

    [Test]
    public void A_target_can_be_removed_from_its_rule() => Assert.That(Host.NLog("${message}", factory =>
            {
                factory.GetLogger("a").Info("before");
                var target = factory.Configuration.AllTargets.OfType<MemoryTarget>().Single();
                Assert.That(factory.Configuration.LoggingRules[0].Targets.Remove(target));
                factory.ReconfigExistingLoggers();
                factory.GetLogger("a").Info("after");
            }), Is.EqualTo("before"));

    [Test]
    public void An_event_before_the_set_up_changes_nothing_after_it()
    {
        var target = new MemoryTarget { Layout = "${message}|${all-event-properties}" };
        using var factory = new LogFactory();
        var logger = factory.Setup().LoadConfiguration(rules => rules.ForLogger().WriteTo(target)).GetLogger("a");
        logger.Info("{@X} {Y}", new object(), 1);
        logger.Info("{@X}", new object());
        factory.Setup().Redact();

        var metered = new Metered();
        logger.Info("{@X}", metered);
        logger.Info("{X} {@Y}", Once("a"), new { Items = Once("b") });
        Assert.That(metered.Reads, Is.Zero);
        Assert.That(target.Logs[2], Does.StartWith("""{"Reads":0, "Reading":"***"}|"""));
        Assert.That(target.Logs[3], Does.StartWith("""a {"Items":["b"]}|X=a,"""));
    }

    [Test]
    public void A_computed_member_of_an_exception_is_judged()
    {
        var output = Host.NLog("${exception:format=@}", factory =>
            factory.GetLogger("a").Error(new Refused("hunter2"), "-")
        );
        Assert.That(output, Does.Contain("\"Password\":\"***\"").And.Contain("visible").And.Not.Contain("hunter"));
    }

    /// <summary>One thread is between two loggers of its round when another sets a new configuration.</summary>
    [Test]
    public async Task A_reload_during_a_reconfiguration_writes_nothing_raw()
    {
        using var factory = new LogFactory();
        var target = new MemoryTarget { Layout = "${message}" };
        factory.Setup().Redact().LoadConfiguration(rules => rules.ForLogger().WriteTo(new MemoryTarget()));
        var (first, second) = (factory.GetLogger("first"), factory.GetLogger("second"));
        using var isActivating = new ManualResetEventSlim();
        using var hasLogged = new ManualResetEventSlim();

        var configuration = new LoggingConfiguration(factory);

        // NLog starts the last rule's target first, so ours is ready while the reload pauses.
        configuration.AddRule(LogLevel.Fatal, LogLevel.Fatal, new Pausing(isActivating, hasLogged));
        configuration.AddRuleForAllLevels(target);
        Task reload = null;
        var reconfiguring = Environment.CurrentManagedThreadId;
        first.LoggerReconfigured += (_, _) =>
        {
            if (Environment.CurrentManagedThreadId == reconfiguring)
            {
                reload = Task.Run(() => factory.Configuration = configuration);
                isActivating.Wait(300);
            }
        };
        factory.ReconfigExistingLoggers();
        second.Info("{Password}", "hunter2");
        hasLogged.Set();
        await reload;

        second.Info("{Password}", "hunter2");
        Assert.That(target.Logs, Is.Not.Empty.And.All.EqualTo("***"));
    }

    static IEnumerable<string> Once(string item)
    {
        var queue = new ConcurrentQueue<string>([item]);
        IEnumerable<string> Drain()
        {
            while (queue.TryDequeue(out var next))
            {
                yield return next;
            }
        }

        return Drain();
    }

    sealed class Refused(string given) : Exception("visible")
    {
        public string Password => given;
    }

    sealed class Pausing(ManualResetEventSlim isActivating, ManualResetEventSlim goOn) : Target
    {
        protected override void InitializeTarget()
        {
            isActivating.Set();
            goOn.Wait(2000);
        }
    }
}
