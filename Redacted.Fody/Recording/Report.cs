using System.Globalization;
using System.Text;
using Redacted.Fody.Diagnostics;
using Redacted.Fody.Marks;
using Redacted.Fody.Metadata;
using Redacted.Fody.Planning;

namespace Redacted.Fody.Recording;

/// <summary>The list of hidden and opted-out members, sorted and free of anything that varies, so that it can be committed.</summary>
static class Report
{
    const int Attempts = 10;

    public static void Write(Plan plan, string? path, string projectDirectory)
    {
        if (path is null)
        {
            return;
        }

        var text = string.Concat(
            plan.Types.SelectMany(Lines)
                .Concat(plan.Reviewed.Select(Line))
                .Distinct()
                .OrderBy(line => line, StringComparer.Ordinal)
        );
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                Save(Path.Combine(projectDirectory, path.Replace('\\', '/')), text);
                return;
            }
            catch (IOException) when (attempt < Attempts)
            {
                // The targets of one project build side by side, and each writes the report.
                Thread.Sleep(20);
            }
            catch (Exception exception)
                when (exception
                        is IOException
                            or UnauthorizedAccessException
                            or ArgumentException
                            or NotSupportedException
                )
            {
                throw new DiagnosticException(Catalog.ReportNotWritten(path, exception.Message));
            }
        }
    }

    // A checkout may have changed the line ends, which is no reason to touch the file.
    static void Save(string path, string text)
    {
        if (!File.Exists(path) || File.ReadAllText(path).Replace("\r\n", "\n") != text)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            File.WriteAllText(path, text);
        }
    }

    static IEnumerable<string> Lines(TypePlan type) =>
        type
            .Hidden.Select(hidden =>
                $"{CompilerNames.Spell(type.Type, hidden.Key)}: {Describe(hidden.Value.Treatment)} ({hidden.Value.Why})\n"
            )
            .Concat(
                type.Shown.Select(shown => $"{CompilerNames.Spell(type.Type, shown.Key)}: shown ({shown.Value.Why})\n")
            );

    static string Line(MethodDefinition method) =>
        $"{CompilerNames.Spell(method.DeclaringType, method.Name)}(): reviewed\n";

    static string Describe(Treatment how) =>
        how.IsOmitted
            ? "left out, Restricted"
            : $"mask \"{Escape(how.Mask)}\""
                + (how.ShowFirst > 0 ? $", first {how.ShowFirst} shown" : "")
                + (how.ShowLast > 0 ? $", last {how.ShowLast} shown" : "")
                + (how.Hash ? ", fingerprint" : "")
                + $", {how.Level}";

    static string Escape(string mask) =>
        mask.Aggregate(new StringBuilder(), (text, letter) =>
                char.IsControl(letter) || letter is '\u2028' or '\u2029'
                    ? text.Append("\\u").Append(((int)letter).ToString("x4", CultureInfo.InvariantCulture))
                    : text.Append(letter is '"' or '\\' ? "\\" : "").Append(letter)
            )
            .ToString();
}
