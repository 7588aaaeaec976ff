using System.Globalization;
using System.Text.RegularExpressions;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;

namespace Redacted.Guard;

/// <summary>
/// A line of a report that hides a member, such as <c>User.Card: mask "***", last 4 shown, Sensitive (a mark)</c>. The
/// reason in brackets is for people, and is not read.
/// </summary>
sealed record ReportedMask(string Member, Treatment Treatment, int Line)
{
    static readonly Regex Mask = new(
        """
        ^(?<member>.+?):\ (left\ out | mask\ "(\\.|[^"\\])*")
        (,\ first\ (?<first>[0-9]{1,9})\ shown)?
        (,\ last\ (?<last>[0-9]{1,9})\ shown)?
        (?<hash>,\ fingerprint)?
        ,\ (?<level>Internal|Sensitive|Restricted)(\ \(|$)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    );

    static readonly Regex MethodOrShownMember = new(@"^((?!: ).)+(\(\): |: shown\b)", RegexOptions.ExplicitCapture);

    public static List<ReportedMask> ReadAll(string path)
    {
        var lines = ReadLines(path);
        var masks = new List<ReportedMask>();
        for (var i = 0; i < lines.Length; i++)
        {
            var line = lines[i].Trim();
            if (line.Length == 0 || MethodOrShownMember.IsMatch(line))
            {
                continue;
            }

            var match = Mask.Match(line);
            if (!match.Success)
            {
                var fault = line.Contains('\0') ? "is not UTF-8" : $"has a line {i + 1} that no build wrote";
                throw new DiagnosticException(Catalog.BadLockedReport(path, fault));
            }

            masks.Add(new ReportedMask(match.Groups["member"].Value, TreatmentOf(match), i + 1));
        }

        return masks;
    }

    static string[] ReadLines(string path)
    {
        try
        {
            return File.ReadAllLines(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            var fault = File.Exists(path) ? $"cannot be read: {exception.Message.TrimEnd('.')}" : "is missing";
            throw new DiagnosticException(Catalog.BadLockedReport(path, fault));
        }
    }

    // The text of a mask shows nothing of the value, so it does not count.
    static Treatment TreatmentOf(Match match) =>
        new(
            Mask: "",
            Count(match.Groups["first"]),
            Count(match.Groups["last"]),
            match.Groups["hash"].Success,
            (Level)Enum.Parse(typeof(Level), match.Groups["level"].Value)
        );

    static int Count(Group digits) => digits.Success ? int.Parse(digits.Value, CultureInfo.InvariantCulture) : 0;
}
