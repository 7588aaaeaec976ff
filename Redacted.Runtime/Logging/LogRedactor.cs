using System.Diagnostics.CodeAnalysis;
using Redacted.Logging;
using Redacted.Policies;
using Redacted.Views;

namespace Redacted;

/// <summary>
/// Applies marks, names and patterns for an output that has no adapter. It is safe to use from many threads, never
/// changes what it is given, and masks where it fails.
/// </summary>
public sealed class LogRedactor
{
    readonly Policy policy;
    readonly PropertyRedactor properties;

    /// <summary>Checks the options and copies them.</summary>
    /// <param name="options">What to hide beyond the marks, and what to reveal.</param>
    public LogRedactor(RedactionOptions? options = null)
    {
        policy = Policy.Of(options);
        properties = new PropertyRedactor(policy, PlainHost.Instance) { MayGoUnread = true };
    }

    /// <summary>Hides patterns, and values that follow a sensitive name.</summary>
    /// <returns>The same string when it has nothing to hide.</returns>
    [return: NotNullIfNotNull(nameof(text))]
    public string? RedactText(string? text) => policy.Text.Scrub(text);

    /// <summary>Hides secrets in an exception's message, data, members and inner exceptions.</summary>
    /// <returns>The same exception when it has nothing to hide, and otherwise a copy with its stack trace.</returns>
    [return: NotNullIfNotNull(nameof(exception))]
    public Exception? RedactException(Exception? exception) => Exceptions.Redact(policy, exception, Reader.Printer);

    /// <summary>
    /// Hides a value by its name, or the secrets in it at any depth. A getter runs when its result is first asked for.
    /// </summary>
    /// <param name="name">The name under which the value is written, or null when it has none.</param>
    /// <param name="value">Any value.</param>
    /// <returns>
    /// The same value when it has nothing to hide and cannot change. Otherwise the mask, a masked copy of the same
    /// class, or a dictionary of its properties. Each is safe to print and to serialize.
    /// </returns>
    public object? RedactValue(string? name, object? value) =>
        properties.Redact(name, value, asksForStructure: true, []).Value;
}
