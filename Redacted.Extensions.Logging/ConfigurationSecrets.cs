using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Primitives;
using Redacted.Scrubbing;
using Redacted.Scrubbing.Named;

namespace Redacted.Logging;

/// <summary>Keeps the secrets of one configuration in <see cref="KnownSecrets"/>, the replaced ones too.</summary>
sealed class ConfigurationSecrets : IDisposable
{
    readonly IConfiguration configuration;
    readonly Settings settings;
    readonly IDisposable subscription;

    // Each value's turn says which is the oldest.
    readonly Dictionary<string, (IDisposable Entry, long Turn)> held = [];
    long turn;
    bool isDisposed;

    public ConfigurationSecrets(IConfiguration configuration, SensitiveNames names)
    {
        this.configuration = configuration;
        settings = new Settings(names);
        subscription = ChangeToken.OnChange(configuration.GetReloadToken, () => TryRead());
        if (!TryRead())
        {
            Dispose();
            throw new InvalidOperationException(
                $"The configuration's secrets would pass the limit of {KnownSecrets.Most} known secrets. "
                    + "Call AddToKnownSecrets on a section, or narrow the <Key> rules."
            );
        }
    }

    public void Dispose()
    {
        subscription.Dispose();
        lock (held)
        {
            isDisposed = true;
            foreach (var (entry, _) in held.Values)
            {
                entry.Dispose();
            }

            held.Clear();
        }
    }

    /// <returns>Whether there was room for every value.</returns>
    bool TryRead()
    {
        var current = configuration
            .AsEnumerable()
            .SelectMany(setting => settings.SecretsIn(setting.Key, setting.Value ?? ""))
            .Where(value => KnownSecrets.FaultOf(value) is null)
            .ToHashSet();
        lock (held)
        {
            return isDisposed || current.Where(value => !held.ContainsKey(value)).All(value => TryHold(value, current));
        }
    }

    // At the limit, the oldest value that was replaced makes room.
    bool TryHold(string value, HashSet<string> current)
    {
        IDisposable? entry;
        while ((entry = KnownSecrets.TryAdd(value)) is null)
        {
            var oldest = held.Keys.Except(current).MinBy(replaced => held[replaced].Turn);
            if (oldest is null)
            {
                return false;
            }

            held[oldest].Entry.Dispose();
            held.Remove(oldest);
        }

        held[value] = (entry, turn++);
        return true;
    }
}
