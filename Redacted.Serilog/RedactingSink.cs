using System.Globalization;
using Redacted.Walking;
using Serilog.Core;
using Serilog.Events;
using Serilog.Parsing;

namespace Redacted.Logging;

/// <summary>Hands its sinks a redacted copy of each event. An enricher would not do: Serilog writes the event even when one fails.</summary>
sealed class RedactingSink(ILogEventSink inner, Func<Redactor> options) : ILogEventSink
{
    const string ScopeTexts = "Scope";

    public void Emit(LogEvent logEvent)
    {
        var redactor = options();
        var exception = Exceptions.Redact(redactor, logEvent.Exception);
        LogEvent redacted;
        try
        {
            redacted = Redact(redactor, logEvent, exception);
        }
        catch (Exception failure)
        {
            redacted = Copy(
                logEvent,
                exception,
                new MessageTemplate([new TextToken($"{redactor.Mask} {Trail.Threw(failure)}")]),
                []
            );
        }

        inner.Emit(redacted);
    }

    static LogEvent Redact(Redactor redactor, LogEvent logEvent, Exception? exception)
    {
        Dictionary<string, LogEventPropertyValue?>? changed = null;
        var needsText = logEvent.MessageTemplate.Text.AsSpan().IndexOf('{') < 0;
        foreach (
            var (name, original) in logEvent.Properties as Dictionary<string, LogEventPropertyValue>
                ?? new(logEvent.Properties)
        )
        {
            var judged = Redactor.IsValue(name)
                ? redactor.NameOfValue(CapturedValues.Scalars(logEvent.Properties)) ?? name
                : name;
            if (original is ScalarValue { Value: var plain } && redactor.IsPlainlyClean(judged, plain))
            {
                needsText |= InertTemplates.NeedsText(plain);
                continue;
            }

            // An enricher such as Serilog.Exceptions copies the exception's members into dictionaries.
            var marked =
                original is DictionaryValue && logEvent.Exception is { } thrown
                    ? HiddenNames.In(thrown, redactor)
                    : null;
            if (
                new CapturedValues(redactor, marked).Redact(judged, original) is var value
                && !ReferenceEquals(value, original)
            )
            {
                (changed ??= [])[name] = value;
            }
        }

        if (
            changed is not null
            && (changed.GetValueOrDefault(ScopeTexts) ?? logEvent.Properties.GetValueOrDefault(ScopeTexts))
                is SequenceValue scopes
        )
        {
            changed[ScopeTexts] = WithoutHiddenValues(redactor, logEvent, scopes);
        }

        var template =
            changed is null && !needsText && redactor.InertTemplates.Contains(logEvent.MessageTemplate.Text)
                ? logEvent.MessageTemplate
                : Scrub(redactor, logEvent, ref changed);
        return changed is null && template == logEvent.MessageTemplate && exception == logEvent.Exception
            ? logEvent
            : Copy(logEvent, exception, template, Merged(logEvent, changed));
    }

    // Behind ILogger, Serilog makes a scope's text itself. All that still ties it to the scope's names is the values.
    static SequenceValue WithoutHiddenValues(Redactor redactor, LogEvent logEvent, SequenceValue scopes)
    {
        var hidden = logEvent
            .Properties.Where(property => redactor.Names.IsMatch(property.Key))
            .Select(property => Convert.ToString((property.Value as ScalarValue)?.Value, CultureInfo.InvariantCulture))
            .OfType<string>()
            .Where(value => value.Length > 0)
            .OrderByDescending(value => value.Length)
            .ToList();
        return new(
            scopes.Elements.Select(scope =>
                scope is ScalarValue { Value: string text }
                    ? new ScalarValue(
                        hidden.Aggregate(text, (rest, value) =>
                            rest.Replace(value, redactor.Mask, StringComparison.Ordinal)
                        )
                    )
                    : scope
            )
        );
    }

    static MessageTemplate Scrub(
        Redactor redactor,
        LogEvent logEvent,
        ref Dictionary<string, LogEventPropertyValue?>? changed
    )
    {
        var tokens = logEvent.MessageTemplate.Tokens as MessageTemplateToken[] ?? [.. logEvent.MessageTemplate.Tokens];
        var (message, hasRemoved) = (Message.Begin(), false);
        foreach (var token in tokens)
        {
            if (
                token is not PropertyToken { PropertyName: var name }
                || !logEvent.Properties.TryGetValue(name, out var value)
            )
            {
                message.AddLiteral(token.ToString()!);
            }
            else if (changed?.ContainsKey(name) == true && redactor.Names.IsMatch(name))
            {
                message.AddSettled();
                hasRemoved |= changed[name] is null;
            }
            else
            {
                value = changed?.GetValueOrDefault(name) ?? value;
                message.AddValue(value is ScalarValue scalar ? scalar.Value : value);
            }
        }

        var changes = message.End(redactor);
        if (changes is null && !hasRemoved)
        {
            return logEvent.MessageTemplate;
        }

        var scrubbed = new MessageTemplateToken[tokens.Length];
        for (var i = 0; i < tokens.Length; i++)
        {
            var name =
                tokens[i] is PropertyToken property && logEvent.Properties.ContainsKey(property.PropertyName)
                    ? property.PropertyName
                    : null;
            var isRemoved = name is not null && redactor.RemovesNames && redactor.Names.IsMatch(name);
            if (name is not null && changes?[i] is { } mask && !redactor.Names.IsMatch(name))
            {
                (changed ??= [])[name] = new ScalarValue(mask);
            }

            scrubbed[i] =
                isRemoved ? new TextToken(redactor.Mask)
                : name is null && changes?[i] is { } text ? new TextToken(text)
                : tokens[i];
        }

        return new MessageTemplate(
            string.Concat(
                scrubbed.Select(token =>
                    token is TextToken literal ? literal.Text.Replace("{", "{{").Replace("}", "}}") : token.ToString()
                )
            ),
            scrubbed
        );
    }

    static IEnumerable<LogEventProperty> Merged(
        LogEvent logEvent,
        Dictionary<string, LogEventPropertyValue?>? changed
    ) =>
        from property in logEvent.Properties
        let value = changed is null ? property.Value : changed.GetValueOrDefault(property.Key, property.Value)
        where value is not null
        select new LogEventProperty(property.Key, value);

    static LogEvent Copy(
        LogEvent logEvent,
        Exception? exception,
        MessageTemplate template,
        IEnumerable<LogEventProperty> properties
    ) =>
        new(
            logEvent.Timestamp,
            logEvent.Level,
            exception,
            template,
            properties,
            logEvent.TraceId ?? default,
            logEvent.SpanId ?? default
        );
}
