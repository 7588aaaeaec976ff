using Microsoft.Extensions.Logging;

namespace Redacted.Logging;

sealed class RedactingLoggerFactory(ILoggerFactory inner, Redactor redactor, bool ownsInner) : ILoggerFactory
{
    public ILogger CreateLogger(string categoryName) => new RedactingLogger(inner.CreateLogger(categoryName), redactor);

    public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

    public void Dispose()
    {
        if (ownsInner)
        {
            inner.Dispose();
        }
    }
}
