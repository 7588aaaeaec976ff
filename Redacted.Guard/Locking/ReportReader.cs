using System.Globalization;
using System.Text.RegularExpressions;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;

namespace Redacted.Guard.Locking;

/// <summary>
/// Reads a report of any release. The reason in brackets, as in <c>User.Card: mask "***", Sensitive (a mark)</c>, is
/// for people, and is not read.
/// </summary>
static class ReportReader
{
    const int LatestFormat = 2;

    const string How = """
        (left\ out | mask\ "(\\.|[^"\\])*")
        (,\ first\ (?<first>[0-9]{1,9})\ shown)?
        (,\ last\ (?<last>[0-9]{1,9})\ shown)?
        (?<hash>,\ fingerprint)?
        ,\ (?<level>Internal|Sensitive|Restricted)
        """;

    /// <summary>The first pattern that matches a line says what it is.</summary>
    static readonly (Regex Pattern, Action<Protection, Match, int> Add)[] Kinds =
    [
        (Line(@"Report\ format:\ (?<name>[0-9]{1,9})$"), (report, match, _) => report.Format = Count(match, "name")),
        (Line(@"CommonNames:\ (?<name>Off|Warn|Hide)$"), (report, match, line) =>
            report.CommonNames = (Choice<CommonNamesMode>(match, "name"), line)
        ),
        (Line(@"LogCalls:\ (?<name>Mask|Warn)$"), (report, match, line) =>
            report.LogCalls = (Choice<LogCallsMode>(match, "name"), line)
        ),
        (Line(@"Adapter\ for\ (?<name>.+):\ called$"), (report, match, line) =>
            report.Adapters.Add((Name(match), line))
        ),
        (Line(@"Rule\ (?<name><Except\ .*/>):\ opt-out$"), AddOptOut),
        (Line($@"Rule\ (?<name><.+?/>):\ (log\ method | {How})(?<matches>,\ matches\ this\ project)?$"), AddRule),
        (Line($@".+?:\ where\ it\ is\ read,\ {How}\ \("), (_, _, _) => { }),
        (Line(@"(?<name>((?!:\ ).)+):\ (shown\b | reviewed(\ \(still\ prints\ (?<printed>.+)\))?$)"), AddOptOut),
        (Line(@"(?<name>((?!:\ ).)+)\(\):\ (log\ call\ )?masked\b"), (report, match, _) =>
            report.MaskedMethods.Add(Name(match))
        ),
        (Line($@"(?<name>.+?):\ {How}(\ \(|$)"), (report, match, line) =>
            report.Masks.Add(new ReportedMask(Name(match), TreatmentOf(match), line))
        ),
    ];

    public static Protection Read(string path)
    {
        var report = new Protection();
        var lines = ReadLines(path);
        for (var i = 0; i < lines.Length; i++)
        {
            var text = lines[i].Trim();
            if (text.Length > 0 && !TryAdd(report, text, i + 1))
            {
                throw Refuse(path, text.Contains('\0') ? "is not UTF-8" : $"has a line {i + 1} that no build wrote");
            }

            if (report.Format > LatestFormat)
            {
                throw Refuse(path, "was written by a later release of Redacted");
            }
        }

        return report;
    }

    static bool TryAdd(Protection report, string text, int line)
    {
        foreach (var (pattern, add) in Kinds)
        {
            if (pattern.Match(text) is { Success: true } match)
            {
                add(report, match, line);
                return true;
            }
        }

        return false;
    }

    static string[] ReadLines(string path)
    {
        try
        {
            return File.ReadAllLines(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw Refuse(path, File.Exists(path) ? $"cannot be read: {exception.Message.TrimEnd('.')}" : "is missing");
        }
    }

    static void AddRule(Protection report, Match match, int line)
    {
        var treatment = match.Groups["level"].Success ? TreatmentOf(match) : null;
        report.Rules.Add(new ReportedRule(Name(match), treatment, match.Groups["matches"].Success, line));
    }

    static void AddOptOut(Protection report, Match match, int line)
    {
        var printed = match.Groups["printed"].Value.Split([", "], StringSplitOptions.RemoveEmptyEntries);
        report.OptOuts.Add(new ReportedOptOut(Name(match), printed));
    }

    // The text of a mask shows nothing of the value, so it does not count.
    static Treatment TreatmentOf(Match match) =>
        new(
            Mask: "",
            Count(match, "first"),
            Count(match, "last"),
            match.Groups["hash"].Success,
            Choice<Level>(match, "level")
        );

    static Regex Line(string pattern) =>
        new("^" + pattern, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture);

    static string Name(Match match) => match.Groups["name"].Value;

    static T Choice<T>(Match match, string group) => (T)Enum.Parse(typeof(T), match.Groups[group].Value);

    static int Count(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;

    static DiagnosticException Refuse(string path, string fault) => new(Catalog.BadLockedReport(path, fault));
}
