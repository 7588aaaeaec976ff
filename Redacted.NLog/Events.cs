using System.Globalization;
using System.Text;
using NLog;
using NLog.MessageTemplates;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>Makes redacted copies of NLog's events. The caller's event is never changed, and is passed on when it has nothing to hide.</summary>
readonly struct Events(Redactor redactor, Installation installation)
{
    public LogEventInfo Redact(LogEventInfo original)
    {
        var exception = Exceptions.Redact(redactor, original.Exception);
        try
        {
            return Redact(original, exception);
        }
        catch (Exception failure)
        {
            return Complete(
                new LogEventInfo(original.Level, original.LoggerName, $"{redactor.Mask} {Trail.Threw(failure)}"),
                original,
                exception
            );
        }
    }

    static IEnumerable<KeyValuePair<string, object?>> NeighboursIn(LogEventInfo original) =>
        original.Properties.Select(other => KeyValuePair.Create($"{other.Key}", other.Value));

    static LogEventInfo Complete(LogEventInfo copy, LogEventInfo original, Exception? exception)
    {
        (copy.TimeStamp, copy.Exception) = (original.TimeStamp, exception);
        if (original.StackTrace is { } trace)
        {
            copy.SetStackTrace(trace);
        }

        copy.SetCallerInfo(
            original.CallerClassName,
            original.CallerMemberName,
            original.CallerFilePath,
            original.CallerLineNumber
        );
        return copy;
    }

    LogEventInfo Redact(LogEventInfo original, Exception? exception)
    {
        // Formatting is what captures the properties, so it comes first.
        var text = original.FormattedMessage;
        var holes = original.MessageTemplateParameters;
        if (
            exception == original.Exception
            && IsPlainlyClean(original, holes)
            && ReferenceEquals(text, redactor.Quiet.Scrub(text))
        )
        {
            return original;
        }

        var arguments =
            holes.Count == 0 ? [] : new Property[holes.IsPositional ? original.Parameters?.Length ?? 0 : holes.Count];
        var isChanged = exception != original.Exception;
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = holes.IsPositional
                ? redactor.Redact(null, original.Parameters![i], Wanted.Either)
                : Redact(original, holes[i]);
            isChanged |= arguments[i].IsChanged;
        }

        // A target may write arguments that the message has no place for.
        isChanged |= original.Parameters?.Length > arguments.Length;
        var others = Others(original, holes);
        if (
            !isChanged
            && others?.Exists(other => other.IsChanged) != true
            && ReferenceEquals(text, redactor.Quiet.Scrub(text))
        )
        {
            return original;
        }

        var copy =
            arguments.Length > 0
                ? Rendered(original, holes, arguments)
                : new LogEventInfo(
                    original.Level,
                    original.LoggerName,
                    redactor.Scrub(text),
                    redactor.Quiet.Scrub(original.Message),
                    (IList<MessageTemplateParameter>?)null
                );
        foreach (var other in others?.Where(other => !other.IsRemoved) ?? [])
        {
            copy.Properties[other.Name!] = other.Value;
        }

        return Complete(copy, original, exception);
    }

    Property Redact(LogEventInfo original, MessageTemplateParameter hole)
    {
        var name = redactor.JudgedName(hole.Name, NeighboursIn(original));
        var wanted = hole.CaptureType == CaptureType.Serialize ? Wanted.Structure : Wanted.Either;
        return redactor.Redact(name, RedactingFormatter.AsFormatted(hole.Value), wanted) with
        {
            Name = hole.Name,
            Original = hole.Value,
        };
    }

    bool IsPlainlyClean(LogEventInfo original, MessageTemplateParameters holes)
    {
        if (
            holes.IsPositional
            || original.Parameters?.Length > holes.Count
            || (original.HasProperties ? original.Properties.Count : 0) != holes.Count
        )
        {
            return false;
        }

        for (var i = 0; i < holes.Count; i++)
        {
            var hole = holes[i];
            if (
                Redactor.IsValue(hole.Name)
                || !redactor.IsPlainlyClean(hole.Name, hole.Value)
                || !original.Properties.TryGetValue(hole.Name, out var value)
                || value != hole.Value
            )
            {
                return false;
            }
        }

        return true;
    }

    List<Property>? Others(LogEventInfo original, MessageTemplateParameters holes)
    {
        if (!original.HasProperties)
        {
            return null;
        }

        List<Property>? others = null;
        foreach (var (key, value) in original.Properties)
        {
            if (holes.IsPositional || !IsArgument(holes, key, value))
            {
                var name = key as string ?? redactor.TextOf(key);
                (others ??= []).Add(
                    redactor.Redact(redactor.JudgedName(name, NeighboursIn(original)), value, Wanted.Either) with
                    {
                        Name = name,
                    }
                );
            }
        }

        return others;
    }

    static bool IsArgument(MessageTemplateParameters holes, object key, object? value)
    {
        for (var i = 0; i < holes.Count; i++)
        {
            if (ReferenceEquals(holes[i].Value, value) && holes[i].Name.Equals(key))
            {
                return true;
            }
        }

        return false;
    }

    LogEventInfo Rendered(LogEventInfo original, MessageTemplateParameters holes, Property[] arguments)
    {
        var (values, provider) = (installation.Formatter, original.FormatProvider);
        int Find(Hole hole) =>
            holes.IsPositional
                ? int.TryParse(hole.Name, CultureInfo.InvariantCulture, out var index) && index < arguments.Length
                    ? index
                    : -1
                : hole.Index < arguments.Length
                && arguments[hole.Index].Name!.StartsWith(hole.Name, StringComparison.OrdinalIgnoreCase)
                    ? hole.Index
                    : Array.FindIndex(arguments, argument =>
                        hole.Name.Equals(argument.Name, StringComparison.OrdinalIgnoreCase)
                    );

        string Format(Hole hole, object? value)
        {
            var text = new StringBuilder();
            var capture =
                hole.Prefix == '@' ? CaptureType.Serialize
                : hole.Prefix == '$' || holes.IsPositional ? CaptureType.Stringify
                : CaptureType.Normal;
            values.FormatValue(value, hole.Format, capture, provider, text);
            return hole.Prefix == '$' && text is not ['"', ..] ? $"\"{text}\"" : text.ToString();
        }

        var (template, message) = new Template(original.Message).Render(redactor, arguments, Find, Format);
        var kept = holes.IsPositional
            ? null
            : arguments
                .Select(
                    (argument, i) =>
                        new MessageTemplateParameter(
                            argument.Name!,
                            argument.Value,
                            holes[i].Format,
                            holes[i].CaptureType
                        )
                )
                .Where((_, i) => !arguments[i].IsRemoved)
                .ToList();
        return new LogEventInfo(original.Level, original.LoggerName, message, template, kept);
    }
}
