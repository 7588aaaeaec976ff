using Redacted.Analysis.Diagnostics;

namespace Redacted.Guard;

/// <summary>The messages that only the build's tasks give. docs/diagnostics.md explains each.</summary>
static class GuardCatalog
{
    public static Diagnostic LockedSettingWeakened(string name, string committed, string built) =>
        Locked($"The committed report has {name}=\"{committed}\", but this build has {name}=\"{built}\".");

    public static Diagnostic LockedAdapterLost(string output, string? call) =>
        Locked($"The committed report has the adapter for {output}, but this project no longer calls {call ?? "it"}.");

    public static Diagnostic LockedRuleLost(string rule) =>
        Locked($"The committed report has the rule {rule}, but this build does not, or hides less with it.");

    public static Diagnostic LockedRuleIdle(string rule) =>
        Locked($"In the committed report the rule {rule} matches a method of this project, but it no longer does.");

    public static Diagnostic LockedOptOutAdded(string subject) =>
        Locked($"This build has an opt-out for {subject} that goes beyond the committed report.");

    public static Diagnostic FileBasedApp(string file) =>
        new("RED025", true, $"Fody cannot weave a file-based app. {ConvertToProject(file)}");

    public static string ConvertToProject(string file) => $"Run 'dotnet project convert {file}' to make it a project.";

    static Diagnostic Locked(string loss) =>
        new("RED020", true, $"{loss} If the change is meant, build without RedactedLockedMode and commit the report.");
}
