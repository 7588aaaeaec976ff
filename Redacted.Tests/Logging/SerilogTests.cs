using AssemblyToProcess;
using Serilog;
using Serilog.Exceptions;
using Serilog.Formatting.Compact;

namespace Redacted.Tests.Logging;

public class SerilogTests
{
    static readonly Payment Payment = new("4000-1234", "ada@example.com", null, "123", 5);

    [Test]
    public void Clean_values_look_as_they_do_without_us()
    {
        var value = new
        {
            Id = 1,
            Grid = new int[2, 2],
            When = DateTime.UnixEpoch,
            Bytes = new byte[] { 1 },
            Day = DayOfWeek.Monday,
            Pair = (1, "a"),
            Map = new Dictionary<int, Version> { [1] = new(1, 2) },
            Link = new Uri("http://a/"),
            Inner = new Order([1.5]),
        };
        Assert.That(
            Written(logger => logger.Destructure.Redacted(), value),
            Is.EqualTo(Written(logger => logger, value))
        );
    }

    [Test]
    public void An_event_with_nothing_to_hide_is_the_same_event()
    {
        TextSink inner = new(new CompactJsonFormatter()),
            outer = new(new CompactJsonFormatter());
        using var logger = new LoggerConfiguration()
            .WriteTo.Redacted(sinks => sinks.Sink(inner))
            .WriteTo.Sink(outer)
            .CreateLogger();
        logger.Error(new IOException("disk full"), "{N} {@Payment} {Text}", 1, Payment, "a");
        Assert.That(inner.Events.Single(), Is.SameAs(outer.Events.Single()));
        Assert.That(
            inner.ToString(),
            Does.Contain("""{"Card":"***1234","Email":"<email>","Account":"***","Amount":5,"$type":"Payment"}"""),
            "the sink brings the policy"
        );
    }

    [Test]
    public void Two_sinks_of_one_logger_each_get_their_own_level()
    {
        TextSink audit = new(new CompactJsonFormatter()),
            plain = new(new CompactJsonFormatter());
        var reveal = new RedactionOptions { Reveal = Sensitivity.Internal };
        using var logger = new LoggerConfiguration()
            .WriteTo.Redacted(sinks => sinks.Sink(plain), new())
            .WriteTo.Redacted(sinks => sinks.Sink(audit), reveal)
            .Destructure.Redacted(reveal)
            .CreateLogger();
        logger.Information("{@X}", new[] { Payment });
        Assert.That(audit.ToString(), Does.Contain("ada@example.com"));
        Assert.That(plain.ToString(), Does.Contain("<email>").And.Not.Contain("ada@"));
    }

    [Test]
    public void The_users_own_policies_and_limits_still_hold()
    {
        var value = new
        {
            Order = new Order([1.5]),
            Text = "abcdefgh",
            Items = Enumerable.Range(1, 9),
        };
        Assert.That(
            Written(
                logger =>
                    logger
                        .Destructure.ToMaximumCollectionCount(2)
                        .Destructure.Redacted()
                        .Destructure.ByTransforming<Order>(_ => "gone")
                        .Destructure.ToMaximumStringLength(5),
                value
            ),
            Is.EqualTo("""{"Order":"gone","Text":"abcd…","Items":[1,2]}""")
        );
    }

    [Test]
    public void A_type_is_written_the_same_way_each_time()
    {
        var lines = Host.Serilog(
            new Serilog.Formatting.Display.MessageTemplateTextFormatter("{Message:j}\n", null),
            logger =>
                Array.ForEach([1, 2, 3], _ =>
                    logger.Information("{@X}", new Admin(1, "token=hunter2", "hunter2", null))
                )
        );
        Assert.That(
            lines.ToString().Split('\n'),
            Has.Length.EqualTo(3)
                .And.All.EqualTo("""{"Role":null,"Id":1,"Name":"token=***","Password":"***","$type":"Admin"}""")
        );
    }

    [Test]
    public void Details_that_an_enricher_copies_from_an_exception_keep_their_marks()
    {
        var sink = new TextSink(new CompactJsonFormatter());
        using var logger = new LoggerConfiguration()
            .Enrich.WithExceptionDetails()
            .WriteTo.Redacted(sinks => sinks.Sink(sink))
            .CreateLogger();
        logger.Error(new Refused(), "-");
        Assert.That(sink.ToString(), Does.Contain("\"Host\":\"visible\"").And.Not.Contain("hunter2"));
    }

    static string Written(Func<LoggerConfiguration, LoggerConfiguration> configure, object value)
    {
        var sink = new TextSink(new Serilog.Formatting.Display.MessageTemplateTextFormatter("{Message:j}", null));
        using var logger = configure(new LoggerConfiguration()).WriteTo.Sink(sink).CreateLogger();
        logger.Information("{@X}", value);
        return sink.ToString();
    }

    sealed class Refused : Exception
    {
        public Database Target { get; } = new("visible", "hunter2");
    }

    sealed record Order(double[] Prices);
}
