using System.Text;

namespace Redacted.Cli.Reports;

sealed class TextReport : Report
{
    protected override void Write(Place place) =>
        Line($"{place.File}:{place.Line}:{place.Column}: {place.Rule.Name} ({NameOf(place.Rule.Severity)})");

    protected override void WriteSummary() =>
        Line(
            $"{Count(Found, "finding")} in {Count(Scanned, "file")}{(Failures.Count > 0 ? $", and {Failures.Count} not read" : "")}."
        );

    static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    void Line(string text) => Encoding.UTF8.GetBytes(text + Environment.NewLine, Pending);
}
