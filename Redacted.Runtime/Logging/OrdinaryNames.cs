using Redacted.Logging.EntityFramework;
using Redacted.Policies;
using Redacted.Scrubbing;

namespace Redacted.Logging;

/// <summary>
/// Tells the names that have no bearing on their value, as most have none. They are the same few instances in every
/// event, so the answer is remembered.
/// </summary>
readonly struct OrdinaryNames(Policy policy)
{
    const int LongestRemembered = 128;

    readonly RecentStrings recent = new();

    public bool Include(string? name) => name is null || recent.Contains(name) || Judge(name);

    bool Judge(string name)
    {
        var isOrdinary = !policy.Names.IsMatch(name) && !Neighbours.IsValue(name) && !CopiedValues.MayBeOne(name);
        if (isOrdinary && name.Length <= LongestRemembered)
        {
            recent.Add(name);
        }

        return isOrdinary;
    }
}
