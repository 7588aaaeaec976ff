using Redacted.Analysis.Configuration;

namespace Redacted.Guard.Locking;

/// <summary>What a report says, as far as locked mode compares it. Each entry has its line in the file.</summary>
sealed class Protection
{
    /// <summary>Format 1, of releases up to 0.2.0, has no settings, adapters or rules, and only some opt-outs.</summary>
    public int Format { get; set; } = 1;

    public (CommonNamesMode Mode, int Line) CommonNames { get; set; } = (CommonNamesMode.Off, 0);

    public (LogCallsMode Mode, int Line) LogCalls { get; set; } = (LogCallsMode.Warn, 0);

    public List<(string Name, int Line)> Adapters { get; } = [];

    public List<ReportedRule> Rules { get; } = [];

    /// <summary>Members, parameters and results.</summary>
    public List<ReportedMask> Masks { get; } = [];

    public List<ReportedOptOut> OptOuts { get; } = [];

    /// <summary>The methods whose text or log calls are masked, without their brackets.</summary>
    public HashSet<string> MaskedMethods { get; } = [];
}

sealed record ReportedMask(string Subject, Treatment Treatment, int Line);

/// <remarks><c>Treatment</c> is null for a log method.</remarks>
sealed record ReportedRule(string Text, Treatment? Treatment, bool MatchesProject, int Line);

/// <remarks><c>Printed</c> holds the hidden members that a reviewed method still prints.</remarks>
sealed record ReportedOptOut(string Subject, string[] Printed);
