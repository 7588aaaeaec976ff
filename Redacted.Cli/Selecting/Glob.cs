using System.IO.Enumeration;

namespace Redacted.Cli.Selecting;

/// <summary>Paths with <c>*</c> and <c>?</c> within a name, and <c>**</c> for any number of folders.</summary>
static class Glob
{
    public const string AnyFolders = "**";

    static readonly bool IgnoresCase = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();

    public static bool HasWildcard(string path) => path.AsSpan().ContainsAny('*', '?');

    public static string[] Split(string path) => path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);

    public static bool IsMatch(ReadOnlySpan<string> pattern, ReadOnlySpan<string> names)
    {
        if (pattern is [AnyFolders, ..])
        {
            return IsMatch(pattern[1..], names) || (!names.IsEmpty && IsMatch(pattern, names[1..]));
        }

        if (pattern.IsEmpty || names.IsEmpty)
        {
            return pattern.IsEmpty && names.IsEmpty;
        }

        return IsMatch(pattern[0], names[0]) && IsMatch(pattern[1..], names[1..]);
    }

    public static bool IsMatch(string pattern, string name) =>
        FileSystemName.MatchesSimpleExpression(pattern, name, IgnoresCase);
}
