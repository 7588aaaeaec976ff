using AssemblyToProcess;
using Redacted.Tests.Logging.Differential;
using Serilog;
using Serilog.Configuration;
using Serilog.Formatting.Display;

namespace Redacted.Tests.Logging;

/// <summary>No way to set Serilog up lets a secret through to a redacted sink.</summary>
public class SerilogSetUpTests
{
    static readonly Dictionary<string, Action<LoggerSinkConfiguration, Action<LoggerSinkConfiguration>>> Nestings =
        new()
        {
            ["Async"] = (to, add) => to.Async(add),
            ["Conditional"] = (to, add) => to.Conditional(_ => true, add),
            ["Sub-logger"] = (to, add) => to.Logger(inner => add(inner.WriteTo)),
            ["All three"] = (to, add) => to.Logger(inner => inner.WriteTo.Async(a => a.Conditional(_ => true, add))),
        };

    static IEnumerable<string> NestingNames => Nestings.Keys;

    [TestCaseSource(nameof(NestingNames))]
    public void A_nested_sink_masks_marked_members_without_a_policy(string nesting)
    {
        var payment = new Payment("4000-0000-1234", "hunter", "hunter", "hunter", 5);
        var output = Written(
            (configuration, sink) =>
                Nestings[nesting](configuration.WriteTo, to => to.Redacted(sinks => sinks.Sink(sink))),
            logger => logger.Information("{@A} {@B}", new[] { payment }, new Vault("hunter2", "visible"))
        );
        var fingerprint = Secret.Of("hunter").ToFingerprint();
        Assert.That(
            output,
            Does.StartWith($$"""[{"Card":"***1234","Email":"<email>","Account":"{{fingerprint}}","Amount":5,""")
                .And.EndWith("""{"Content":"***","TokenLabel":"visible","$type":"Vault"}""")
        );
    }

    [Test]
    public void A_nested_sink_has_the_options_of_its_own_logger(
        [ValueSource(nameof(NestingNames))] string nesting,
        [Values] bool isPolicyFirst
    )
    {
        using var other = new LoggerConfiguration()
            .Destructure.Redacted(new() { UseCommonNames = false })
            .CreateLogger();
        var options = new RedactionOptions { Names = { "Locker" }, Mask = "#" };
        var output = Written(
            (configuration, sink) =>
            {
                _ = isPolicyFirst ? configuration.Destructure.Redacted(options) : null;
                Nestings[nesting](configuration.WriteTo, to => to.Redacted(sinks => sinks.Sink(sink)));
                _ = isPolicyFirst ? null : configuration.Destructure.Redacted(options);
            },
            logger => logger.Information("{Locker} {Token}", "hunter2", "hunter2")
        );
        Assert.That(output, Is.EqualTo("# #"));
    }

    [Test]
    public void A_sink_without_options_does_not_take_over_those_of_a_lax_one()
    {
        var lax = NewSink();
        var output = Written(
            (configuration, sink) =>
                configuration
                    .WriteTo.Redacted(sinks => sinks.Sink(lax), new() { UseCommonNames = false, Scrubber = null })
                    .WriteTo.Redacted(sinks => sinks.Sink(sink)),
            logger => logger.Information("{Token} {@X}", "hunter2", new { Password = "hunter2", Note = "pwd=hunter2" })
        );
        Assert.That(output, Is.EqualTo("""*** {"Password":"***","Note":"pwd=***"}"""));
        Assert.That(lax.ToString(), Does.StartWith("hunter2"));
    }

    [Test]
    public void A_secret_that_Serilog_has_cut_is_masked([Values("{@X}", "{$X}")] string template)
    {
        var planted = Planted
            .All(1)
            .Where(each => each.Rule is not ("us-ssn" or "korean-rrn" or "iban" or "private-key"));
        using var all = Assert.EnterMultipleScope();
        foreach (var secret in planted)
        {
            var length = secret.Before.Length + secret.Secret.Length - 1;
            var output = Written(
                (configuration, sink) =>
                    configuration.Destructure.ToMaximumStringLength(length).WriteTo.Redacted(sinks => sinks.Sink(sink)),
                logger => logger.Information(template, secret.Text)
            );
            Assert.That(output, Does.Contain("***").And.Not.Contain(secret.Secret[^9..^2]), secret.Rule);
        }
    }

    [Test]
    public void A_member_is_cut_where_Serilog_cuts_it() =>
        Assert.That(
            Written(
                (configuration, sink) =>
                    configuration.Destructure.ToMaximumStringLength(20).Destructure.Redacted().WriteTo.Sink(sink),
                logger => logger.Information("{@X}", new { Note = "a pwd=hunter2hunter2hunter2 private" })
            ),
            Is.EqualTo("""{"Note":"a pwd=***…"}""")
        );

    [Test]
    public void A_transformation_decides_what_is_written_and_cannot_show_a_marked_member([Values] bool isOursFirst)
    {
        var output = Written(
            (configuration, sink) =>
            {
                _ = isOursFirst ? configuration.Destructure.Redacted() : null;
                configuration
                    .Destructure.ByTransforming<Inpatient>(each => new
                    {
                        each.Id,
                        each.Locker,
                        Loud = each.Code.ToUpperInvariant(),
                    })
                    .Destructure.ByTransforming<Note>(note => new { Taken = ((User)note.Attachment).Password })
                    .Destructure.Redacted()
                    .WriteTo.Sink(sink);
            },
            logger =>
                logger.Information(
                    "{@A} {@B}",
                    new Inpatient(7, "flu", 1234, "hunter2"),
                    new Note("", new User(1, "ada", "hunter2"))
                )
        );
        Assert.That(output, Is.EqualTo("""{"Id":7,"Locker":"***","Loud":"*******"} {"Taken":"***"}"""));
    }

    [Test]
    public void Long_templates_are_not_kept()
    {
        var templates = new List<WeakReference>();
        using var logger = new LoggerConfiguration().WriteTo.Redacted(_ => { }).CreateLogger();
        void Write(int number)
        {
            var template = $"{number} {{N}} {new string('a', 50_000)}";
            templates.Add(new WeakReference(template));
            logger.Information(template, 1);
        }

        for (var i = 0; i < 20; i++)
        {
            Write(i);
        }

        GC.Collect();
        Assert.That(templates.Count(template => template.IsAlive), Is.LessThan(2));
    }

    static TextSink NewSink() => new(new MessageTemplateTextFormatter("{Message:lj}", null));

    static string Written(Action<LoggerConfiguration, TextSink> configure, Action<ILogger> write)
    {
        var sink = NewSink();
        var configuration = new LoggerConfiguration();
        configure(configuration, sink);
        using (var logger = configuration.CreateLogger())
        {
            write(logger);
        }

        return sink.ToString();
    }
}
