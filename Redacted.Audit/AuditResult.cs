namespace Redacted.Audit;

/// <summary>What is hidden in some programs, and what is not.</summary>
public sealed class AuditResult
{
    public List<AuditedAssembly> Assemblies { get; } = [];

    public List<LogOutput> Outputs { get; } = [];

    public List<Gap> Gaps { get; } = [];

    public List<Candidate> Candidates { get; } = [];

    /// <summary>The assemblies that were needed and not found. No value is followed through them.</summary>
    public SortedSet<string> MissingReferences { get; } = new(StringComparer.Ordinal);

    /// <summary>The own assemblies that could not be audited.</summary>
    public List<(string File, string Cause)> Failures { get; } = [];
}

/// <summary>A line of source, or without symbols just the method.</summary>
public sealed record SourcePlace(string? File, int Line, string? Method)
{
    internal static SourcePlace Of(SequencePoint? point, string? method = null) =>
        new(point?.Document.Url, point?.StartLine ?? 0, method);
}

/// <remarks>For an assembly that was not woven, <c>Hidden</c> is empty, whatever its marks say.</remarks>
public sealed record AuditedAssembly(string Name, string File, bool IsWoven, IReadOnlyList<HiddenItem> Hidden);

public sealed record HiddenItem(string Name, string Why);

/// <summary>A logger, tracer or error reporter.</summary>
/// <remarks><c>Detail</c> says what covers it, or else what to add.</remarks>
public sealed record LogOutput(string Program, string Name, bool IsCovered, string Detail);

public enum GapKind
{
    /// <summary>An assembly has marks, which do nothing.</summary>
    MarksNotWoven,
    NotWoven,
    UnmaskedFlow,
    IdleRule,
    OptOut,
}

public sealed record Gap(GapKind Kind, string Assembly, string Message, SourcePlace? Place);

public enum CandidateKind
{
    Secret,
    Personal,
    Logger,
}

/// <summary>Something that a rule should probably cover.</summary>
/// <remarks><c>Evidence</c> goes on from the subject, as in "reaches LogInformation".</remarks>
public sealed record Candidate(
    CandidateKind Kind,
    string Assembly,
    string Subject,
    string Evidence,
    IReadOnlyList<SourcePlace> Places,
    string Rule
);
