using Redacted;
using Redacted.Policies;
using Redacted.Tracing;

namespace OpenTelemetry.Trace;

/// <summary>Sets up redaction for OpenTelemetry's traces.</summary>
public static class RedactedTracerProviderBuilderExtensions
{
    /// <summary>
    /// Redacts each span's name, status, tags, events and links for every exporter, added before or after. A second
    /// call adds its options to those of the first.
    /// </summary>
    /// <param name="builder">The tracing builder.</param>
    /// <param name="options">What to hide beyond the marks.</param>
    /// <exception cref="NotSupportedException">Spans could not be redacted with this version of the SDK.</exception>
    public static TracerProviderBuilder Redact(this TracerProviderBuilder builder, RedactionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        var redactor = new SpanRedactor(Policy.Of(options));
        Internals.Check();
        return builder.ConfigureServices(services =>
        {
            // The SDK runs these callbacks in the order of their registration, and keeps the processors in theirs.
            services.ConfigureOpenTelemetryTracerProvider(
                (_, tracing) => tracing.AddProcessor(new FirstProcessor(redactor))
            );
            var ours = services[^1];
            services.RemoveAt(services.Count - 1);
            services.Insert(0, ours);
        });
    }
}
