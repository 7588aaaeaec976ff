using Redacted.Audit;

namespace Redacted.Cli.Auditing;

/// <summary>A kind of finding, by the id that JSON and SARIF give it. A candidate has no severity.</summary>
sealed record AuditRule(string Id, Severity? Severity, string Meaning)
{
    public static readonly AuditRule UncoveredOutput = new(
        "uncovered-output",
        Redacted.Severity.High,
        "A logger, tracer or error reporter has no adapter."
    );

    public static AuditRule Of(GapKind kind) =>
        kind switch
        {
            GapKind.MarksNotWoven => new(
                "marks-not-woven",
                Redacted.Severity.Critical,
                "An assembly's marks hide nothing."
            ),
            GapKind.UnmaskedFlow => new(
                "unmasked-flow",
                Redacted.Severity.High,
                "A hidden value is written with no mask."
            ),
            GapKind.NotWoven => new("not-woven", Redacted.Severity.Medium, "An assembly of the program is not woven."),
            GapKind.IdleRule => new("idle-rule", Redacted.Severity.Medium, "A rule matches nothing in any assembly."),
            _ => new("opt-out", Redacted.Severity.Low, "A member, parameter or method is opted out."),
        };

    public static AuditRule Of(CandidateKind kind) =>
        kind switch
        {
            CandidateKind.Secret => new("secret-candidate", null, "A value with a secret's name reaches a log."),
            CandidateKind.Personal => new("personal-candidate", null, "A member with a personal name reaches a log."),
            _ => new("logger-candidate", null, "A logger of the program's own has no <LogMethod>."),
        };
}
