using System.Collections;
using Microsoft.Extensions.Configuration;

namespace Redacted.Tests.Logging;

/// <summary>Values whose name is data: a neighbour's value, a key, or the option before them.</summary>
public class NamedByDataTests
{
    const string Secret = "hunter2";

    static readonly Dictionary<string, object> Pairs = new()
    {
        ["a validation failure"] = new
        {
            PropertyName = "Password",
            ErrorMessage = "It is too short.",
            AttemptedValue = Secret,
        },
        ["a header with values"] = new { Name = "Authorization", Values = new[] { Secret } },
        ["a field name"] = new
        {
            FieldName = "Password",
            OldValue = Secret,
            NewValue = Secret,
        },
        ["a field"] = new
        {
            Field = "Password",
            OldValue = "",
            NewValue = Secret,
        },
        ["a column"] = new
        {
            ColumnName = "Password",
            OriginalValue = Secret,
            CurrentValue = Secret,
        },
        ["a parameter"] = new { ParameterName = "@Password", Value = Secret },
        ["a claim"] = new { ClaimType = "access_token", ClaimValue = Secret },
        ["a patch"] = new
        {
            op = "replace",
            path = "/user/password",
            value = Secret,
        },
        ["two halves with one prefix"] = new { InputName = "password", InputValue = Secret },
        ["a record"] = new Change("Password", Secret, Secret),
        ["a record without an old value"] = new Change("Password", null, Secret),
    };

    static IEnumerable<string> PairNames => Pairs.Keys;

    static IEnumerable<object> Unrelated =>
        [
            new { UserName = "secret.santa", Value = "visible" },
            new { Type = "CreditCard", OrderValue = "visible" },
            new { RequestPath = "/connect/token", Value = "visible" },
            new Change("Nickname", "visible", "visible"),
            new Dictionary<string, string> { ["BoardingPass"] = "visible", ["PARTITION_KEY"] = "visible" },
            new[] { "login", "--password-stdin", "visible" },
        ];

    [TestCaseSource(nameof(PairNames))]
    public void The_value_of_a_pair_is_hidden(string name)
    {
        Assert.That(EveryHost.TakeApart(Pairs[name]).Showing(Secret), Is.Empty);
        Assert.That(EveryHost.Write(new Call("{X}", Pairs[name])).Showing(Secret), Is.Empty);
    }

    [TestCaseSource(nameof(Unrelated))]
    public void A_value_that_is_only_near_a_sensitive_word_is_shown(object value)
    {
        var outputs = EveryHost.TakeApart(value);
        Assert.That(outputs.Showing("***"), Is.Empty);
        Assert.That(outputs["Serilog JSON"], Does.Contain("visible"));
    }

    [Test]
    public void One_placeholder_names_another() =>
        Assert.That(
            EveryHost.Write(new Call("Header {HeaderName} is {HeaderValue}", "X-Api-Key", Secret)).Showing(Secret),
            Is.Empty
        );

    [Test]
    public void A_configuration_section_goes_by_its_path([Values("Main", "Database")] string key)
    {
        var path = $"ConnectionStrings:{key}";
        var section = new ConfigurationBuilder().AddInMemoryCollection([new(path, Secret)]).Build().GetSection(path);
        Assert.That(EveryHost.TakeApart(section).Showing(Secret), Is.Empty);
    }

    [Test]
    public void A_key_that_the_scrubber_knows_hides_its_value(
        [Values("DB_PASS", "PGPASSWORD", "SMTP_PASS", "AZURE_STORAGE_KEY", "Kennwort")] string key
    )
    {
        object[] tables = [new Hashtable { [key] = Secret }, new Dictionary<string, string> { [key] = Secret }];
        foreach (var table in tables)
        {
            var call = new Call("{X}", table)
            {
                Scope = (key, Secret),
                Exception = new IOException { Data = { [key] = Secret } },
            };
            Assert.That(EveryHost.TakeApart(table).Showing(Secret), Is.Empty);
            Assert.That(EveryHost.Write(call).Showing(Secret), Is.Empty);
        }
    }

    [Test]
    public void A_key_that_the_scrubber_knows_can_be_excluded()
    {
        var redactor = new LogRedactor(new RedactionOptions { ExcludedNames = { "DB_PASS" } });
        Assert.That(redactor.RedactValue("DB_PASS", "visible"), Is.EqualTo("visible"));
    }

    [Test]
    public void An_option_names_the_next_argument()
    {
        object arguments = new[] { "login", "--password", Secret, "visible" };
        var outputs = EveryHost.TakeApart(arguments);
        Assert.That(outputs.Showing(Secret), Is.Empty);
        Assert.That(outputs["Serilog JSON"], Does.Contain("visible"));
        Assert.That(EveryHost.Write(new Call("{X} {N}", arguments, 1)).Showing(Secret), Is.Empty);
    }

    [Test]
    public void A_parameter_names_the_value_that_was_out_of_range(
        [Values("too short", "'hunter2' is short")] string why
    )
    {
        var call = new Call("failed") { Exception = OutOfRange(Secret, why) };
        var outputs = EveryHost.Write(call);
        Assert.That(outputs.Showing(Secret), Is.Empty);
        Assert.That(outputs["Console"], Does.Contain("short"));
        Assert.That(EveryHost.TakeApart(OutOfRange(Secret, why)).Showing(Secret), Is.Empty);
    }

    static ArgumentOutOfRangeException OutOfRange(string password, string why) => new(nameof(password), password, why);

    sealed record Change(string PropertyName, string OldValue, string NewValue);
}
