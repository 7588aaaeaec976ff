using System.Globalization;
using System.Text;
using NLog.MessageTemplates;
using Redacted.Views;
using Redacted.Walking;

namespace Redacted.Logging;

/// <summary>Prints one value of a message as NLog does.</summary>
sealed class HoleFormatter(Installation installation, IFormatProvider? eventsProvider, bool isPositional)
{
    readonly IFormatProvider provider = eventsProvider ?? installation.DefaultCulture ?? CultureInfo.CurrentCulture;
    readonly StringBuilder text = new();

    public string Format(Hole hole, Property property)
    {
        var value = hole.Prefix == '@' ? property.Value : property.Printed;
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
        if (hole.Prefix == '@' && property.Node is null && RedactingFormatter.IsObject(value))
        {
            value = new Translator(installation.ReaderOf(true)).Translate(
                new Walk(installation.States.Policy.Unreported()).Visit(value)
            );
        }

        return Print(hole, value, hole.Prefix == '@' ? CaptureType.Serialize : CaptureType.Normal, quote: "");
    }

    string Print(Hole hole, object? value, CaptureType capture, string quote)
    {
        text.Clear().Append(quote);
        installation.Formatter.Inner.FormatValue(value, hole.Format, capture, provider, text);
        return text.Append(quote).ToString();
    }
}
