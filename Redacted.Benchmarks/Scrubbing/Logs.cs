using System.Text.RegularExpressions;

namespace Redacted.Benchmarks.Scrubbing;

/// <summary>Real logs, and the patterns that someone would write by hand to search them.</summary>
static class Logs
{
    /// <summary>In the syntax that .NET and ripgrep share.</summary>
    public static readonly string[] Patterns =
    [
        @"\beyJ[A-Za-z0-9_-]{7,}\.[A-Za-z0-9_-]+\.[A-Za-z0-9_-]*",
        @"(?i)\b(?:bearer|basic) +[A-Za-z0-9._~+/-]{16,}=*",
        @"\b(?:AKIA|ASIA)[A-Z0-9]{16}\b",
        @"\b(?:gh[pousr]_[A-Za-z0-9]{36,}|github_pat_\w{36,})",
        @"\b(?:[sr]k_(?:live|test)_[A-Za-z0-9]{16,}|xox[abprs]-[A-Za-z0-9-]{16,}|AIza[A-Za-z0-9_-]{35})",
        @"-----BEGIN [A-Z ]*PRIVATE KEY-----",
        @"://[^/\s:@]*:[^\s@]+@",
        @"(?i)(?:password|passwd|pwd|secret|token|api[_-]?key|authorization|cookie)""? *[=:] *[^\s;&]+",
        @"[\w.+-]+@[\w-]+(?:\.[\w-]+)*\.[^\W\d]{2,}",
        @"\b(?:4[0-9]{3}|5[1-5][0-9]{2}|3[47][0-9]{2}|6011)(?:[ -]?[0-9]{4}){2}[ -]?[0-9]{3,4}\b",
        @"\b(?:[0-9]{3}-[0-9]{2}-[0-9]{4}|[0-9]{6}-[1-8][0-9]{6})\b",
        @"\b[A-Z]{2}[0-9]{2}(?: ?[A-Z0-9]{4}){3,7}(?: ?[A-Z0-9]{1,3})?\b",
    ];

    public static string Replace(Regex[] patterns, string text)
    {
        foreach (var pattern in patterns)
        {
            text = pattern.Replace(text, "***");
        }

        return text;
    }

    public static string[] Lines() =>
        Environment.GetEnvironmentVariable("REDACTED_LOGS") is { } folder
            ? [.. Directory.GetFiles(folder, "*.log").Order().SelectMany(File.ReadLines)]
            : throw new InvalidOperationException("Set REDACTED_LOGS to a folder of *.log files.");
}
