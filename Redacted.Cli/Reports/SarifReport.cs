using System.Text.Json.Nodes;

namespace Redacted.Cli.Reports;

/// <summary>SARIF 2.1.0.</summary>
sealed class SarifReport : JsonListReport
{
    readonly SortedSet<string> rules = new(StringComparer.Ordinal);

    public override void Begin()
    {
        Json.WriteStartObject();
        Json.WriteString("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
        Json.WriteString("version", "2.1.0");
        Json.WriteStartArray("runs");
        Json.WriteStartObject();
        Json.WriteString("columnKind", "utf16CodeUnits");
        Json.WriteStartArray("results");
        Json.Flush();
    }

    protected override JsonObject Describe(Place place)
    {
        rules.Add(place.Rule.Name);
        return new()
        {
            ["ruleId"] = place.Rule.Name,
            ["level"] = place.Rule.Severity switch
            {
                Severity.Low => "note",
                Severity.Medium => "warning",
                _ => "error",
            },
            ["message"] = Message($"A secret of the kind {place.Rule.Name} ({NameOf(place.Rule.Severity)})."),
            ["locations"] = new JsonArray(
                new JsonObject
                {
                    ["physicalLocation"] = new JsonObject
                    {
                        ["artifactLocation"] = new JsonObject { ["uri"] = UriOf(place.File) },
                        ["region"] = new JsonObject { ["startLine"] = place.Line, ["startColumn"] = place.Column },
                    },
                }
            ),
        };
    }

    protected override void Close()
    {
        var descriptions = rules.Select(rule => new JsonObject
        {
            ["id"] = rule,
            ["shortDescription"] = Message($"Finds secrets of the kind {rule}."),
        });
        var failures = Failures.Select(failure => new JsonObject
        {
            ["level"] = "error",
            ["message"] = Message($"{failure.File}: {failure.Cause}"),
        });
        Write(
            "tool",
            new JsonObject
            {
                ["driver"] = new JsonObject { ["name"] = "redacted", ["rules"] = new JsonArray([.. descriptions]) },
            }
        );
        Write(
            "invocations",
            new JsonArray(
                new JsonObject
                {
                    ["executionSuccessful"] = Failures.Count == 0,
                    ["toolExecutionNotifications"] = new JsonArray([.. failures]),
                }
            )
        );
        Json.WriteEndObject();
        Json.WriteEndArray();
        Json.WriteEndObject();
    }

    static JsonObject Message(string text) => new() { ["text"] = text };

    static string UriOf(string path)
    {
        var escaped = string.Join(
            '/',
            path.Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar).Select(Uri.EscapeDataString)
        );
        return !Path.IsPathFullyQualified(path) ? escaped
            : path[0] is '/' or '\\' ? "file://" + escaped
            : $"file:///{path[..2]}{escaped[4..]}";
    }
}
