using System.Globalization;
using System.Text;
using NLog.MessageTemplates;

namespace Redacted.Logging;

/// <summary>Prints one value of a message as NLog does.</summary>
sealed class HoleFormatter(Installation installation, IFormatProvider? eventsProvider, bool isPositional)
{
    readonly IFormatProvider provider = eventsProvider ?? installation.DefaultCulture ?? CultureInfo.CurrentCulture;
    readonly StringBuilder text = new();

    public string Format(Hole hole, object? value)
    {
        if (isPositional && hole.Prefix is not ('@' or '$'))
        {
            return string.Format(provider, hole.Format is null ? "{0}" : $"{{0:{hole.Format}}}", value);
        }

        if (hole.Prefix == '$')
        {
            return Print(hole, value, CaptureType.Stringify, quote: "\"");
        }

        if (value is null)
        {
            return "NULL";
        }

        // The value may be the caller's own, whose hidden getters must not run. NLog was given its redacted form too.
        return hole.Prefix == '@'
            ? Print(hole, installation.Formatter.Serializable(value, records: false), CaptureType.Serialize, quote: "")
            : Print(hole, value, CaptureType.Normal, quote: "");
    }

    string Print(Hole hole, object? value, CaptureType capture, string quote)
    {
        text.Clear().Append(quote);
        installation.Formatter.Inner.FormatValue(value, hole.Format, capture, provider, text);
        return text.Append(quote).ToString();
    }
}
