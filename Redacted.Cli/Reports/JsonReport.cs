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
            ["line"] = place.Line,
            ["column"] = place.Column,
            ["rule"] = place.Rule.Name,
            ["severity"] = NameOf(place.Rule.Severity),
        };

    protected override void Close()
    {
        Write(
            "errors",
            new JsonArray([
                .. Failures.Select(failure => new JsonObject { ["file"] = failure.File, ["message"] = failure.Cause }),
            ])
        );
        Write(
            "summary",
            new JsonObject
            {
                ["files"] = Scanned,
                ["findings"] = Found,
                ["errors"] = Failures.Count,
            }
        );
        Json.WriteEndObject();
    }
}
