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

    /// <summary>Options that mask hidden members and secrets, and write all else as the given ones do.</summary>
    /// <param name="options">The caller's options, which stay as they are, or null for the defaults.</param>
    public static JsonSerializerOptions Options(JsonSerializerOptions? options) =>
        options?.Converters is [RedactingConverterFactory, ..] ? options : Copies.GetValue(options ?? Defaults, Copy);

    static JsonSerializerOptions Copy(JsonSerializerOptions given)
    {
        var copy = new JsonSerializerOptions(given);
        if (given.Converters.OfType<RedactingConverterFactory>().FirstOrDefault() is not { } ours)
        {
            return copy.Redact(MarksOnly());
        }

        // The options keep their own names and patterns, but a converter in front of ours would write its type unseen.
        copy.Converters.Remove(ours);
        copy.Converters.Insert(0, ours);
        return copy;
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
