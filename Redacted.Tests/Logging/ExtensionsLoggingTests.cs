using AssemblyToProcess;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Redacted.Tests.Logging;

public partial class ExtensionsLoggingTests
{
    [Test]
    public void What_has_nothing_to_hide_passes_through_as_it_is()
    {
        var provider = new Recorder();
        using var factory = LoggerFactory.Create(logging => logging.Redact().AddProvider(provider));
        var (logger, failure, scope) = (
            factory.CreateLogger("a"),
            new IOException("disk full"),
            new Dictionary<string, object> { ["Id"] = 1 }
        );
        var (order, items) = (new Order(7, "book"), new List<int> { 1 });
        using (logger.BeginScope(scope))
        {
            logger.LogError(failure, "{Order} {Items} {Count:000}", order, items, 3);
        }

        Assert.That(provider.Seen[0], Is.SameAs(scope));
        Assert.That(provider.Seen[1].GetType().Name, Is.EqualTo("FormattedLogValues"));
        Assert.That(provider.Seen[2..], Is.EqualTo(new object[] { failure, "Order { Id = 7, Item = book } 1 003" }));
    }

    [Test]
    public void A_redacted_event_keeps_its_formats_and_its_numbers() =>
        Assert.That(
            Host.Console("json", logger =>
                logger.LogInformation(
                    "{{{Count:000}}} [{Token,5}] {None} {Items}",
                    3,
                    "x",
                    null,
                    new List<int> { 1, 2 }
                )
            ),
            Does.Contain("""{003} [  ***] (null) 1, 2""").And.Contain("\"Count\":3,\"Token\":\"***\"")
        );

    [Test]
    public void Filters_by_provider_and_category_keep_working_for_providers_added_at_any_time()
    {
        Recorder before = new(),
            after = new Other(),
            late = new();
        using var factory = LoggerFactory.Create(logging =>
            logging.AddProvider(before).Redact().Redact().AddProvider(after).AddFilter<Other>("noisy", LogLevel.Error)
        );
        factory.AddProvider(late);
        factory.CreateLogger("noisy").LogInformation("a {Token}", "hunter2");
        factory.CreateLogger("quiet").LogInformation("b {Token}", "hunter2");
        Assert.That(
            new[] { before, after, late }.Select(provider => string.Join(',', provider.Seen.OfType<string>())),
            Is.EqualTo(["a ***,b ***", "b ***", "a ***,b ***"])
        );
    }

    [Test]
    public void Generated_methods_are_covered_and_a_disabled_level_allocates_nothing()
    {
        var output = Host.Console("json", logger =>
        {
            SignedIn(logger, LogLevel.Warning, new Database("visible", "hunter2"), "hunter2");
            Func<int, Exception, string> format = (_, _) => "";
            logger.Log(LogLevel.Trace, default, 1, null, format);
            var before = GC.GetAllocatedBytesForCurrentThread();
            logger.Log(LogLevel.Trace, default, 1, null, format);
            Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
        });
        Assert.That(output, Does.Contain("Host = visible").And.Contain("with ***").And.Not.Contain("hunter2"));
    }

    /// <summary>The generator reads the members itself, so here it is the weaver that masks them.</summary>
    [Test]
    public void LogProperties_is_covered([Values] bool withTelemetry)
    {
        var seller = new User(7, "token=hunter2", "hunter2");
        var output = Host.Console(
            "json",
            logger =>
            {
                Log.Paid(
                    logger,
                    new Payment("hunter-1234", "hunter", "hunter", "hunter", 5),
                    new Admin(1, "ada", "hunter2", "root"),
                    new Pin(987654, 3),
                    new Database("db", "hunter2")
                );
                Log.Ordered(logger, new AssemblyToProcess.Order(2, seller with { Name = "hunter" }, seller, [987654]));
            },
            first: logging => _ = withTelemetry ? logging.EnableEnrichment() : null
        );
        Assert.That(output, Does.Not.Contain("hunter").And.Not.Contain("987654"));
        foreach (
            var shown in (string[])
                [
                    "payment.Card\":\"***1234",
                    "payment.Account\":\"***#",
                    "payment.Amount\":5",
                    "digits.Tries\":3",
                    "target.Host\":\"db",
                    "order.Buyer.Id\":\"***",
                    "order.Seller.Id\":7",
                    "order.Number\":2",
                ]
        )
        {
            Assert.That(output, Does.Contain(shown));
        }
    }

    [Test]
    public void A_state_without_a_template_is_redacted_in_its_text_too()
    {
        Dictionary<string, object> state = new() { ["Cookie"] = "hunter2", ["Path"] = "/a" };
        Assert.That(
            Host.Console("simple", logger =>
                logger.Log(LogLevel.Error, 0, state, null, (pairs, _) => $"sent {pairs["Cookie"]}")
            ),
            Does.Contain("sent ***")
        );
        Assert.That(
            Host.Console("simple", logger => logger.Log(LogLevel.Error, 0, state, null, (_, _) => "sent HUNTER2")),
            Does.Contain("sent ***")
        );
        Assert.That(
            Host.Console("simple", logger => logger.Log(LogLevel.Error, 0, state, null, (_, _) => "sent 2retnuh")),
            Does.Contain("***").And.Not.Contain("retnuh").And.Not.Contain("/a")
        );
    }

    [Test]
    public void A_marked_object_that_is_the_state_itself_reaches_no_provider()
    {
        var provider = new Recorder();
        using var factory = LoggerFactory.Create(logging => logging.Redact().AddProvider(provider));
        factory
            .CreateLogger("a")
            .Log(LogLevel.Error, 0, new User(1, "ada", "hunter2"), null, (user, _) => user.ToString());
        Assert.That(provider.Seen[0], Is.Not.InstanceOf<User>());
        Assert.That(provider.Seen[2], Is.EqualTo("User { Id = 1, Name = ada, Password = *** }"));

        factory
            .CreateLogger("a")
            .Log(LogLevel.Error, 0, new List<User> { new(1, "ada", "hunter2") }, null, (users, _) =>
                $"{users.Count} user"
            );
        Assert.That(provider.Seen[3], Is.Not.InstanceOf<List<User>>());
        Assert.That(provider.Seen[5], Is.EqualTo("1 user"));
    }

    [Test]
    public void Logging_as_text_runs_no_getter_of_an_ordinary_class()
    {
        var entity = new Entity();
        Assert.That(Host.Console("json", logger => logger.LogError("{Entity}", entity)), Does.Contain(nameof(Entity)));
        Assert.That(entity.Loads, Is.Zero);
    }

    [Test]
    public void Too_few_arguments_do_not_throw() =>
        Assert.That(
            Host.Console("simple", logger => Host.Write(logger, new Call("{A} {B}", "hunter2"))),
            Does.Contain("*** [threw").And.Not.Contain("hunter2")
        );

    [Test]
    public void A_factory_that_would_bypass_redaction_stops_the_start()
    {
        using var services = new ServiceCollection()
            .AddLogging(logging => logging.Redact().EnableEnrichment())
            .BuildServiceProvider();
        Assert.That(
            services.GetRequiredService<ILoggerFactory>,
            Throws.InstanceOf<OptionsValidationException>().With.Message.Contains("Call Redact() after it")
        );
    }

    [LoggerMessage(Message = "{Target} with {Password}")]
    static partial void SignedIn(ILogger logger, LogLevel level, Database target, string password);

    sealed record Order(int Id, string Item);

    sealed class Entity
    {
        public int Loads { get; private set; }

        public int Related => ++Loads;
    }

    sealed class Other : Recorder;

    class Recorder : ILoggerProvider, ILogger
    {
        public List<object> Seen { get; } = [];

        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable BeginScope<TState>(TState state)
        {
            Seen.Add(state);
            return null;
        }

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> formatter
        ) => Seen.AddRange([state, exception, formatter(state, exception)]);

        public void Dispose() => GC.SuppressFinalize(this);
    }
}
