using System.Text;
using AssemblyToProcess;
using Autofac;
using Autofac.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using Serilog;
using Serilog.Formatting.Compact;
using ZLogger;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace Redacted.Tests.Logging;

/// <summary>The hosts as people set them up: each is covered, or the start fails with the fix.</summary>
public class SetUpTests
{
    static readonly User Marked = new(1, "ada", "hunter2");

    [Test]
    public void Autofac_takes_our_services()
    {
        var output = new Lines();
        var builder = new ContainerBuilder();
        builder.Populate(new ServiceCollection().AddLogging(logging => logging.AddProvider(output).Redact()));
        using var container = builder.Build();

        container.Resolve<ILogger<Call>>().LogError("{Password}", "hunter2");

        Assert.That(output.Text, Is.EqualTo("***"));
    }

    [Test]
    public void A_test_can_put_in_the_null_factory()
    {
        using var services = new ServiceCollection()
            .AddLogging(logging => logging.Redact())
            .AddSingleton<ILoggerFactory>(NullLoggerFactory.Instance)
            .BuildServiceProvider();

        Assert.That(services.GetRequiredService<ILogger<Call>>().IsEnabled(LogLevel.Error), Is.False);
    }

    [Test]
    public void A_decorator_can_wrap_our_factory()
    {
        var output = new Lines();
        using var services = new ServiceCollection()
            .AddLogging(logging => logging.AddProvider(output).Redact())
            .Decorate<ILoggerFactory, Decorator>()
            .BuildServiceProvider();

        services.GetRequiredService<ILogger<Call>>().LogError("{Password}", "hunter2");

        Assert.That(services.GetRequiredService<ILoggerFactory>(), Is.InstanceOf<Decorator>());
        Assert.That(output.Text, Is.EqualTo("***"));
    }

    [Test]
    public void A_factory_that_is_added_to_a_copy_of_the_services_fails_the_start([Values] bool isSerilogs)
    {
        IServiceCollection copy = new ServiceCollection();
        foreach (var service in new ServiceCollection().AddLogging(logging => logging.Redact()))
        {
            copy.Add(service);
        }

        using var serilog = new LoggerConfiguration().CreateLogger();
        _ = isSerilogs ? copy.AddSerilog(serilog) : copy.AddLogging(logging => logging.EnableEnrichment());
        using var services = copy.BuildServiceProvider();

        Assert.That(
            services.GetRequiredService<ILogger<Call>>,
            Throws.InstanceOf<OptionsValidationException>().With.Message.Contains("Call Redact() after it")
        );
    }

    [Test]
    public void The_providers_that_Serilog_writes_to_are_covered([Values] bool hasOnlyASink)
    {
        var output = new Lines();
        using var services = new ServiceCollection()
            .AddLogging(logging => logging.AddProvider(output))
            .AddSerilog(
                serilog => _ = hasOnlyASink ? serilog.WriteTo.Redacted(_ => { }) : serilog.Destructure.Redacted(),
                preserveStaticLogger: true,
                writeToProviders: true
            )
            .BuildServiceProvider();

        services
            .GetRequiredService<ILogger<Call>>()
            .LogError("{Password} pwd={Value} for {@User}", "hunter2", "hunter2", Marked);

        Assert.That(output.Text, Does.Contain("ada").And.Not.Contain("hunter"));
    }

    [Test]
    public void Serilog_cannot_write_to_the_providers_past_logging_Redact()
    {
        using var services = new ServiceCollection()
            .AddSerilog(_ => { }, preserveStaticLogger: true, writeToProviders: true)
            .AddLogging(logging => logging.AddProvider(new Lines()).Redact())
            .BuildServiceProvider();

        Assert.That(
            services.GetRequiredService<ILoggerFactory>,
            Throws.InvalidOperationException.With.Message.Contains("add Destructure.Redacted()")
        );
    }

    [Test]
    public void A_bootstrap_loggers_rules_apply_behind_logging_Redact()
    {
        var sink = new TextSink(new CompactJsonFormatter());
        using var serilog = new LoggerConfiguration()
            .Destructure.ByTransforming<Database>(database => new { database.Host })
            .WriteTo.Sink(sink)
            .CreateBootstrapLogger();
        using var factory = LoggerFactory.Create(logging => logging.AddSerilog(serilog).Redact());

        Host.Write(
            factory.CreateLogger("a"),
            new Call(
                "{@X} {@Y}",
                new Database("db", "hunter2"),
                new[,]
                {
                    { "a" },
                    { "pwd=hunter2" },
                }
            )
        );

        Assert.That(
            sink.ToString(),
            Does.Contain(
                """
                "X":{"Host":"db"},"Y":[["a"],["pwd=***"]]
                """
            )
        );
    }

    [Test]
    public void What_a_sub_logger_adds_inside_our_sink_is_redacted_once()
    {
        var sink = new TextSink(new CompactJsonFormatter());
        using var logger = new LoggerConfiguration()
            .WriteTo.Redacted(
                sinks =>
                    sinks.Logger(inner =>
                        inner
                            .Enrich.WithProperty("ApiKey", "hunter2")
                            .Enrich.WithProperty("User", Marked, true)
                            .WriteTo.Sink(sink)
                    ),
                new() { ReplaceByName = (_, value) => $"[{value.ToString().Length}]" }
            )
            .CreateLogger();

        logger.Information("{Token}", "hunter22");

        Assert.That(sink.ToString(), Does.Contain("\"Token\":\"[8]\",\"ApiKey\":\"[7]\"").And.Not.Contain("hunter"));
    }

    [Test]
    public void A_long_list_is_cut_only_for_the_sinks_inside_ours([Values("{X}", "{@X}")] string template)
    {
        TextSink inside = new(new CompactJsonFormatter()),
            outside = new(new CompactJsonFormatter());
        using var logger = new LoggerConfiguration()
            .Destructure.Redacted()
            .WriteTo.Redacted(sinks => sinks.Sink(inside))
            .WriteTo.Sink(outside)
            .CreateLogger();

        logger.Information(
            template,
            Enumerable
                .Range(1, 5000)
                .Select(number => new
                {
                    Id = number,
                    A = 1,
                    B = 2,
                })
                .ToList()
        );

        Assert.That(outside.ToString(), Does.Contain("5000,").And.Not.Contain("[too many]"));
        Assert.That(inside.ToString(), Does.Contain("[too many]").And.Not.Contain("5000,"));
    }

    [Test]
    public void ZLogger_keeps_its_fields()
    {
        static string Written(bool redacts, Action<ILogger> write)
        {
            var stream = new MemoryStream();
            using (
                var factory = LoggerFactory.Create(logging =>
                    (redacts ? logging.Redact() : logging).AddZLoggerStream(stream, options =>
                        options.UseJsonFormatter(json =>
                            json.IncludeProperties = IncludeProperties.Message | IncludeProperties.ParameterKeyValues
                        )
                    )
                )
            )
            {
                write(factory.CreateLogger("a"));
            }

            return Encoding.UTF8.GetString(stream.ToArray()).Trim();
        }

        var (count, name, password, user, items) = (3, "ada", "hunter2", Marked, new List<string> { "a" });
        void WriteClean(ILogger logger) => logger.ZLogInformation($"{count} for {name}");
        void WriteList(ILogger logger) => logger.ZLogInformation($"{count} of {items}");

        Assert.That(Written(true, WriteClean), Does.Contain("\"count\":3").And.EqualTo(Written(false, WriteClean)));
        Assert.That(Written(true, WriteList), Is.EqualTo(Written(false, WriteList)));
        Assert.That(
            Written(true, logger => logger.ZLogInformation($"{count} with {password} as {user}")),
            Does.EndWith(
                    """
                    "count":3,"password":"***","user":{"Id":1,"Name":"ada","Password":"***"}}
                    """
                )
                .And.Contain("3 with *** as User")
                .And.Not.Contain("hunter")
        );
    }

    sealed class Decorator(ILoggerFactory inner) : ILoggerFactory
    {
        public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

        public ILogger CreateLogger(string categoryName) => inner.CreateLogger(categoryName);

        public void Dispose() { }
    }

    sealed class Lines : ILoggerProvider, ILogger
    {
        public string Text { get; private set; } = "";

        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable BeginScope<TState>(TState state) => null;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> formatter
        ) => Text += formatter(state, exception);

        public void Dispose() { }
    }
}
