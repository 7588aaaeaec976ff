using System.Net;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.OpenApi;

namespace Redacted.Tests.Runtime;

/// <summary>The examples of docs/reference/secret.md stand here, between the "example" comments.</summary>
public class SecretHostingTests
{
    [Test]
    public void Configuration_binds_secrets_of_any_plain_type()
    {
        var settings = Configuration(
                ("Key", "hunter2"),
                ("Pin", "1234"),
                ("Tenant", Guid.AllBitsSet.ToString()),
                ("Salt", "AQI=")
            )
            .Get<Settings>();
        Assert.That(
            settings,
            Is.EqualTo(
                new Settings
                {
                    Key = "hunter2",
                    Pin = 1234,
                    Tenant = Guid.AllBitsSet,
                    Salt = new byte[] { 1, 2 },
                }
            )
        );
    }

    [Test]
    public void A_failed_conversion_is_quoted_only_by_the_binder([Values("Pin", "Tenant", "Salt")] string name)
    {
        var failure = Assert.Throws<InvalidOperationException>(() => Configuration((name, "hunter2")).Get<Settings>());
        Assert.That(failure.InnerException.ToString(), Does.Contain("is not a valid").And.Not.Contain("hunter2"));
        Assert.That(failure.Message, Does.Contain("hunter2"), "docs/reference/secret.md warns of this");
    }

    [Test]
    public async Task A_request_body_binds_and_OpenAPI_shows_a_password()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");

        // example
        builder.Services.AddOpenApi(options =>
        {
            options.CreateSchemaReferenceId = type =>
                type.Type == typeof(Secret<string>) ? null : OpenApiOptions.CreateDefaultSchemaReferenceId(type);
            options.AddSchemaTransformer(
                (schema, context, _) =>
                {
                    if (context.JsonTypeInfo.Type == typeof(Secret<string>))
                    {
                        (schema.Type, schema.Format) = (JsonSchemaType.String, "password");
                    }

                    return Task.CompletedTask;
                }
            );
        });
        // example

        await using var app = builder.Build();
        app.MapOpenApi();
        app.MapPost("/", (Settings body) => $"{body.Key} {body.Key.Reveal().Length} {body.Pin.Reveal()}");
        await app.StartAsync();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(app.Urls.Single()),
        };
        Task<HttpResponseMessage> Post(string json) =>
            client.PostAsync("/", new StringContent(json, null, "application/json"));

        Assert.That(
            await (await Post("""{"key":"hunter2","pin":"12"}""")).Content.ReadAsStringAsync(),
            Is.EqualTo("*** 7 12")
        );
        Assert.That((await Post("""{"key":"***"}""")).StatusCode, Is.EqualTo(HttpStatusCode.BadRequest));
        var schema = JsonNode.Parse(await client.GetStringAsync("/openapi/v1.json"))["components"]["schemas"][
            "Settings"
        ]["properties"]["key"];
        Assert.That($"{schema["type"]} {schema["format"]}", Is.EqualTo("string password"));
    }

    [Test]
    public void EF_Core_stores_and_queries_the_value()
    {
        using var database = new Shop();
        database.Database.OpenConnection();
        database.Database.EnsureCreated();
        database.AddRange(new Client { Key = "other" }, new Client { Key = "hunter2" });
        database.SaveChanges();
        database.ChangeTracker.Clear();

        Secret<string> wanted = "hunter2";
        Assert.That(database.Clients.Single(client => client.Key == wanted).Key.Reveal(), Is.EqualTo("hunter2"));
        Assert.That(
            database.Database.SqlQuery<string>($"select Key from Clients"),
            Is.EquivalentTo(["other", "hunter2"])
        );
    }

    static IConfigurationRoot Configuration(params (string Name, string Value)[] values) =>
        new ConfigurationBuilder().AddInMemoryCollection(values.ToDictionary()).Build();

    internal sealed record Settings
    {
        public Secret<string> Key { get; set; }

        public Secret<int> Pin { get; set; }

        public Secret<Guid> Tenant { get; set; }

        public Secret<byte[]> Salt { get; set; }
    }

    sealed class Client
    {
        public int Id { get; set; }

        public Secret<string> Key { get; set; }
    }

    sealed class Shop : DbContext
    {
        public DbSet<Client> Clients { get; set; }

        protected override void OnConfiguring(DbContextOptionsBuilder options) =>
            options.UseSqlite("Data Source=:memory:");

        // example
        protected override void ConfigureConventions(ModelConfigurationBuilder builder) =>
            builder.Properties<Secret<string>>().HaveConversion<SecretColumn>();

        sealed class SecretColumn()
            : ValueConverter<Secret<string>, string>(
                secret => secret.Reveal("database", "", "", 0),
                text => Secret.Of(text, null, OnPrint.Mask)
            );
        // example
    }
}
