using System.Text.RegularExpressions;
using Redacted.Scrubbing;
using Redacted.Scrubbing.Enclosures;

namespace Redacted.Cli.Reading;

/// <summary>Tells from its name and its first lines whether an input is a table. Those may come one by one.</summary>
sealed partial class FileFormat(string path)
{
    const int LongestSample = 128 * 1024;

    readonly char? declared = Extension().Match(path).Groups[1].Value.ToUpperInvariant() switch
    {
        "" => null,
        "CSV" => ',',
        _ => '\t',
    };

    string passed = "";
    bool isSettled;
    Table? table;

    /// <param name="lines">The whole lines that follow those that have passed.</param>
    public Table? TableOf(ReadOnlySpan<char> lines)
    {
        if (!isSettled)
        {
            // Zero bytes are those of UTF-32.
            var sample = string.Concat(passed, lines.UpTo(LongestSample)).Replace("\0", "");
            var whole = lines.Length > LongestSample ? sample.AsSpan().LineStart(sample.Length) : sample.Length;
            table = Tables.In(sample.AsSpan(0, whole), declared);
        }

        return table;
    }

    public void Pass(ReadOnlySpan<char> text)
    {
        if (!isSettled)
        {
            passed = string.Concat(passed, text.UpTo(LongestSample));
            isSettled = passed.Length >= LongestSample || passed.AsSpan().Count('\n') > 4 * Tables.SampleRows;
        }
    }

    // A rotated log has a number or a date after its extension.
    [GeneratedRegex(@"\.(csv|tsv|tab)(?:[.-][\d-]+|\.gz)*$", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();
}
