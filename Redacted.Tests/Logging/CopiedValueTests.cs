using AssemblyToProcess;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.HttpLogging;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NLog.Extensions.Logging;
using Serilog;
using Serilog.Exceptions;
using Serilog.Exceptions.Core;
using Serilog.Exceptions.EntityFrameworkCore.Destructurers;
using Serilog.Formatting.Compact;

namespace Redacted.Tests.Logging;

/// <summary>Values that a framework has copied out of their objects.</summary>
public class CopiedValueTests
{
    const string AnySecret = "hunter|98765";

    [Test]
    public void The_entries_of_a_failed_save_are_masked([Values] bool withDestructurer)
    {
        using var shop = Shop.Create(null);
        var customer = NewCustomer();
        shop.AddRange(customer, new Safe { Id = 1, Content = "hunter-content" });
        shop.SaveChanges();
        shop.Database.ExecuteSqlRaw("DELETE FROM Customers; DELETE FROM Strongroom");
        (customer.Password, customer.RecoveryAnswer, customer.Locker) = ("hunter-new", "hunter-other", 987650);
        var failure = Assert.Catch<DbUpdateException>(() => shop.SaveChanges());

        var sink = new TextSink(new CompactJsonFormatter());
        var details = new DestructuringOptionsBuilder().WithDefaultDestructurers().WithDestructuringDepth(6);
        using var logger = new LoggerConfiguration()
            .Enrich.WithExceptionDetails(
                withDestructurer ? details.WithDestructurers([new DbUpdateExceptionDestructurer()]) : details
            )
            .WriteTo.Redacted(sinks => sinks.Sink(sink))
            .CreateLogger();
        logger.Error(new InvalidOperationException("-", failure), "-");
        logger.Error(failure, "-");
        Assert.That(sink.ToString(), Does.Contain("visible").And.Not.Match(AnySecret));
    }

    [TestCase("logging.Redact()")]
    [TestCase("Serilog")]
    [TestCase("NLog")]
    public void Sensitive_data_logging_is_masked_where_the_event_names_the_member(string host)
    {
        var output = Logged(host, factory =>
        {
            using var shop = Shop.Create(factory);
            var customer = NewCustomer();
            shop.AddRange(customer, new Safe { Id = 1, Content = "hunter-content" });
            shop.SaveChanges();
            (customer.Password, customer.RecoveryAnswer, customer.Locker) = ("hunter', @p1='x", "hunter-other", 987650);
            customer.Nick = "renamed";
            shop.SaveChanges();
            string[] guesses = ["hunter-a", "hunter-b"];
            var guess = guesses[0];
            Assert.That(
                shop.Customers.Count(each => each.RecoveryAnswer == guess || guesses.Contains(each.Password)),
                Is.Zero
            );
        });
        Assert.That(output, Does.Match("@p\\d='visible'").And.Contain("renamed").And.Not.Match(AnySecret));
    }

    [TestCase("INSERT INTO [dbo].[Customers] ([Nick], [RecoveryAnswer])\nOUTPUT INSERTED.[Id]\nVALUES (@p0, @p1);")]
    [TestCase("MERGE [People] USING (\nVALUES (@p0, @p1, 0)) AS i ([Nick], [RecoveryAnswer], _Position) ON 1=0")]
    [TestCase("UPDATE customers SET nick = @p0, recovery_answer = @p1")]
    [TestCase("SELECT 1 FROM `Customers` AS `c` WHERE `c`.`Nick` LIKE @p0 AND @p1 <> `c`.`RecoveryAnswer`")]
    public void Parameters_are_paired_with_columns_in_other_dialects(string command) =>
        Assert.That(
            Host.Console("simple", logger =>
                Host.Write(
                    logger,
                    new Call("[{parameters}] {commandText}", "@p0='visible', @p1='hunter2' (Size = 7)", command)
                )
            ),
            Does.Contain("[@p0='visible', @p1='***']")
        );

    [Test]
    public async Task Names_from_a_type_are_masked_in_a_raw_body([Values] bool isOptedIn)
    {
        var sink = new TextSink(new CompactJsonFormatter());
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder
            .Logging.ClearProviders()
            .AddSerilog(new LoggerConfiguration().WriteTo.Sink(sink).CreateLogger(), dispose: true)
            .Redact(new() { NamesFrom = isOptedIn ? [typeof(SignUp), typeof(Safe)] : [] });
        builder.Services.AddHttpLogging(logging => logging.LoggingFields = HttpLoggingFields.RequestBody);
        await using (var app = builder.Build())
        {
            app.UseHttpLogging();
            app.MapPost("/", (SignUp signUp) => signUp.Nick);
            await app.StartAsync();
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            const string Body =
                """{"nick":"visible","recoveryAnswer":"two hunter","mmn":"hunter","content":"hunter"}""";
            await client.PostAsync(app.Urls.Single(), new StringContent(Body, null, "application/json"));
            await app.StopAsync();
        }

        Assert.That(sink.ToString(), Does.Contain("visible"));
        Assert.That(sink.ToString().Contains("hunter", StringComparison.Ordinal), Is.Not.EqualTo(isOptedIn));
    }

    static Customer NewCustomer() =>
        new()
        {
            Id = 1,
            Nick = "visible",
            Password = "hunter-pw",
            RecoveryAnswer = "hunter-answer",
            Locker = 987651,
        };

    static string Logged(string host, Action<ILoggerFactory> run)
    {
        void Through(Action<ILoggingBuilder> configure)
        {
            using var factory = LoggerFactory.Create(logging => configure(logging.SetMinimumLevel(LogLevel.Trace)));
            run(factory);
        }

        if (host == "NLog")
        {
            return Host.NLog("${message} ${all-event-properties}", factory =>
                Through(logging => logging.AddProvider(new NLogLoggerProvider(new(), factory)))
            );
        }

        var sink = new TextSink(new RenderedCompactJsonFormatter());
        var configuration = new LoggerConfiguration().MinimumLevel.Verbose();
        _ =
            host == "Serilog"
                ? configuration.WriteTo.Redacted(sinks => sinks.Sink(sink))
                : configuration.WriteTo.Sink(sink);
        using var serilog = configuration.CreateLogger();
        Through(logging => (host == "Serilog" ? logging : logging.Redact()).AddSerilog(serilog));
        return sink.ToString();
    }

    sealed class Safe
    {
        public int Id { get; set; }

        public Secret<string> Content { get; set; }
    }

    sealed class Shop(ILoggerFactory factory) : DbContext
    {
        public DbSet<Customer> Customers => Set<Customer>();

        public static Shop Create(ILoggerFactory factory)
        {
            var shop = new Shop(factory);
            shop.Database.OpenConnection();
            shop.Database.EnsureCreated();
            return shop;
        }

        protected override void OnConfiguring(DbContextOptionsBuilder options) =>
            options
                .UseSqlite("Data Source=:memory:")
                .UseLoggerFactory(factory)
                .EnableSensitiveDataLogging(factory is not null);

        protected override void OnModelCreating(ModelBuilder model) =>
            model
                .Entity<Safe>()
                .ToTable("Strongroom")
                .Property(safe => safe.Content)
                .HasConversion(secret => secret.Reveal("test", "", "", 0), text => Secret.Of(text, null, OnPrint.Mask));
    }
}
