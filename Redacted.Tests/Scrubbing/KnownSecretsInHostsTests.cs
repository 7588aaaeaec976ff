using System.Diagnostics;
using System.Text.Json;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry;
using OpenTelemetry.Trace;
using Redacted.Tests.Logging;
using Serilog.Formatting.Compact;

namespace Redacted.Tests.Scrubbing;

[NonParallelizable]
public class KnownSecretsInHostsTests
{
    const string Value = "quince tree/42";
    const string Id = "1f8fad5b-d9cb-469f-a165-70867728950e";
    const string Address = "help@example.com";

    static readonly Call[] Calls =
    [
        new("Saw {Text}", $"a {Value} b"),
        new($"Saw {Value} and {{N}}", 1),
        new($"Saw {Value}"),
        new("Saw {Url}", new Uri($"https://shop.invalid/v1/{Uri.EscapeDataString(Value)}/orders")),
        new("Saw {@X}", new { Items = new[] { Value } }),
        new("Saw {X}", new { Text = Value }),
        new("Saw {@X}", new Dictionary<string, int> { [Value] = 1 }),
        new("Saw {N}", 1) { Exception = new InvalidOperationException("outer", new IOException(Value)) },
        new("Saw {N}", 1) { Scope = ("Text", Value) },
    ];

    [Test]
    public void Every_host_masks_a_value_wherever_it_stands([Values] bool hasScrubber)
    {
        using var known = KnownSecrets.Add(Value);
        var options = new RedactionOptions { Scrubber = hasScrubber ? Scrubber.Default : null };
        Assert.That(Calls.SelectMany(call => EveryHost.Write(call, options).Showing("quince")), Is.Empty);
        Assert.That(EveryHost.TakeApart(new { Text = Value }).Showing("quince"), Is.Empty);

        var redactor = new LogRedactor(options);
        Assert.That(redactor.RedactText($"a {Value}"), Is.EqualTo("a ***"));
        Assert.That(redactor.RedactException(new IOException($"a {Value}")).Message, Is.EqualTo("a ***"));
    }

    [Test]
    public void A_value_is_masked_also_as_a_GUID_or_a_number()
    {
        using var id = KnownSecrets.Add(Id);
        using var number = KnownSecrets.Add("83920175");
        foreach (var value in (object[])[Guid.Parse(Id), 83920175, 83920175L])
        {
            Assert.That(EveryHost.Write(new Call("Saw {X}", value)).Showing($"{value}"), Is.Empty);
            Assert.That(EveryHost.TakeApart(new { X = value }).Showing($"{value}"), Is.Empty);
            Assert.That(Trace(span => span.SetTag("x", value), times: 1), Is.All.Not.Contain($"{value}"));
        }
    }

    [Test]
    public void A_text_that_was_judged_clean_is_judged_again_when_a_value_is_added()
    {
        static void Twice(Action write)
        {
            write();
            using var known = KnownSecrets.Add(Value);
            write();
        }

        var call = Calls[1];
        string[] outputs =
        [
            Host.Console(ConsoleFormatterNames.Json, logger => Twice(() => Host.Write(logger, call))),
            Host.Serilog(new CompactJsonFormatter(), logger => Twice(() => Host.Write(logger, call))).ToString(),
            Host.NLog(Host.NLogText, factory => Twice(() => Host.Write(factory, call))),
        ];
        Assert.That(outputs.Select(output => output.Split('\n')[0]), Is.All.Contain(Value));
        Assert.That(outputs.Select(output => output.Split('\n')[1]), Is.All.Not.Contain(Value));

        IDisposable known = null;
        var spans = Trace(span => span.SetTag("x", Value), times: 2, between: () => known ??= KnownSecrets.Add(Value));
        known.Dispose();
        Assert.That(spans, Is.EqualTo([$"[x, {Value}]", "[x, ***]"]));
    }

    [Test]
    public void A_property_that_is_exempt_from_the_patterns_stays_readable_but_for_known_values()
    {
        using var known = KnownSecrets.Add(Value);
        var options = new RedactionOptions { UnscrubbedNames = ["Support*"] };
        Call[] calls =
        [
            new("Write to {SupportEmail}, {Email}", $"{Address} {Value}", "ada@example.com"),
            new("Write to {@Shop}", new { SupportEmail = Address, Email = "ada@example.com" }),
        ];
        foreach (var call in calls)
        {
            var outputs = EveryHost.Write(call, options);

            // The settings of that one are fixed, and the others print an object's text.
            var structured = outputs.Where(host =>
                !host.Key.Contains("appsettings") && (call == calls[0] || host.Key is "Serilog JSON" or "NLog JSON")
            );
            Assert.That(structured.Where(host => !host.Value.Contains(Address)), Is.Empty);
            Assert.That(outputs.Showing("ada@").Concat(outputs.Showing("quince")), Is.Empty);
        }

        Assert.That(new LogRedactor(options).RedactValue("SupportEmail", Address), Is.SameAs(Address));
        Assert.That(
            JsonSerializer.Serialize(new { SupportEmail = Address }, new JsonSerializerOptions().Redact(options)),
            Does.Contain(Address)
        );
    }

    static List<string> Trace(Action<Activity> write, int times, Action between = null)
    {
        List<Activity> spans = [];
        using var source = new ActivitySource(nameof(KnownSecretsInHostsTests));
        using var tracer = Sdk.CreateTracerProviderBuilder()
            .AddSource(source.Name)
            .AddInMemoryExporter(spans)
            .Redact()
            .Build();
        for (var i = 0; i < times; i++)
        {
            using (var span = source.StartActivity())
            {
                write(span);
            }

            between?.Invoke();
        }

        return spans.ConvertAll(span => string.Concat(span.TagObjects));
    }
}
