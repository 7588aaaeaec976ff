using Microsoft.Extensions.Configuration;
using Redacted.Tests.AspNetCore;

namespace Redacted.Tests.Scrubbing;

[NonParallelizable]
public class ConfigurationSecretsTests
{
    [TestCase("Smtp:Password", "pear-tree-42", "pear-tree-42")]
    [TestCase("DB_PASSWORD", "pear tree;42", "pear tree;42")]
    [TestCase("SMTP_PASS", "peartrees", "peartrees")]
    [TestCase("Jwt:Key", "pear-tree-42", "pear-tree-42")]
    [TestCase("Api:Key", "pear-tree-42", "pear-tree-42")]
    [TestCase("Partners:0:ApiKeys:1", "pear-tree-42", "pear-tree-42")]
    [TestCase("Secrets:Mail", "pear-tree-42", "pear-tree-42")]
    [TestCase("Maps:ApiKey", "0F8FAD5B-D9CB-469F-A165-70867728950E", "0f8fad5b-d9cb-469f-a165-70867728950e")]
    [TestCase("ConnectionStrings:Db", "Host=db.invalid;Password=pear tree 42;Port=1", "pear tree 42")]
    [TestCase("ConnectionStrings:Db", "Host=db.invalid;Pwd='pear;''tree'", "pear;'tree")]
    [TestCase("ConnectionStrings:Db", "Driver={x};Pwd={pear;}}tree}", "pear;}tree")]
    [TestCase("ConnectionStrings:Cache", "cache.invalid:6380,password=pear-tree-42,ssl=True", "pear-tree-42")]
    [TestCase("Blobs:ConnectionString", "AccountName=shop;AccountKey=cGVhci10cmVlLTQ=;Suffix=x", "cGVhci10cmVlLTQ=")]
    [TestCase("DATABASE_URL", "postgres://app:pear%40tree42@db.invalid/shop", "pear@tree42")]
    public void A_secret_setting_is_known_until_it_is_forgotten(string key, string value, string secret)
    {
        using (With(key, value).AddToKnownSecrets())
        {
            Assert.That(Scrubber.Default.Scrub($"saw {secret} here"), Is.EqualTo("saw *** here"));
            Assert.That(Scrubber.Default.Scrub("Host=db.invalid"), Is.EqualTo("Host=db.invalid"));
        }

        Assert.That(Scrubber.Default.Find($"saw {secret} here"), Is.Empty);
    }

    [TestCase("Smtp:Password", "pear-42")]
    [TestCase("Smtp:Password", "password")]
    [TestCase("Smtp:Password", "${SMTP_PASSWORD}")]
    [TestCase("Smtp:Host", "mail.invalid")]
    [TestCase("PWD", "/srv/orchard/app")]
    [TestCase("Jwt:Issuer", "https://id.invalid")]
    [TestCase("Jwt:Audience", "orchard-clients")]
    [TestCase("Token:Expiration", "00:30:00")]
    [TestCase("Auth:TokenEndpoint", "https://id.invalid/token")]
    [TestCase("Authorization:Roles:0", "Accountants")]
    [TestCase("Cookie:Name", ".Orchard.Session")]
    [TestCase("Cache:Key", "product-list")]
    [TestCase("Logging:LogLevel:Microsoft.AspNetCore.Authorization", "Information")]
    [TestCase("ConnectionStrings:Db", "Data Source=orchard.db")]
    [TestCase("ConnectionStrings:Cache", "cache.invalid:6379")]
    public void A_harmless_or_short_setting_is_skipped(string key, string value)
    {
        using var known = With(key, value).AddToKnownSecrets();
        Assert.That(Scrubber.Default.Find($"saw {value} here"), Is.Empty);
    }

    [Test]
    public void A_key_rule_and_the_options_add_settings()
    {
        using var program = EntryAssembly.Use(Example.Compile("", "", """<Key Name="Payments:*" />""").Module.Assembly);
        using var byRule = With("Payments:Merchant", "pear-tree-1").AddToKnownSecrets();
        using var byOption = With("Shop:Voucher", "pear-tree-2").AddToKnownSecrets(new() { Names = ["Voucher"] });
        using var other = With("Shop:Merchant", "pear-tree-3").AddToKnownSecrets();
        Assert.That(Scrubber.Default.Scrub("pear-tree-1 pear-tree-2 pear-tree-3"), Is.EqualTo("*** *** pear-tree-3"));
    }

    [Test]
    public void After_a_reload_both_the_new_value_and_the_old_are_masked()
    {
        var path = Path.Combine(Scratch.NewFolder(), "settings.json");
        File.WriteAllText(path, """{ "ApiKey": "pear-tree-1" }""");
        var configuration = new ConfigurationBuilder().AddJsonFile(path).Build();
        using (configuration.AddToKnownSecrets())
        {
            File.WriteAllText(path, """{ "ApiKey": "pear-tree-2" }""");
            configuration.Reload();
            Assert.That(Scrubber.Default.Scrub("pear-tree-1 pear-tree-2"), Is.EqualTo("*** ***"));
        }

        configuration.Reload();
        Assert.That(Scrubber.Default.Find("pear-tree-1 pear-tree-2"), Is.Empty);
    }

    [Test]
    public void At_the_limit_a_replaced_value_makes_room_and_a_first_call_fails()
    {
        var configuration = With("ApiKey", "pear-tree-1");
        using var known = configuration.AddToKnownSecrets();
        List<IDisposable> others = [];
        try
        {
            Assert.That(
                () =>
                    Enumerable
                        .Range(0, 10_000)
                        .ToList()
                        .ForEach(n => others.Add(KnownSecrets.Add($"filler-{n}-of-many"))),
                Throws.InvalidOperationException
            );
            configuration["ApiKey"] = "pear-tree-2";
            configuration.Reload();
            Assert.That(Scrubber.Default.Scrub("pear-tree-1 pear-tree-2"), Is.EqualTo("pear-tree-1 ***"));
            Assert.That(
                () => With("ApiKey", "pear-tree-3").AddToKnownSecrets(),
                Throws.InvalidOperationException.With.Message.Contain("10000").And.Message.Not.Contain("pear")
            );
        }
        finally
        {
            others.ForEach(value => value.Dispose());
        }
    }

    static IConfigurationRoot With(string key, string value) =>
        new ConfigurationBuilder().AddInMemoryCollection([new(key, value)]).Build();
}
