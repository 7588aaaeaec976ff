using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.HttpLogging;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Redacted.Tests.Logging.Differential;

/// <summary>The frameworks' own events at Trace. Each goes to a console formatter twice, with us and without.</summary>
public partial class RealProducerTests
{
    [Test]
    public async Task ASP_NET_Core_and_HttpClient_lose_only_their_secrets([Values("simple", "json")] string formatter)
    {
        using var tee = new Tee(formatter);
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders().SetMinimumLevel(LogLevel.Trace).AddProvider(tee);
        builder.Services.AddHttpLogging(logging => logging.LoggingFields = HttpLoggingFields.All);
        builder
            .Services.AddHttpClient("self")
            .ConfigurePrimaryHttpMessageHandler(() => new SocketsHttpHandler { UseProxy = false });
        await using (var app = builder.Build())
        {
            app.UseHttpLogging();
            app.MapGet("/orders", () => "none");
            await app.StartAsync();

            var client = app.Services.GetRequiredService<IHttpClientFactory>().CreateClient("self");
            client.DefaultRequestHeaders.Add("Authorization", "Bearer hunter-token");
            client.DefaultRequestHeaders.Add("x-functions-key", "hunter-key");
            await client.GetStringAsync($"{app.Urls.Single()}/orders?page=2&api_key=hunter-query");
            await app.StopAsync();
        }

        var messages = string.Join('\n', tee.Check(atLeast: 20));
        Assert.That(messages, Does.Contain("api_key=*** - - -").And.Not.Contain("(null) (null)"));
        Assert.That(messages, Does.Match(@"Authorization: \*\W+n?\s*x-functions-key: \*"));
    }

    [Test]
    public void EF_Core_loses_only_its_secrets([Values("simple", "json")] string formatter)
    {
        using var tee = new Tee(formatter);
        using var factory = LoggerFactory.Create(logging => logging.SetMinimumLevel(LogLevel.Trace).AddProvider(tee));
        using (var clinic = new Clinic(factory))
        {
            clinic.Database.OpenConnection();
            clinic.Database.EnsureCreated();
            clinic.Add(
                new Visitor
                {
                    Id = 1,
                    Name = "ada",
                    Password = "hunter2",
                }
            );
            clinic.SaveChanges();
            Assert.That(clinic.Set<Visitor>().Count(visitor => visitor.Name == "ada"), Is.EqualTo(1));
        }

        Assert.That(tee.Check(atLeast: 20), Has.Some.Contains("INSERT INTO"));
    }

    [GeneratedRegex("(?i)hunter|password|authorization|cookie|token|secret|api_key")]
    private static partial Regex Sensitive();

    sealed class Visitor
    {
        public int Id { get; set; }

        public string Name { get; set; }

        public string Password { get; set; }
    }

    sealed class Clinic(ILoggerFactory factory) : DbContext
    {
        protected override void OnConfiguring(DbContextOptionsBuilder options) =>
            options.UseSqlite("Data Source=:memory:").UseLoggerFactory(factory);

        protected override void OnModelCreating(ModelBuilder model) => model.Entity<Visitor>();
    }

    sealed class Tee(string formatter) : ILoggerProvider, ILogger
    {
        readonly ConcurrentQueue<(string Ours, string Theirs)> events = new();
        readonly Host.ConsoleOutput ours = new(formatter, logging => logging.SetMinimumLevel(LogLevel.Trace).Redact());
        readonly Host.ConsoleOutput theirs = new(formatter, logging => logging.SetMinimumLevel(LogLevel.Trace));

        public IEnumerable<string> Check(int atLeast)
        {
            Assert.That(events, Has.Count.AtLeast(atLeast));
            using var all = Assert.EnterMultipleScope();
            foreach (var (redacted, plain) in events)
            {
                Assert.That(redacted, Does.Not.Contain("hunter"));
                Output.OnlyTakesAway(redacted, plain, "An event");
                if (!Sensitive().IsMatch(plain))
                {
                    Assert.That(redacted, Is.EqualTo(plain));
                }
            }

            return events.Select(entry => entry.Ours);
        }

        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable BeginScope<TState>(TState state) => null;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> format
        )
        {
            lock (events)
            {
                ours.Logger.Log(logLevel, eventId, state, exception, format);
                theirs.Logger.Log(logLevel, eventId, state, exception, format);
                events.Enqueue((ours.Take(), theirs.Take()));
            }
        }

        public void Dispose()
        {
            ours.Dispose();
            theirs.Dispose();
        }
    }
}
