using Microsoft.Build.Framework;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Marks;
using Redacted.Guard.Locking;

namespace Redacted.Guard;

/// <summary>Locked mode: refuses a build that protects less than the committed report says.</summary>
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
        var committed = ReportReader.Read(path);
        using var resolver = new ReferenceResolver([]);
        var module = resolver.Open(AssemblyPath).MainModule;
        var built = RecordedPlans.FormatOf(module) is null ? new Protection() : ReportReader.Read(BuildReport);
        foreach (var (loss, line) in new Losses(committed, built, module).All())
        {
            Write(BuildMessage.Of(loss) with { File = path, Line = line, Column = 1 });
        }
    }
}
