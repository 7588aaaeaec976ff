using System.Text.RegularExpressions;

namespace Redacted.Scrubbing;

/// <summary>Builds a user's regular expression so that it cannot hang a logger.</summary>
static class BoundedRegex
{
    public static Regex Create(string pattern, RegexOptions options, TimeSpan? timeout = null)
    {
        var limit = timeout ?? TimeSpan.FromSeconds(1);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(limit, TimeSpan.Zero, nameof(timeout));
        try
        {
            return new Regex(pattern, options | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking, limit);
        }
        catch (NotSupportedException)
        {
            // Lookarounds and back references need the backtracking engine.
            return new Regex(pattern, options | RegexOptions.CultureInvariant, limit);
        }
    }
}
