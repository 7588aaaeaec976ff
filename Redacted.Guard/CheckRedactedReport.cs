using Microsoft.Build.Framework;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Marks;

namespace Redacted.Guard;

/// <summary>Locked mode: refuses a build that hides less than the committed report says.</summary>
public sealed class CheckRedactedReport : GuardTask
{
    [Required]
    public string AssemblyPath { get; set; } = "";

    /// <summary>The report that the weaver wrote when it last ran.</summary>
    [Required]
    public string BuildReport { get; set; } = "";

    public ITaskItem[] ConfigurationFiles { get; set; } = [];

    public string? WeaverConfiguration { get; set; }

    protected override void Run()
    {
        var options = OptionsReader.Read(new FodyConfiguration(ConfigurationFiles, WeaverConfiguration).Redacted);
        if (options.Report is null)
        {
            Write(Catalog.NoLockedReport());
            return;
        }

        var path = Path.GetFullPath(Path.Combine(ProjectFolder, options.Report.Replace('\\', '/')));
        var committed = ReportedMask.ReadAll(path);
        var built = (IsWoven() ? ReportedMask.ReadAll(BuildReport) : []).ToLookup(mask => mask.Member);
        foreach (
            var mask in committed.Where(mask =>
                !built[mask.Member].Any(other => other.Treatment.CoversAtLevel(mask.Treatment))
            )
        )
        {
            var lost = Catalog.LockedMaskLost(mask.Member, isStillHidden: built.Contains(mask.Member));
            Write(BuildMessage.Of(lost) with { File = path, Line = mask.Line, Column = 1 });
        }
    }

    bool IsWoven()
    {
        using var resolver = new ReferenceResolver([]);
        return RecordedPlans.FormatOf(resolver.Open(AssemblyPath).MainModule) is not null;
    }
}
