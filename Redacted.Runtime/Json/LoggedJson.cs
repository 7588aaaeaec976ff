using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Redacted.Json;

namespace Redacted.CompilerServices;

/// <summary>What woven code calls when it serializes an object into a log.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LoggedJson
{
    static readonly ConditionalWeakTable<JsonSerializerOptions, JsonSerializerOptions> Copies = [];
    static readonly JsonSerializerOptions Defaults = new();

    /// <summary>A copy of the options that masks hidden members and secrets, and writes all else as they do.</summary>
    /// <param name="options">The caller's options, which stay as they are, or null for the defaults.</param>
    public static JsonSerializerOptions Options(JsonSerializerOptions? options) =>
        Copies.GetValue(options ?? Defaults, Copy);

    // Options that redact already keep their own names and patterns.
    static JsonSerializerOptions Copy(JsonSerializerOptions given)
    {
        var copy = new JsonSerializerOptions(given);
        return RedactingConverterFactory.IsIn(given) ? copy : copy.Redact(MarksOnly());
    }

    static RedactionOptions MarksOnly() =>
        new()
        {
            UseCommonNames = false,
            Scrubber = null,
            MaxDepth = 100,
            MaxItems = int.MaxValue,
            MaxValues = int.MaxValue,
        };
}
