using System.Text;

namespace Redacted.Cli.Reports;

sealed class TextReport : Report
{
    protected override void Write(Place place)
    {
        var name = place.Name is null ? "" : $", {NameText(place)}";
        Line(
            $"{place.File}:{place.Start.Line}:{place.Start.Column}: {place.Rule.Name} ({NameOf(place.Rule.Severity)}){name}"
        );
        Line($"    {place.Excerpt.Text}");
    }

    protected override void WriteSummary() => Line(Outcome.Summary("finding", "not read"));

    void Line(string text) => Encoding.UTF8.GetBytes(text + Environment.NewLine, Pending);
}
