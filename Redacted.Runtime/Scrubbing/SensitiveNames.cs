using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Redacted.Fody.Names;

namespace Redacted.Scrubbing;

/// <summary>The names whose values are hidden: the weaver's common list, with a user's additions and exclusions.</summary>
sealed class SensitiveNames(bool useCommon, NamePattern[] added, Regex[] patterns, NamePattern[] excluded, string mask)
{
    // Names can come from data, such as a dictionary's keys.
    const int MostRemembered = 4096;
    const int LongestRemembered = 128;

    public static readonly SensitiveNames Common = new(true, [], [], [], Secret.DefaultMask);

    readonly ConcurrentDictionary<string, bool> known = new();
    readonly RecentStrings harmless = new();
    int remembered;

    public string Mask { get; } = mask;

    public bool IsCommonList { get; } = useCommon && added.Length + patterns.Length + excluded.Length == 0;

    public bool IsMatch(string name)
    {
        if (harmless.Contains(name))
        {
            return false;
        }

        var isMatch = IsCommonList ? CommonNames.IsMatch(name) : Recall(name);
        if (!isMatch && name.Length <= LongestRemembered)
        {
            harmless.Add(name);
        }

        return isMatch;
    }

    public bool IsMatch(ReadOnlySpan<char> name) => IsCommonList ? CommonNames.IsMatch(name) : Recall(name.ToString());

    bool Recall(string name)
    {
        if (!known.TryGetValue(name, out var isMatch))
        {
            isMatch = Judge(name.TrimStart('@', '$'));
            if (name.Length <= LongestRemembered && remembered < MostRemembered && known.TryAdd(name, isMatch))
            {
                Interlocked.Increment(ref remembered);
            }
        }

        return isMatch;
    }

    bool Judge(string name)
    {
        var last = name[(name.AsSpan().LastIndexOfAny('.', ':') + 1)..];
        try
        {
            return !Array.Exists(excluded, pattern => pattern.IsMatch(name) || pattern.IsMatch(last))
                && (
                    (useCommon && CommonNames.IsMatch(name))
                    || Array.Exists(added, pattern => pattern.IsMatch(name) || pattern.IsMatch(last))
                    || Array.Exists(patterns, pattern => pattern.IsMatch(name) || pattern.IsMatch(last))
                );
        }
        catch (RegexMatchTimeoutException)
        {
            return true;
        }
    }
}
