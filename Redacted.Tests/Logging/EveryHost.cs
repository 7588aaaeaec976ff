using System.Text.Json;

namespace Redacted.Tests.Logging;

/// <summary>Gives one value or call to each logger, and to each serializer.</summary>
static class EveryHost
{
    static readonly JsonSerializerOptions ForLogs = new JsonSerializerOptions().Redact();

    public static Dictionary<string, string> Write(Call call, RedactionOptions options = null) =>
        Host.All.ToDictionary(host => host.Key, host => host.Value(call, options));

    /// <summary>What is written for <c>{@X}</c>, and as JSON.</summary>
    public static Dictionary<string, string> TakeApart(object value)
    {
        var outputs = Write(new Call("{@X} {N}", value, 1));
        outputs["System.Text.Json"] = JsonSerializer.Serialize(value, ForLogs);
        outputs["RedactValue"] = JsonSerializer.Serialize(new LogRedactor().RedactValue("X", value));
        return outputs;
    }

    /// <summary>The hosts that wrote the text, each with its output.</summary>
    public static IEnumerable<string> Showing(this Dictionary<string, string> outputs, string text) =>
        outputs
            .Where(output => output.Value.Contains(text, StringComparison.Ordinal))
            .Select(output => $"{output.Key}: {output.Value}");
}
