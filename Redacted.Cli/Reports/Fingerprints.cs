using System.Security.Cryptography;
using System.Text;

namespace Redacted.Cli.Reports;

/// <summary>
/// Lets code scanning follow a finding when lines move. A hash of a secret could be guessed from, so a fingerprint is
/// made of the file, the rule and the text before the secret, and counts those that are alike.
/// </summary>
sealed class Fingerprints
{
    const int MostRemembered = 20_000;

    readonly Dictionary<string, long> counts = [];

    public string Of(Place place, string uri)
    {
        var facts = Encoding.UTF8.GetBytes($"{uri}\n{place.Rule.Name}\n{place.Lead.TrimStart()}");
        var hash = Convert.ToHexStringLower(SHA256.HashData(facts), 0, 8);
        if (counts.Count >= MostRemembered && !counts.ContainsKey(hash))
        {
            return $"{hash}:{place.Start.Line}.{place.Start.Column}";
        }

        counts[hash] = counts.GetValueOrDefault(hash) + 1;
        return $"{hash}:{counts[hash]}";
    }
}
