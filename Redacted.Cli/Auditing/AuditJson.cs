using System.Text.Json;
using System.Text.Json.Serialization;
using Redacted.Audit;

namespace Redacted.Cli.Auditing;

/// <summary>The audit for scripts. docs/reference/audit.md describes the fields.</summary>
static class AuditJson
{
    public static JsonSerializerOptions Options { get; } =
        new() { WriteIndented = true, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static string Of(AuditResult result, Outcome files, bool isVerbose) =>
        JsonSerializer.Serialize(
            new
            {
                hidden = result.Assemblies.Select(assembly => new
                {
                    assembly = assembly.Name,
                    woven = assembly.IsWoven,
                    count = assembly.Hidden.Count,
                    items = isVerbose ? assembly.Hidden.Select(item => new { name = item.Name, why = item.Why }) : null,
                }),
                outputs = result.Outputs.Select(output => new
                {
                    program = output.Program,
                    name = output.Name,
                    covered = output.IsCovered,
                    coveredBy = output.IsCovered ? output.Detail : null,
                    fix = output.IsCovered ? null : output.Detail,
                }),
                gaps = result.Gaps.Select(gap => new
                {
                    kind = AuditRule.Of(gap.Kind).Id,
                    severity = AuditRule.Of(gap.Kind).Severity.ToString()!.ToLowerInvariant(),
                    assembly = gap.Assembly,
                    message = gap.Message,
                    place = Describe(gap.Place),
                }),
                candidates = result.Candidates.Select(candidate => new
                {
                    kind = AuditRule.Of(candidate.Kind).Id,
                    assembly = candidate.Assembly,
                    name = candidate.Subject,
                    evidence = candidate.Evidence,
                    places = candidate.Places.Select(Describe),
                    rule = candidate.Rule,
                }),
                missingReferences = result.MissingReferences,
                skipped = files.Skipped.Select(file => new { file = file.File, cause = file.Cause }),
                errors = files.Failures.Select(file => new { file = file.File, cause = file.Cause }),
            },
            Options
        );

    static object? Describe(SourcePlace? place) =>
        place switch
        {
            { File: { } file } => new
            {
                file = AuditPage.PathOf(file),
                line = place.Line,
                method = place.Method,
            },
            { Method: { } method } => new { method },
            _ => null,
        };
}
