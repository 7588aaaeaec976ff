using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Redacted.Json;

/// <summary>The JSON of what takes a value's place.</summary>
static class JsonText
{
    public static string Quote(string text, JavaScriptEncoder? encoder) =>
        $"\"{JsonEncodedText.Encode(WellFormed(text), encoder)}\"";

    /// <summary>
    /// What <c>ReplaceByName</c> returned. Anything but a plain value is written as its redacted text.
    /// </summary>
    public static string OfReplacement(object? value, Policies.Policy policy, JavaScriptEncoder? encoder) =>
        value switch
        {
            null => "null",
            bool flag => flag ? "true" : "false",
            int or long or decimal => Convert.ToString(value, CultureInfo.InvariantCulture)!,
            double number when double.IsFinite(number) => number.ToString(CultureInfo.InvariantCulture),
            _ => Quote(Walking.Walk.TextOf(policy, value), encoder),
        };

    // A partial mask can cut a surrogate pair in two, which the encoder refuses.
    static string WellFormed(string text) =>
        text.AsSpan().ContainsAnyInRange('\ud800', '\udfff') ? string.Concat(text.EnumerateRunes()) : text;
}
