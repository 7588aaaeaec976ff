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
        };

    protected override void Close()
    {
        var errors = Outcome.Failures.Select(failure => new JsonObject
        {
            ["file"] = failure.File,
            ["message"] = failure.Cause,
        });
        var summary = new JsonObject
        {
            ["files"] = Outcome.Read,
            ["findings"] = Outcome.Found,
            ["errors"] = Outcome.Failures.Count,
        };
        if (Outcome.Skipped > 0)
        {
            summary["skipped"] = Outcome.Skipped;
        }

        Write("errors", new JsonArray([.. errors]));
        Write("summary", summary);
        Json.WriteEndObject();
    }
}
