using System.Xml.Linq;
using Fody;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Planning;
using Redacted.Fody.Recording;
using Redacted.Fody.Rewriting;

namespace Redacted.Fody;

/// <summary>Fody's entry point.</summary>
public sealed class ModuleWeaver : BaseModuleWeaver
{
    /// <inheritdoc />
    public override IEnumerable<string> GetAssembliesForScanning() => [];

    /// <inheritdoc />
    public override void Execute()
    {
        var configuration = new XElement(Config);
        var handover = Handover.TakeFrom(configuration);
        var diagnostics = new List<Diagnostic>();
        try
        {
            Weave(OptionsReader.Read(configuration), handover, diagnostics);
        }
        catch (DiagnosticException exception)
        {
            diagnostics.Add(exception.Diagnostic);
        }

        if (handover.RulesAreShared)
        {
            diagnostics.RemoveAll(diagnostic => diagnostic.Id == Catalog.RuleMatchesNothingId);
        }

        if (handover.MessagesFile is null)
        {
            diagnostics.ForEach(WriteThroughFody);
        }
        else
        {
            File.WriteAllLines(
                handover.MessagesFile,
                diagnostics.Select(diagnostic => BuildMessage.Of(diagnostic).ToLine())
            );
        }
    }

    void Weave(WeaverOptions options, Handover handover, List<Diagnostic> diagnostics)
    {
        var plan = Planner.Plan(ModuleDefinition, options);
        diagnostics.AddRange(
            plan.Diagnostics.Select(diagnostic => SourceSearch.Locate(diagnostic, ProjectDirectoryPath))
        );

        // The report comes first, because it helps to explain an error.
        Report.Write(plan, handover.ReportFile, ProjectDirectoryPath);
        if (!handover.IsLocked)
        {
            Report.Write(plan, options.Report, ProjectDirectoryPath);
        }

        // A failed assembly gets no record, so the build guard refuses it.
        if (diagnostics.Any(diagnostic => diagnostic.IsError))
        {
            return;
        }

        var imports = new Imports(plan.Universe);
        Rewriter.Apply(plan, imports);
        PlanRecorder.Record(plan, imports);
    }

    // Without the package's targets, no task is there to log the diagnostic with its code.
    void WriteThroughFody(Diagnostic diagnostic)
    {
        if (diagnostic.IsError)
        {
            WriteError(diagnostic.ToString(), diagnostic.Location);
        }
        else
        {
            WriteWarning(diagnostic.ToString(), diagnostic.Location);
        }
    }
}
