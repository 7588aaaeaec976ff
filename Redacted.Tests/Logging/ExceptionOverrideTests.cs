namespace Redacted.Tests.Logging;

/// <summary>An exception that keeps something back still does so when it has a secret to lose.</summary>
public class ExceptionOverrideTests
{
    static readonly LogRedactor Redactor = new();

    [Test]
    public void An_overridden_text_is_all_that_is_printed() =>
        Assert.That(Redactor.RedactException(Thrown(new Terse())).ToString(), Is.EqualTo("failed with pwd=***"));

    [Test]
    public void An_overridden_stack_trace_stays_as_it_is()
    {
        var redacted = Redactor.RedactException(Thrown(new Stackless()));
        Assert.That(redacted.StackTrace, Is.EqualTo("withheld"));
        Assert.That(
            redacted.ToString().ReplaceLineEndings("\n"),
            Is.EqualTo($"{typeof(Stackless)}: failed with pwd=***\nwithheld")
        );
    }

    [Test]
    public void An_overridden_message_gains_no_inner_messages()
    {
        var original = Thrown(new Several());
        Assert.That(
            Redactor.RedactException(original).ToString(),
            Is.EqualTo(original.ToString().Replace("hunter2", "***"))
        );
    }

    [Test]
    public void The_overrides_of_a_type_that_was_never_woven_are_not_printed()
    {
        var redacted = Redactor.RedactException(Thrown(new Unwoven()));
        Assert.That(redacted.ToString(), Is.EqualTo($"{typeof(Unwoven)}: ***"));
        Assert.That(redacted.StackTrace, Is.Null);
    }

    [Test]
    public void A_message_that_throws_gains_no_stack_trace() =>
        Assert.That(Redactor.RedactException(Thrown(new Mute())).ToString(), Is.EqualTo($"{typeof(Mute)}: ***"));

    [Test]
    public void A_message_that_is_computed_from_a_named_member_loses_it() =>
        Assert.That(
            Redactor.RedactException(Thrown(new Refused())).ToString(),
            Does.Contain("refused ada/***").And.Not.Contain("hunter")
        );

    static Exception Thrown(Exception exception) => Assert.Catch(() => throw exception);

    sealed class Terse() : Exception("private", new IOException("private"))
    {
        public override string ToString() => "failed with pwd=hunter2";
    }

    sealed class Stackless : Exception
    {
        public override string Message => "failed with pwd=hunter2";

        public override string StackTrace => "withheld";
    }

    sealed class Several() : AggregateException(new IOException("first"), new IOException("second"))
    {
        public override string Message => "failed with pwd=hunter2";
    }

    sealed class Unwoven() : Exception("private", new IOException("private"))
    {
        [Redacted]
        public string Code { get; } = "hunter2";

        public override string StackTrace => Code;

        public override string ToString() => Code;
    }

    sealed class Refused : Exception
    {
        public string Password { get; } = "hunter2";

        public override string Message => "refused ada/" + Password;
    }

    sealed class Mute : Exception
    {
        public override string Message => throw new NotSupportedException();

        public override string ToString() => "failed";
    }
}
