using System.Globalization;
using Redacted.Policies;
using Redacted.Scrubbing;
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

    readonly MessageRedactor messages = new(policy);
    readonly ScalarValue mask = new(policy.Mask);

    public LogEvent Redact(LogEvent logEvent)
    {
        var exception = ExceptionRedactor.Redact(policy, logEvent.Exception);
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

    static LogEvent Copy(LogEvent logEvent, Exception? exception, MessageTemplate template, Properties properties) =>
        LogEvent.UnstableAssembleFromParts(
            logEvent.Timestamp,
            logEvent.Level,
            exception,
            template,
            properties,
            logEvent.TraceId ?? default,
            logEvent.SpanId ?? default
        );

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
            if (EntityFrameworkEvents.MayHoldMember(name) && RedactCopied(name, original, given) is { } masked)
            {
                Set(given, ref redacted, name, new ScalarValue(masked));
                continue;
            }

            var judged = Neighbours.IsValue(name) ? policy.Names.JudgedName(name, CapturedValues.Scalars(given)) : name;
            if (original is ScalarValue scalar && IsPlainlyClean(judged, scalar.Value))
            {
                hasLongNumber |= Message.IsLongNumber(scalar.Value);
                continue;
            }

            // An enricher such as Serilog.Exceptions copies the exception's members into dictionaries.
            var isCopy = original is DictionaryValue && exception is not null;
            var values = new CapturedValues(policy)
            {
                Source = isCopy ? Inspection.ContentOf(policy, exception) : null,
            };
            var value = values.Redact(judged, original);
            if (!ReferenceEquals(value, original))
            {
                Set(given, ref redacted, name, value);
            }
        }

        return redacted;
    }

    string? RedactCopied(string name, LogEventPropertyValue value, Properties given) =>
        EntityFrameworkEvents.Redact(policy, name, (value as ScalarValue)?.Value, CapturedValues.Scalars(given));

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
        policy.IsPlainlyClean(name, value) && !CapturedText.IsSpecial(value);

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
            else if (edits?[i] is not null && !policy.Names.IsMatch(name))
            {
                Set(given, ref redacted, name, mask);
            }
        }

        return Enumerable.SequenceEqual<object>(kept, tokens, ReferenceEqualityComparer.Instance)
            ? template
            : new MessageTemplate(string.Concat(kept.Select(SourceOf)), kept);
    }

    string?[]? ScrubMessage(MessageTemplateToken[] tokens, Properties given, Properties redacted)
    {
        var message = Message.Begin();
        foreach (var token in tokens)
        {
            if (token is not PropertyToken hole || !given.ContainsKey(hole.PropertyName))
            {
                message.AddLiteral(token.ToString()!);
            }
            else if (policy.Names.IsMatch(hole.PropertyName) || !redacted.TryGetValue(hole.PropertyName, out var value))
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
