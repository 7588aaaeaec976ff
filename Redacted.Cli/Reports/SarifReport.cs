using System.Text.Json.Nodes;

namespace Redacted.Cli.Reports;

/// <summary>SARIF 2.1.0, with what GitHub's code scanning asks for.</summary>
sealed class SarifReport : JsonListReport
{
    const string Help =
        "If this is a credential, replace it, because everyone who can read the file has it. Then stop it from being "
        + "logged, and mask it with 'redacted scrub --in-place'. If it is no secret, add it to allowedValues in the "
        + "file of --config.";

    readonly SortedDictionary<string, ScrubRule> rules = new(StringComparer.Ordinal);
    readonly Fingerprints fingerprints = new();
    (string? Path, string Uri) file;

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
        rules[place.Rule.Name] = place.Rule;
        if (file.Path != place.File)
        {
            file = (place.File, UriOf(place.File));
        }

        var name = place.Name is null ? "" : $", {NameText(place)}";
        var location = new JsonObject
        {
            ["artifactLocation"] = new JsonObject { ["uri"] = file.Uri },
            ["region"] = new JsonObject
            {
                ["startLine"] = place.Start.Line,
                ["startColumn"] = place.Start.Column,
                ["endLine"] = place.End.Line,
                ["endColumn"] = place.End.Column,
            },
        };
        return new()
        {
            ["ruleId"] = place.Rule.Name,
            ["level"] = LevelOf(place.Rule.Severity),
            ["message"] = Message(
                $"A secret of the kind {place.Rule.Name} ({NameOf(place.Rule.Severity)}){name}: {AsMessage(place.Excerpt.Text)}"
            ),
            ["locations"] = new JsonArray(new JsonObject { ["physicalLocation"] = location }),

            // Without this key, GitHub's upload action would add its own hash of the line, secret and all.
            ["partialFingerprints"] = new JsonObject { ["primaryLocationLineHash"] = fingerprints.Of(place, file.Uri) },
        };
    }

    protected override void Close()
    {
        var driver = new JsonObject
        {
            ["name"] = "redacted",
            ["semanticVersion"] = typeof(SarifReport).Assembly.GetName().Version!.ToString(3),
            ["rules"] = new JsonArray([.. rules.Values.Select(Describe)]),
        };
        var notes = Outcome
            .Failures.Select(failure => Notification("error", $"{failure.File}: {failure.Cause}"))
            .Concat(
                Outcome.Skipped.Select(skipped => Notification("note", $"{skipped.File} is skipped: {skipped.Cause}"))
            );

        var invocation = new JsonObject
        {
            ["executionSuccessful"] = Outcome.Failures.Count == 0,
            ["toolExecutionNotifications"] = new JsonArray([.. notes]),
        };
        Write("tool", new JsonObject { ["driver"] = driver });
        Write("invocations", new JsonArray(invocation));
        Json.WriteEndObject();
        Json.WriteEndArray();
        Json.WriteEndObject();
    }

    static JsonObject Describe(ScrubRule rule) =>
        new()
        {
            ["id"] = rule.Name,
            ["shortDescription"] = Message($"Finds secrets of the kind {rule.Name}."),
            ["fullDescription"] = Message($"Finds {rule.Finds}."),
            ["help"] = Message(Help),
            ["defaultConfiguration"] = new JsonObject { ["level"] = LevelOf(rule.Severity) },
            ["properties"] = new JsonObject
            {
                ["tags"] = new JsonArray("security"),
                ["security-severity"] = ScoreOf(rule.Severity),
            },
        };

    public static string LevelOf(Severity severity) =>
        severity switch
        {
            Severity.Low => "note",
            Severity.Medium => "warning",
            _ => "error",
        };

    // Each score lies in the range that GitHub shows under the same name.
    public static string ScoreOf(Severity severity) =>
        severity switch
        {
            Severity.Low => "2.0",
            Severity.Medium => "5.0",
            Severity.High => "8.0",
            _ => "9.5",
        };

    // In a message, brackets make a link, and braces a placeholder.
    public static string AsMessage(string text) =>
        text.Replace(@"\", @"\\").Replace("[", @"\[").Replace("]", @"\]").Replace("{", "{{").Replace("}", "}}");

    public static JsonObject Message(string text) => new() { ["text"] = text };

    public static JsonObject Notification(string level, string text) =>
        new() { ["level"] = level, ["message"] = Message(text) };

    // Code scanning matches a path against the repository, whose root is the working folder.
    public static string UriOf(string path)
    {
        var relative = Path.GetRelativePath(".", path);
        var isOutside =
            Path.IsPathRooted(relative)
            || relative.StartsWith(".." + Path.DirectorySeparatorChar, StringComparison.Ordinal);
        if (!isOutside || !Path.IsPathFullyQualified(path))
        {
            return Escape(relative);
        }

        var full = Path.GetFullPath(path);
        return full[0] is '/' or '\\' ? $"file://{Escape(full)}" : $"file:///{full[..2]}{Escape(full[2..])}";
    }

    static string Escape(string path) =>
        string.Join(
            '/',
            path.Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar).Select(Uri.EscapeDataString)
        );
}
