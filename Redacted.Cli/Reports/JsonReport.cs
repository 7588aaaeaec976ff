using System.Text.Json.Nodes;

namespace Redacted.Cli.Reports;

sealed class JsonReport : JsonListReport
{
    public override void Begin()
    {
        Json.WriteStartObject();
        Json.WriteStartArray("findings");
        Json.Flush();
    }

    protected override JsonObject Describe(Place place) =>
        new()
        {
            ["file"] = place.File,
            ["line"] = place.Start.Line,
            ["column"] = place.Start.Column,
            ["rule"] = place.Rule.Name,
            ["severity"] = NameOf(place.Rule.Severity),
            ["name"] = place.Name,
            ["text"] = place.Excerpt.Text,
            ["fingerprint"] = Baseline.FingerprintOf(place),
        };

    protected override void Close()
    {
        var summary = new JsonObject
        {
            ["files"] = Outcome.Read,
            ["findings"] = Outcome.Found,
            ["errors"] = Outcome.Failures.Count,
        };
        if (Outcome.Skipped.Count > 0)
        {
            summary["skipped"] = Outcome.Skipped.Count;
        }

        if (Baseline is not null)
        {
            summary["baseline"] = Outcome.Known;
        }

        Write("errors", ListOf(Outcome.Failures));
        Write("skipped", ListOf(Outcome.Skipped));
        Write("summary", summary);
        Json.WriteEndObject();
    }

    static JsonArray ListOf(List<(string File, string Cause)> files) =>
        [.. files.Select(entry => new JsonObject { ["file"] = entry.File, ["message"] = entry.Cause })];
}
