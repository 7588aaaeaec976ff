using System.Text.Encodings.Web;
using System.Text.Json;
using AssemblyToProcess;

namespace Redacted.Tests.Logging;

/// <summary>Every route through every host. </summary>
public class MatrixTests
{
    static IEnumerable<string> RouteNames => Routes.All.Select(route => route.Name);

    static IEnumerable<string> Hosts => Host.Names;

    [TestCaseSource(nameof(RouteNames))]
    public void The_secret_is_absent_and_the_rest_is_present(string name)
    {
        var route = Routes.All.Single(route => route.Name == name);
        var outputs = Host
            .All.Where(host => route.Except?.Split(',').Contains(host.Key) != true)
            .Select(host => (Host: host.Key, Text: host.Value(route.Call(), null)))
            .ToList();
        if (route.Value is not null)
        {
            var options = new JsonSerializerOptions
            {
                Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                IncludeFields = true,
            }.Redact();
            outputs.Add(("System.Text.Json", JsonSerializer.Serialize(route.Value(), options)));
        }

        using var all = Assert.EnterMultipleScope();
        foreach (var (host, text) in outputs)
        {
            Assert.That(text, Does.Not.Match("hunter|987654|Cvv|h.{1,4}u.{1,4}n.{1,4}t.{1,4}e.{1,4}r.{1,4}2"), host);
            foreach (var shown in route.ShownBy(host))
            {
                Assert.That(text, Does.Contain(shown), host);
            }
        }
    }

    [TestCaseSource(nameof(Hosts))]
    public void An_audit_logger_sees_members_up_to_its_level(string host)
    {
        var call = new Call(
            "{@X} {Y}",
            new Payment("card-number", "ada@example.com", "", "restricted", 1),
            new Payment("as-text-1234", "as-text", "", "", 1)
        );
        string Seen(Sensitivity level) => Host.All[host](call, new() { Reveal = level });
        Assert.That(Seen(Sensitivity.Internal), Does.Contain("ada@example.com").And.Not.Contain("card-number"));
        Assert.That(Seen(Sensitivity.Restricted), Does.Contain("card-number").And.Not.Contain("restricted"));
        Assert.That(Seen(Sensitivity.Public), Does.Not.Contain("ada@").And.Not.Contain("as-text"));
    }

    [TestCaseSource(nameof(Hosts))]
    public void Names_can_be_added_excluded_and_removed(string host)
    {
        var call = new Call(
            "{HomeCity} {Pin4} token={Token} {@X} {Y}",
            "hunter",
            "hunter",
            "visible",
            new
            {
                home_city = "hunter",
                Secret = "hunter",
                Kept = 1,
            },
            new { HomeCity = "two hunter" }
        );
        var options = new RedactionOptions
        {
            Names = { "home*" },
            NamePatterns = { @"^pin\d$" },
            ExcludedNames = { "token" },
        };
        Assert.That(
            Host.All[host](call, options),
            Does.Not.Contain("hunter").And.Contain("visible").And.Contain("home_city")
        );

        options.NameAction = NameAction.Remove;
        Assert.That(
            Host.All[host](call, options),
            Does.Not.Contain("hunter").And.Not.Contain("home_city").And.Contain("Kept")
        );
    }

    [Test]
    public void A_users_function_replaces_by_name_and_its_failure_masks([ValueSource(nameof(Hosts))] string host)
    {
        var options = new RedactionOptions
        {
            ReplaceByName = (name, value) =>
                name == "Token" ? $"[{((string)value).Length}]" : throw new IOException((string)value),
        };
        var output = Host.All[host](
            new Call("token={Token} {Password} {@X}", "hunter2", "hunter2", new { Token = "hunter" }),
            options
        );
        Assert.That(output, Does.Not.Contain("hunter").And.Contain("***"));
        Assert.That(
            output,
            host.Contains("appsettings") ? Does.Not.Contain("[7]") : Does.Contain("[7]").And.Contain("[6]")
        );
    }

    [TestCaseSource(nameof(Hosts))]
    public void The_callers_objects_stay_as_they_were(string host)
    {
        var (values, failure) = (
            new Dictionary<string, object> { ["Password"] = "hunter2" },
            new IOException("token=hunter2") { Data = { ["Secret"] = "hunter2" } }
        );
        var call = new Call("{@X} {Token}", values, "hunter2") { Exception = failure, Scope = ("Cookie", values) };
        Host.All[host](call, null);
        Assert.That(
            new[] { values["Password"], call.Arguments[1], failure.Data["Secret"], failure.Message[6..] },
            Is.All.EqualTo("hunter2")
        );
    }

    [Test]
    public void A_failing_callback_masks([ValueSource(nameof(Hosts))] string host) =>
        Assert.That(
            Host.All[host](
                new Call("pwd=hunter2 {X}", "pwd=hunter2") { Exception = new IOException("pwd=hunter2") },
                new() { Scrubber = new(ScrubRule.Defaults, _ => throw new IOException()) }
            ),
            Does.Contain("***").And.Not.Contain("hunter")
        );

    [Test]
    public void Options_that_make_no_sense_are_refused_at_set_up() =>
        Assert.That(
            () => new JsonSerializerOptions().Redact(new() { MaxDepth = 0 }),
            Throws.ArgumentException.With.Message.Contains("MaxDepth must be from 1 to 100")
        );
}
