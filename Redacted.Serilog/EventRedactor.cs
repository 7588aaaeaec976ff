using System.Diagnostics;
using System.Globalization;
using Redacted.Logging.EntityFramework;
using Redacted.Policies;
using Redacted.Scrubbing;
using Redacted.Views;
using Redacted.Walking;
using Serilog.Events;
using Serilog.Parsing;
using Properties = System.Collections.Generic.Dictionary<string, Serilog.Events.LogEventPropertyValue>;

namespace Redacted.Logging;

/// <summary>
/// Replaces values in a Serilog event, which the sinks then render themselves. An event with nothing to hide comes back
/// as it is.
/// </summary>
sealed class EventRedactor(Policy policy)
{
    const string ScopeTexts = "Scope";

    // Since Serilog 4.0, an event can take over a dictionary without copying it.
    static readonly Assemble? AssembleFromParts = typeof(LogEvent).GetMethod("UnstableAssembleFromParts") is { } method
        ? (Assemble?)Delegate.CreateDelegate(typeof(Assemble), method, throwOnBindFailure: false)
        : null;

    readonly OrdinaryNames ordinary = new(policy);
    readonly MessageRedactor messages = new(policy);
    readonly ScalarValue mask = new(policy.Mask);

    delegate LogEvent Assemble(
        DateTimeOffset timestamp,
        LogEventLevel level,
        Exception? exception,
        MessageTemplate template,
        Properties properties,
        ActivityTraceId traceId,
        ActivitySpanId spanId
    );

    public LogEvent Redact(LogEvent logEvent)
    {
        var exception = Exceptions.Redact(policy, logEvent.Exception, Reader.Printer);
        try
        {
            return Redact(logEvent, exception);
        }
        catch (Exception failure)
        {
            var template = new MessageTemplate([new TextToken(policy.MessageFor(failure))]);
            return Copy(logEvent, exception, template, []);
        }
    }

    static object? ValueOf(Properties properties, Hole hole) =>
        (properties.GetValueOrDefault(hole.Name) as ScalarValue)?.Value;

    static string? SourceOf(MessageTemplateToken token) =>
        token is TextToken literal ? Template.Escape(literal.Text) : token.ToString();

    static LogEvent Copy(LogEvent logEvent, Exception? exception, MessageTemplate template, Properties properties)
    {
        var (time, level) = (logEvent.Timestamp, logEvent.Level);
        var (trace, span) = (logEvent.TraceId ?? default, logEvent.SpanId ?? default);
        if (AssembleFromParts is not null)
        {
            return AssembleFromParts(time, level, exception, template, properties, trace, span);
        }

        var listed = properties.Select(property => new LogEventProperty(property.Key, property.Value));
        return new LogEvent(time, level, exception, template, listed, trace, span);
    }

    LogEvent Redact(LogEvent logEvent, Exception? exception)
    {
        var given = logEvent.Properties as Properties ?? new(logEvent.Properties);
        var redacted = RedactProperties(given, logEvent.Exception, out var hasLongNumber);
        if (redacted != given && redacted.GetValueOrDefault(ScopeTexts) is SequenceValue scopes)
        {
            redacted[ScopeTexts] = MaskScopeTexts(scopes, given);
        }

        var template = logEvent.MessageTemplate;
        var parsed = template.Text.Contains('{') ? messages.Templates.TryParse(template.Text) : null;
        if (hasLongNumber || redacted.Count < given.Count || !messages.IsInert(parsed, redacted, ValueOf))
        {
            template = MaskByContext(template, given, ref redacted);
        }

        if (redacted == given && template == logEvent.MessageTemplate && exception == logEvent.Exception)
        {
            return logEvent;
        }

        return Copy(logEvent, exception, template, redacted == given ? new(given) : redacted);
    }

    /// <returns>The same dictionary when no value changes.</returns>
    Properties RedactProperties(Properties given, Exception? exception, out bool hasLongNumber)
    {
        var redacted = given;
        hasLongNumber = false;
        foreach (var (name, original) in given)
        {
            hasLongNumber |= original is ScalarValue number && Message.IsLongNumber(number.Value);
            if (original is ScalarValue scalar && IsPlainlyClean(name, scalar.Value))
            {
                continue;
            }

            var value = Redact(name, original, given, exception);
            if (!ReferenceEquals(value, original))
            {
                Set(given, ref redacted, name, value);
            }
        }

        return redacted;
    }

    /// <returns>Null when the property is to be left out.</returns>
    LogEventPropertyValue? Redact(string name, LogEventPropertyValue value, Properties given, Exception? exception)
    {
        var content = (value as ScalarValue)?.Value;
        if (
            CopiedValues.MayBeOne(name)
            && CopiedValues.Redact(policy, name, content, CapturedValues.Scalars(given)) is { } masked
        )
        {
            return new ScalarValue(masked);
        }

        var judged = Neighbours.IsValue(name) ? policy.Names.JudgedName(name, CapturedValues.Scalars(given)) : name;
        if (policy.Names is { Replaces: false, Removes: false } && policy.Names.Hides(judged, content))
        {
            return mask;
        }

        if (value is not DictionaryValue || exception is null)
        {
            return new CapturedValues(policy).Redact(judged, value);
        }

        // An enricher such as Serilog.Exceptions copies the exception's members into dictionaries.
        var entities = FailedSave.EntitiesIn(exception);
        var values = new CapturedValues(policy)
        {
            Source = HiddenContent.Of(policy, [exception, .. entities]),
            HasTrackedEntities = entities.Count > 0,
        };
        return values.Redact(judged, value);
    }

    // Other sinks are given the same event, so its properties are copied before the first change.
    static void Set(Properties given, ref Properties redacted, string name, LogEventPropertyValue? value)
    {
        if (redacted == given)
        {
            redacted = new Properties(given);
        }

        if (value is null)
        {
            redacted.Remove(name);
        }
        else
        {
            redacted[name] = value;
        }
    }

    bool IsPlainlyClean(string name, object? value) =>
        ordinary.Include(name) && policy.IsPlainlyClean(value) && !CapturedText.IsSpecial(value);

    // Behind ILogger, Serilog makes a scope's text itself. All that still ties it to the scope's names is the values.
    SequenceValue MaskScopeTexts(SequenceValue scopes, Properties given)
    {
        var scalars = CapturedValues.Scalars(given).ToList();
        var hidden = scalars
            .Where(property => policy.Names.Hides(policy.Names.JudgedName(property.Key, scalars), property.Value))
            .Select(property => Convert.ToString(property.Value, CultureInfo.InvariantCulture))
            .OfType<string>()
            .ToList();
        return new SequenceValue(
            scopes.Elements.Select(scope =>
                scope is ScalarValue { Value: string text }
                    ? new ScalarValue(new TextEdit(text).ReplaceAll(hidden, policy.Mask).ToString())
                    : scope
            )
        );
    }

    MessageTemplate MaskByContext(MessageTemplate template, Properties given, ref Properties redacted)
    {
        var tokens = template.Tokens as MessageTemplateToken[] ?? [.. template.Tokens];
        var edits = ScrubMessage(tokens, given, redacted);
        if (edits is null && redacted.Count == given.Count)
        {
            return template;
        }

        var kept = (MessageTemplateToken[])tokens.Clone();
        for (var i = 0; i < tokens.Length; i++)
        {
            var name = (tokens[i] as PropertyToken)?.PropertyName;
            if (name is null || !given.ContainsKey(name))
            {
                kept[i] = edits?[i] is { } text ? new TextToken(text) : tokens[i];
            }
            else if (!redacted.ContainsKey(name))
            {
                kept[i] = new TextToken(policy.Mask);
            }
            else if (edits?[i] is not null && !IsSettled(name))
            {
                Set(given, ref redacted, name, mask);
            }
        }

        return Enumerable.SequenceEqual<object>(kept, tokens, ReferenceEqualityComparer.Instance)
            ? template
            : new MessageTemplate(string.Concat(kept.Select(SourceOf)), kept);
    }

    bool IsSettled(string name) => policy.Names.IsMatch(name) || policy.Names.IsUnscrubbed(name);

    string?[]? ScrubMessage(MessageTemplateToken[] tokens, Properties given, Properties redacted)
    {
        var message = Message.Begin();
        foreach (var token in tokens)
        {
            if (token is not PropertyToken hole || !given.ContainsKey(hole.PropertyName))
            {
                message.AddLiteral(token.ToString()!);
            }
            else if (IsSettled(hole.PropertyName) || !redacted.TryGetValue(hole.PropertyName, out var value))
            {
                message.AddSettled();
            }
            else
            {
                message.AddValue(value is ScalarValue scalar ? scalar.Value : value);
            }
        }

        return message.End(policy.Text);
    }
}
