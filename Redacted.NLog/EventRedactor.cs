using NLog;
using NLog.MessageTemplates;
using Redacted.Policies;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>
/// Makes redacted copies of NLog's events. The caller's event is never changed, and is passed on when it has nothing to
/// hide.
/// </summary>
readonly struct EventRedactor(Installation installation, StateRedactor states)
{
    Policy Policy => states.Policy;

    public LogEventInfo Redact(LogEventInfo original)
    {
        var exception = states.Redact(original.Exception);
        try
        {
            return Redact(original, exception);
        }
        catch (Exception failure)
        {
            var message = Policy.MessageFor(failure);
            return Complete(new LogEventInfo(original.Level, original.LoggerName, message), original, exception);
        }
    }

    static LogEventInfo WithArguments(LogEventInfo original, object?[] arguments)
    {
        var copy = new LogEventInfo(original.Level, original.LoggerName, null, original.Message, arguments)
        {
            MessageFormatter = original.MessageFormatter,
        };
        return Complete(copy, original, null);
    }

    static LogEventInfo Complete(LogEventInfo copy, LogEventInfo original, Exception? exception)
    {
        copy.TimeStamp = original.TimeStamp;
        copy.Exception = exception;
        copy.FormatProvider = original.FormatProvider;
        if (original.StackTrace is { } trace)
        {
            copy.SetStackTrace(trace, original.UserStackFrameNumber);
        }

        if (original.HasStackTrace || original.CallerClassName is not null)
        {
            copy.SetCallerInfo(
                original.CallerClassName,
                original.CallerMemberName,
                original.CallerFilePath,
                original.CallerLineNumber
            );
        }

        return copy;
    }

    /// <summary>Whether NLog's own formatter made the text, from these very values.</summary>
    static bool FollowsTemplate(LogEventInfo original, MessageTemplateParameters holes) =>
        original.Parameters?.Length == holes.Count
        && !holes.IsPositional
        && original.FormatProvider is null or System.Globalization.CultureInfo
        && Internals.HasOwnFormatter(original);

    LogEventInfo Redact(LogEventInfo original, Exception? exception)
    {
        var redacted = UnformattedEvents.RedactArguments(states, original);
        if (redacted is not null && redacted != original.Parameters)
        {
            return WithArguments(original, redacted);
        }

        // Formatting is what captures the properties, so it comes first. It also spares the layouts doing so again.
        var text = original.FormattedMessage;
        if (redacted is not null)
        {
            return original;
        }

        var holes = original.MessageTemplateParameters;
        var arguments = RedactArguments(original, holes, exception, out var hasLongNumber);
        var others = OtherProperties.Redact(states, original, holes);
        var template = holes.Count == 0 ? null : states.Messages.Templates.Parse(original.Message);
        var followsTemplate = template?.HoleCount == holes.Count && FollowsTemplate(original, holes);

        var isChanged = exception != original.Exception || arguments is not null || others is not null;
        var isKnownClean =
            followsTemplate
            && !hasLongNumber
            && states.Messages.IsInert(template, holes, static (holes, hole) => holes[hole.Index].Value);

        // NLog 5 puts strings in quotes, which part a scheme or a name from the value after it.
        var isTextTelling = template is null || !text.Contains('"');
        if (!isChanged && (isKnownClean || (isTextTelling && Policy.IsPlainlyClean(text))))
        {
            return original;
        }

        arguments ??= Unchanged(original, holes);
        var textToCheck = followsTemplate ? null : text;
        var copy = template is null
            ? WithoutHoles(original, text, arguments, others)
            : WithHoles(original, holes, template, arguments, textToCheck);
        OtherProperties.CopyTo(copy, original, holes, others);
        if (original.Parameters is not null)
        {
            copy.Parameters = [.. arguments.Take(original.Parameters.Length).Select(argument => argument.Value)];
        }

        return Complete(copy, original, exception);
    }

    /// <summary>The values of the placeholders, and then any that the message has no place for.</summary>
    static Property[] Unchanged(LogEventInfo original, MessageTemplateParameters holes)
    {
        var arguments = new Property[ArgumentCount(original, holes)];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = ArgumentAt(original, holes, i);
        }

        return arguments;
    }

    static int ArgumentCount(LogEventInfo original, MessageTemplateParameters holes) =>
        Math.Max(holes.IsPositional ? 0 : holes.Count, original.Parameters?.Length ?? 0);

    static Property ArgumentAt(LogEventInfo original, MessageTemplateParameters holes, int index) =>
        holes.IsPositional || index >= holes.Count
            ? Property.Unchanged(null, original.Parameters![index])
            : Property.Unchanged(holes[index].Name, holes[index].Value);

    /// <returns>Null when none changes.</returns>
    Property[]? RedactArguments(
        LogEventInfo original,
        MessageTemplateParameters holes,
        Exception? exception,
        out bool hasLongNumber
    )
    {
        Property[]? changed = null;
        hasLongNumber = false;
        var count = ArgumentCount(original, holes);
        for (var i = 0; i < count; i++)
        {
            var argument = ArgumentAt(original, holes, i);
            var isSerialized = argument.Name is not null && holes[i].CaptureType == CaptureType.Serialize;
            hasLongNumber |= Message.IsLongNumber(argument.Value);
            argument = RedactArgument(original, argument, isSerialized, exception);
            if (argument.IsChanged)
            {
                changed ??= Unchanged(original, holes);
                changed[i] = argument;
            }
        }

        return changed;
    }

    Property RedactArgument(LogEventInfo original, Property argument, bool isSerialized, Exception? exception)
    {
        if (states.Properties.IsPlainlyClean(argument.Name, argument.Value))
        {
            return argument;
        }

        // ${message:withException} prints the exception once if it is also the only argument.
        if (argument.Name is null && argument.Value == original.Exception)
        {
            return exception == original.Exception
                ? argument
                : argument with
                {
                    Value = exception,
                    Change = Change.Part,
                };
        }

        var (name, value) = (argument.Name, argument.Value);
        var node = RedactingFormatter.IsObject(value) ? Readings.Of(original, Policy, value, isSerialized) : null;
        return states.Properties.Redact(name, value, isSerialized, OtherProperties.NeighboursIn(original), node);
    }

    // Behind ILogger the text may come from any formatter, which has printed the properties in it.
    LogEventInfo WithoutHoles(
        LogEventInfo original,
        string text,
        Property[] arguments,
        Dictionary<object, Property>? others
    )
    {
        var edit = new TextEdit(text);
        foreach (var property in arguments.Concat(others?.Values.AsEnumerable() ?? []).Where(each => each.IsSettled))
        {
            edit.ReplaceAll(HiddenContent.TextsOf(property.Original), Policy.Mask);
        }

        var message = Policy.Text.Scrub(edit.ToString());
        var template = original.Message == text ? message : Policy.Text.ScrubAgain(original.Message);
        return new LogEventInfo(
            original.Level,
            original.LoggerName,
            message,
            template,
            (IList<MessageTemplateParameter>?)null
        );
    }

    (string Template, string Text) RedactFilled(
        LogEventInfo original,
        Template template,
        Property[] arguments,
        HoleFormatter format
    )
    {
        // Our formatter has redacted the objects in NLog's own message.
        bool IsInMessage(Property argument) =>
            !argument.IsChanged || (argument.Change == Change.View && Readings.WasFormatted(original, argument.Node!));

        var literals = states.Messages.MaskByContext(template, arguments);
        return literals is null && Array.TrueForAll(arguments, IsInMessage)
            ? (template.Text, original.FormattedMessage)
            : (
                MessageRedactor.Rewrite(template, literals),
                MessageRedactor.Fill(template, arguments, literals, format.Format)
            );
    }

    LogEventInfo WithHoles(
        LogEventInfo original,
        MessageTemplateParameters holes,
        Template template,
        Property[] arguments,
        string? text
    )
    {
        var format = new HoleFormatter(installation, original.FormatProvider, holes.IsPositional);
        var (redactedTemplate, message) = text is null
            ? RedactFilled(original, template, arguments, format)
            : states.Messages.Redact(template, arguments, text, format.Format);
        var kept = new List<MessageTemplateParameter>(holes.Count);
        for (var i = 0; i < holes.Count && !holes.IsPositional; i++)
        {
            if (!arguments[i].IsRemoved)
            {
                kept.Add(
                    new MessageTemplateParameter(
                        holes[i].Name,
                        arguments[i].Value,
                        holes[i].Format,
                        holes[i].CaptureType
                    )
                );
            }
        }

        return new LogEventInfo(original.Level, original.LoggerName, message, redactedTemplate, kept);
    }
}
