using NLog;

namespace Redacted.Logging;

/// <summary>
/// A short cut for the most common event. NLog formats a message of strings and numbers only when a layout asks for it.
/// Until then, masking a value by its name takes no more than another array of arguments.
/// </summary>
static class UnformattedEvents
{
    /// <returns>The same array if it has nothing to hide. Null if the event needs more than this.</returns>
    public static object?[]? RedactArguments(StateRedactor states, LogEventInfo logEvent)
    {
        if (
            logEvent is not { Exception: null, Parameters: { Length: > 0 } given }
            || !Internals.IsUnformatted(logEvent)
        )
        {
            return null;
        }

        var template = states.Messages.Templates.Parse(logEvent.Message);
        if (template.PlainNames?.Length != given.Length)
        {
            return null;
        }

        object?[] arguments = given;
        for (var i = 0; i < given.Length; i++)
        {
            var name = template.PlainNames[i];
            if (states.Properties.IsPlainlyClean(name, given[i]) && !Message.IsLongNumber(given[i]))
            {
                continue;
            }

            if (
                !states.Policy.Names.Hides(name, given[i])
                || states.Policy.Names is not { Replaces: false, Removes: false }
            )
            {
                return null;
            }

            arguments = arguments == given ? [.. given] : arguments;
            arguments[i] = states.Policy.Mask;
        }

        return states.Messages.IsInert(template, arguments, static (values, hole) => values[hole.Index])
            ? arguments
            : null;
    }
}
