using System.Diagnostics;
using AssemblyToProcess;
using OpenTelemetry;
using OpenTelemetry.Trace;

namespace Redacted.Tests.Logging;

public class TracingTests
{
    [Test]
    public void Every_part_of_a_span_is_redacted_whichever_was_added_first([Values] bool isExporterFirst)
    {
        string[] given = ["visible", "pwd=hunter2"];
        var link = new ActivityLink(default, new() { ["api_key"] = "hunter2", ["kept"] = 1 });
        var text = Exported(
            (tracing, exporter) =>
                isExporterFirst ? tracing.AddProcessor(exporter).Redact() : tracing.Redact().AddProcessor(exporter),
            source =>
            {
                using var span = source.StartActivity("GET /?token=hunter2", ActivityKind.Server, null, links: [link]);
                span.SetStatus(ActivityStatusCode.Error, "pwd=hunter2");
                span.SetTag("http.request.header.authorization", given).SetTag("list", given);
                span.SetTag("user", new User(1, "ada", "hunter2")).SetTag("login", new { Password = "two hunter2" });
                span.AddTag("twice", "pwd=hunter2").AddTag("twice", (FormattableString)$"pwd={"hunter2"}");
                span.SetTag("number", 4111_1111_1111_1111);
                span.AddEvent(new("sent pwd=hunter2", tags: new() { ["Cookie"] = "hunter2", ["size"] = 2 }));
                span.AddException(new IOException("Host=db;Password=hunter2"));
            }
        );
        Assert.That(
            text.Split('\n')[..^1],
            Is.EqualTo([
                "GET /?token=*** GET /?token=*** pwd=***",
                "http.request.header.authorization=***",
                "list=visible,pwd=***",
                "user=User { Id = 1, Name = ada, Password = *** }",
                "login={ Password = *** }",
                "twice=pwd=***",
                "twice=pwd=***",
                "number=***",
                "api_key=***",
                "kept=1",
                "sent pwd=***",
                "Cookie=***",
                "size=2",
                "exception",
                "exception.message=Host=db;Password=***",
                "exception.stacktrace=System.IO.IOException: Host=db;Password=***",
            ])
        );
        Assert.That(given[1], Is.EqualTo("pwd=hunter2"));
        Assert.That(link.Tags.First().Value, Is.EqualTo("hunter2"));
    }

    [Test]
    public void What_a_processor_adds_at_the_end_is_redacted_once([Values] bool isOursFirst)
    {
        var options = new RedactionOptions { ReplaceByName = (_, value) => $"[{value.ToString().Length}]" };
        var text = Exported(
            (tracing, exporter) =>
                isOursFirst
                    ? tracing.Redact(options).AddProcessor(new Enricher()).AddProcessor(exporter)
                    : tracing.AddProcessor(new Enricher()).AddProcessor(exporter).Redact(options),
            source => source.StartActivity("a").SetTag("password", "hunter22").Stop()
        );
        Assert.That(text, Does.EndWith("password=[8]\ntoken=[7]"));
    }

    [Test]
    public void A_processor_inside_a_composite_is_followed_by_another_pass() =>
        Assert.That(
            Exported(
                (tracing, exporter) =>
                    tracing.AddProcessor(new CompositeProcessor<Activity>([new Enricher(), exporter])).Redact(),
                source => source.StartActivity("a").Stop()
            ),
            Does.EndWith("token=***")
        );

    [Test]
    public void Processors_that_are_added_to_a_built_provider_are_covered([Values] bool isAfterASpan)
    {
        using var source = new ActivitySource(Guid.NewGuid().ToString());
        var exporter = new Describing();
        using var provider = Sdk.CreateTracerProviderBuilder().AddSource(source.Name).Redact().Build();
        for (var i = 0; isAfterASpan && i < 2; i++)
        {
            provider.AddProcessor(new Enricher());
            source.StartActivity("before").Stop();
        }

        provider.AddProcessor(new Enricher()).AddProcessor(new SimpleActivityExportProcessor(exporter));
        source.StartActivity("a").Stop();

        Assert.That(exporter.Text, Does.EndWith("token=***"));
    }

    [Test]
    public void A_tag_is_exported_as_it_was_judged()
    {
        string[] items = ["visible"];
        var text = new System.Text.StringBuilder("visible");
        Activity span = null;
        Exported(
            (tracing, exporter) => tracing.AddProcessor(exporter).Redact(),
            source => (span = source.StartActivity("a").SetTag("items", items).SetTag("text", text)).Stop()
        );

        items[0] = "pwd=hunter2";
        text.Append(" pwd=hunter2");

        Assert.That(Describe(span), Does.EndWith("items=visible\ntext=visible"));
    }

    [Test]
    public void Names_can_be_removed()
    {
        var text = Exported(
            (tracing, exporter) => tracing.AddProcessor(exporter).Redact(new() { NameAction = NameAction.Remove }),
            source =>
                source
                    .StartActivity("a")
                    .AddTag("password", "hunter2")
                    .AddTag("password", "hunter2")
                    .AddTag("kept", 1)
                    .AddEvent(new("b", tags: new() { ["token"] = "hunter2" }))
                    .Stop()
        );
        Assert.That(text, Is.EqualTo("a a \nkept=1\nb"));
    }

    [Test]
    public void A_clean_span_and_its_baggage_stay_as_they_are()
    {
        object[] values = ["text", 1, new[] { "a" }, new Uri("http://a/"), new Version(1, 2), new UriCount()];
        Activity span = null;
        Exported(
            (tracing, exporter) => tracing.AddProcessor(exporter).Redact(),
            source =>
            {
                span = source.StartActivity("a").AddBaggage("token", "sent on");
                Array.ForEach(values, value => span.AddTag("value" + value.GetType().Name, value));
                span.Stop();
            }
        );
        Assert.That(span.TagObjects.Select(tag => tag.Value), Is.EqualTo(values[..^1].Append($"{values[^1]}")));
        Assert.That(span.GetBaggageItem("token"), Is.EqualTo("sent on"));
    }

    [Test]
    public void A_span_that_could_not_be_redacted_is_not_exported()
    {
        // An event's tags are copied by their keys, which fails on null.
        var tags = new TagList { { null, "pwd=hunter2" } };
        var text = Exported(
            (tracing, exporter) => tracing.AddProcessor(exporter).Redact(),
            source => source.StartActivity("a").AddException(new IOException("-"), tags).Stop()
        );
        Assert.That(text, Is.Empty);
    }

    static string Exported(
        Func<TracerProviderBuilder, BaseProcessor<Activity>, TracerProviderBuilder> configure,
        Action<ActivitySource> trace
    )
    {
        using var source = new ActivitySource(Guid.NewGuid().ToString());
        var exporter = new Describing();
        using var provider = configure(
                Sdk.CreateTracerProviderBuilder().AddSource(source.Name),
                new SimpleActivityExportProcessor(exporter)
            )
            .Build();
        trace(source);
        return exporter.Text;
    }

    internal static string Describe(Activity span)
    {
        static IEnumerable<string> Lines(IEnumerable<KeyValuePair<string, object>> tags) =>
            tags.Select(tag => $"{tag.Key}={(tag.Value is object[] items ? string.Join(',', items) : tag.Value)}");
        return string.Join(
            '\n',
            [
                $"{span.DisplayName} {span.OperationName} {span.StatusDescription}",
                .. Lines(span.TagObjects),
                .. span.Links.SelectMany(link => Lines(link.Tags)),
                .. span.Events.SelectMany(entry => Lines(entry.Tags).Prepend(entry.Name)),
            ]
        );
    }

    /// <summary>It reads a span at once. The in-memory exporter keeps the span, and would see a later change.</summary>
    sealed class Describing : BaseExporter<Activity>
    {
        public string Text { get; private set; } = "";

        public override ExportResult Export(in Batch<Activity> batch)
        {
            foreach (var span in batch)
            {
                Text += Describe(span);
            }

            return ExportResult.Success;
        }
    }

    sealed class Enricher : BaseProcessor<Activity>
    {
        public override void OnEnd(Activity data) => data.SetTag("token", "hunter2");
    }

    sealed class UriCount
    {
        public int Count => GetHashCode();
    }
}
