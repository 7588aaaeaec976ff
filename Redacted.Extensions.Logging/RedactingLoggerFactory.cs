using Microsoft.Extensions.Logging;
using Redacted.Policies;

namespace Redacted.Logging;

sealed class RedactingLoggerFactory(ILoggerFactory inner, Policy policy, Providers providers, bool ownsInner)
    : ILoggerFactory
{
    readonly StateRedactor states = new(policy, providers);

    public ILogger CreateLogger(string categoryName) => new RedactingLogger(inner.CreateLogger(categoryName), states);

    public void AddProvider(ILoggerProvider provider)
    {
        ArgumentNullException.ThrowIfNull(provider);
        lock (providers)
        {
            providers.Add(provider);
        }

        inner.AddProvider(provider);
    }

    public void Dispose()
    {
        if (ownsInner)
        {
            inner.Dispose();
        }
    }
}
