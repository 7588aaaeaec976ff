using System.Globalization;
using System.Text;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;

namespace Redacted.Fody.Recording;

/// <summary>
/// The list of hidden and opted-out members, sorted and free of anything that varies, so that it can be committed.
/// </summary>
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
            plan.Types.SelectMany(type => Lines(type, plan.Uncovered.Contains(type.Type)))
                .Concat(
                    plan.Reviewed.Select(reviewed => Line(reviewed.Key, "reviewed", "still prints ", reviewed.Value))
                )
                .Concat(plan.MaskedPrinting.Select(masked => Line(masked.Key, "masked", "", masked.Value)))
                .Concat(plan.MaskedCalls.Select(call => Line(call.Method, "log call masked", "", [call.Route])))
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

    static IEnumerable<string> Lines(TypePlan type, bool isUncovered)
    {
        foreach (var (member, hiding) in type.Hidden)
        {
            var how = isUncovered ? "not covered, prints as it is" : Describe(hiding.Treatment);
            yield return $"{CompilerNames.Spell(type.Type, member)}: {how} ({hiding.Why})\n";
        }

        foreach (var (member, optOut) in type.Shown)
        {
            yield return $"{CompilerNames.Spell(type.Type, member)}: shown ({optOut.Why})\n";
        }
    }

    static string Line(MethodDefinition method, string what, string lead, IEnumerable<string> members)
    {
        var list = string.Join(", ", members.OrderBy(member => member, StringComparer.Ordinal));
        var name = $"{CompilerNames.Spell(method.DeclaringType)}.{CompilerNames.SourceName(method.Name)}";
        return list.Length == 0 ? $"{name}(): {what}\n" : $"{name}(): {what} ({lead}{list})\n";
    }

    static string Describe(Treatment how) =>
        how.IsOmitted
            ? "left out, Restricted"
            : $"mask \"{Escape(how.Mask)}\""
                + (how.ShowFirst > 0 ? $", first {how.ShowFirst} shown" : "")
                + (how.ShowLast > 0 ? $", last {how.ShowLast} shown" : "")
                + (how.Hash ? ", fingerprint" : "")
                + $", {how.Level}";

    static string Escape(string mask)
    {
        var text = new StringBuilder();
        foreach (var letter in mask)
        {
            if (char.IsControl(letter) || letter is '\u2028' or '\u2029')
            {
                text.Append("\\u").Append(((int)letter).ToString("x4", CultureInfo.InvariantCulture));
            }
            else
            {
                text.Append(letter is '"' or '\\' ? "\\" : "").Append(letter);
            }
        }

        return text.ToString();
    }
}
