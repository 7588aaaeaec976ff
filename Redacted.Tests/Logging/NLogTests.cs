using AssemblyToProcess;
using NLog;
using NLog.Config;
using NLog.Targets;

namespace Redacted.Tests.Logging;

public class NLogTests
{
    const string Xml =
        "<nlog><targets async='true'>"
        + "<target name='m' type='Memory' layout='${message} ${scopeproperty:Token}' />"
        + "</targets><rules><logger name='*' writeTo='m' /></rules></nlog>";

    static readonly Database Database = new("db", "hunter2");

    [Test]
    public void It_works_after_loading_and_survives_reloads_and_new_rules()
    {
        using var factory = new LogFactory();
        var logger = factory.Setup().LoadConfigurationFromXml(Xml).GetLogger("a");
        logger.Info("{@X}", Database with { Pw = "" });
        string Last(string target = "m")
        {
            using (ScopeContext.PushProperty("Token", "hunter2"))
            {
                logger.Info("{@X} {Password}", Database, "hunter2");
                Assert.That(ScopeContext.TryGetProperty("Token", out var own) ? own : null, Is.EqualTo("hunter2"));
            }

            factory.Flush();
            return factory.Configuration.FindTargetByName<MemoryTarget>(target).Logs[^1];
        }

        const string Expected = """{"Host":"db", "Pw":"***", "Connection":"***"} *** ***""";
        factory.Setup().Redact();
        Assert.That(Last(), Is.EqualTo(Expected));
        factory.Setup().LoadConfigurationFromXml(Xml);
        Assert.That(Last(), Is.EqualTo(Expected));
        factory
            .Setup()
            .LoadConfiguration(rules =>
                rules.ForLogger().WriteTo(new MemoryTarget("new") { Layout = "${message} ${scopeproperty:Token}" })
            );
        Assert.That(Last("new"), Is.EqualTo(Expected));
    }

    [Test]
    public void An_older_logger_writes_nothing_raw_during_a_reload()
    {
        using var factory = new LogFactory();
        var (logger, target) = (factory.GetLogger("a"), new MemoryTarget { Layout = "${message}" });
        factory.Setup().Redact();

        // As another thread might, at the moment when this logger has its new rules.
        logger.LoggerReconfigured += (_, _) => logger.Info("{Password}", "hunter2");
        var configuration = new LoggingConfiguration(factory);
        configuration.AddRuleForAllLevels(target);
        factory.Configuration = configuration;
        Assert.That(target.Logs, Is.Not.Empty.And.All.EqualTo("***"));
    }

    [Test]
    public void Every_way_to_pass_a_value_is_covered_and_the_call_site_stays() =>
        Assert.That(
            Host.NLog(
                    "${callsite:className=false}|${message}|"
                        + "${all-event-properties:format=[key]=[value]}|${scopenested}",
                    factory =>
                    {
                        var logger = factory.GetLogger("a");
                        logger.Info("pwd={1} {0:00} {2}", 1, "hunter2", Database);
                        logger.Info(new { Password = "two hunter2" });
                        logger.WithProperty("ApiKey", "hunter2").Info("{A} {A} {$B}", 1, "token=hunter2", 2);
                        using (logger.PushScopeNested("outer"))
                        using (logger.PushScopeNested("token=hunter2"))
                        {
                            logger.ForInfoEvent().Message("{{plain}}").Property("Db", Database).Log();
                        }
                    }
                )
                .Replace(nameof(Every_way_to_pass_a_value_is_covered_and_the_call_site_stays), "here")
                .Split('\n'),
            Is.EqualTo([
                "here|pwd=*** 01 Database { Host = db, Pw = ***, Connection = *** }||",
                "here|{ Password = *** }||",
                "here|1 token=*** \"2\"|A=1, A_1=token=***, B=2, ApiKey=***|",
                "here|{{plain}}|Db=Database { Host = db, Pw = ***, Connection = *** }|outer token=***",
            ])
        );

    [Test]
    public void A_sequence_that_can_be_read_once_keeps_its_items()
    {
        using var queue = new System.Collections.Concurrent.BlockingCollection<string> { "a", "token=hunter2" };
        queue.CompleteAdding();
        Assert.That(
            Host.NLog("${message}", factory => factory.GetLogger("a").Info("{X}", queue.GetConsumingEnumerable())),
            Is.EqualTo("a, token=***")
        );
    }

    [Test]
    public void A_value_takes_its_neighbours_name_outside_the_message_too() =>
        Assert.That(Host.NLog("${event-properties:Value} ${scopeproperty:Value}", factory =>
            {
                using var scope = ScopeContext.PushProperties(
                    new Dictionary<string, object> { ["Name"] = "Cookie", ["Value"] = "hunter2" }
                );
                factory
                    .GetLogger("a")
                    .ForInfoEvent()
                    .Message("-")
                    .Property("Key", "ApiKey")
                    .Property("Value", "hunter2")
                    .Log();
            }), Is.EqualTo("*** ***"));

    [Test]
    public void The_text_of_an_exceptions_own_property_is_judged() =>
        Assert.That(
            Host.NLog("${exception:format=message,properties}", factory =>
                factory.GetLogger("a").Error(new Unreachable(), "-")
            ),
            Does.Contain("visible").And.Not.Contain("hunter2")
        );

    [Test]
    public void JsonLayout_gets_structure_even_without_the_at_sign() =>
        Assert.That(
            Host.NLog(Host.NLogJson(), factory =>
                factory.GetLogger("a").Info("{X} {N}", new Account { Owner = "ada", Key = "hunter2" }, 5)
            ),
            Is.EqualTo("""{"message":"ada:*** 5","X":{"Owner":"ada","Key":"***"},"N":5}""")
        );

    sealed class Unreachable() : Exception("visible")
    {
        public UriBuilder Address { get; } = new("http://a:hunter2@b");
    }
}
