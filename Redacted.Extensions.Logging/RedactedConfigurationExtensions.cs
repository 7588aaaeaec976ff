using Redacted;
using Redacted.Logging;
using Redacted.Policies;

namespace Microsoft.Extensions.Configuration;

/// <summary>Makes the secrets in a program's configuration known by their value.</summary>
public static class RedactedConfigurationExtensions
{
    /// <summary>
    /// Adds to <see cref="KnownSecrets"/> the settings whose key has a sensitive name or matches a <c>&lt;Key&gt;</c>
    /// rule, and the secret parts of connection strings. It follows reloads, and keeps masking a value that was
    /// replaced. A value that is too short or too common is skipped.
    /// </summary>
    /// <param name="configuration">The configuration, or a section of it.</param>
    /// <param name="options">More names, or fewer.</param>
    /// <returns>Dispose it to forget the values. There is no need to keep it otherwise.</returns>
    /// <exception cref="InvalidOperationException">The values would pass the limit of 10,000.</exception>
    public static IDisposable AddToKnownSecrets(this IConfiguration configuration, RedactionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        return new ConfigurationSecrets(configuration, Policy.Of(options).Names.Sensitive);
    }
}
