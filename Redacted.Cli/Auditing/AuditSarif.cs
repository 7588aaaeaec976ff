using System.Text.Json.Nodes;
using Redacted.Audit;
using static Redacted.Cli.Reports.SarifReport;

namespace Redacted.Cli.Auditing;

/// <summary>The audit's uncovered outputs, gaps and candidates, as SARIF 2.1.0.</summary>
static class AuditSarif
{
    public static string Of(AuditResult result, Outcome files)
    {
        var findings = Findings(result).ToList();
        var driver = new JsonObject
        {
            ["name"] = "redacted audit",
            ["semanticVersion"] = typeof(AuditSarif).Assembly.GetName().Version!.ToString(3),
            ["rules"] = new JsonArray([.. findings.Select(finding => finding.Rule).Distinct().Select(Describe)]),
        };
        var notes = files
            .Failures.Select(failure => Notification("error", $"{failure.File}: {failure.Cause}"))
            .Concat(files.Skipped.Select(file => Notification("note", $"{file.File} is skipped: {file.Cause}")))
            .Concat(result.MissingReferences.Select(name => Notification("warning", $"{name} is missing")));
        var invocation = new JsonObject
        {
            ["executionSuccessful"] = files.Failures.Count == 0,
            ["toolExecutionNotifications"] = new JsonArray([.. notes]),
        };
        var run = new JsonObject
        {
            ["tool"] = new JsonObject { ["driver"] = driver },
            ["results"] = new JsonArray([.. findings.Select(Describe)]),
            ["invocations"] = new JsonArray(invocation),
        };
        return new JsonObject
        {
            ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json",
            ["version"] = "2.1.0",
            ["runs"] = new JsonArray(run),
        }.ToJsonString(AuditJson.Options);
    }

    // Code scanning wants a place for every result, so one with no line of source stands at its assembly.
    static IEnumerable<Finding> Findings(AuditResult result)
    {
        Finding At(AuditRule rule, string text, string assembly, SourcePlace? place) =>
            place?.File is { } file
                ? new Finding(rule, text, file, place.Line)
                : new Finding(
                    rule,
                    text,
                    (result.Assemblies.Find(own => own.Name == assembly) ?? result.Assemblies[0]).File,
                    1
                );

        var outputs =
            from output in result.Outputs
            where !output.IsCovered
            select At(
                AuditRule.UncoveredOutput,
                $"{output.Name} is not covered. {output.Detail}",
                output.Program,
                null
            );
        var gaps = result.Gaps.Select(gap => At(AuditRule.Of(gap.Kind), gap.Message, gap.Assembly, gap.Place));
        var candidates =
            from candidate in result.Candidates
            from place in candidate.Places
            let text = $"{candidate.Subject} {candidate.Evidence}. Add {candidate.Rule}"
            select At(AuditRule.Of(candidate.Kind), text, candidate.Assembly, place);
        return outputs.Concat(gaps).Concat(candidates);
    }

    static JsonObject Describe(AuditRule rule) =>
        new()
        {
            ["id"] = rule.Id,
            ["shortDescription"] = Message(rule.Meaning),
            ["fullDescription"] = Message(rule.Meaning),
            ["help"] = Message("Each result says what to add or to check."),
            ["defaultConfiguration"] = new JsonObject { ["level"] = LevelOf(rule.Severity ?? Severity.Low) },
            ["properties"] = new JsonObject
            {
                ["tags"] = new JsonArray("security"),
                ["security-severity"] = ScoreOf(rule.Severity ?? Severity.Low),
            },
        };

    static JsonObject Describe(Finding finding)
    {
        var location = new JsonObject
        {
            ["artifactLocation"] = new JsonObject { ["uri"] = UriOf(finding.File) },
            ["region"] = new JsonObject { ["startLine"] = finding.Line },
        };
        return new()
        {
            ["ruleId"] = finding.Rule.Id,
            ["level"] = LevelOf(finding.Rule.Severity ?? Severity.Low),
            ["message"] = Message(AsMessage(finding.Text)),
            ["locations"] = new JsonArray(new JsonObject { ["physicalLocation"] = location }),
        };
    }

    sealed record Finding(AuditRule Rule, string Text, string File, int Line);
}
