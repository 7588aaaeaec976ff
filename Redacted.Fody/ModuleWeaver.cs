using Fody;
using Redacted.Fody.Configuration;
using Redacted.Fody.Diagnostics;
using Redacted.Fody.Planning;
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
        try
        {
            var options = OptionsReader.Read(Config);
            var plan = Planner.Plan(ModuleDefinition, options);
            plan.Diagnostics.ForEach(Write);

            // A failed assembly gets no record, so the build guard refuses it.
            if (plan.Diagnostics.Any(diagnostic => diagnostic.IsError))
            {
                return;
            }

            var imports = new Imports(plan.Universe);
            Rewriter.Apply(plan, imports);
            PlanRecorder.Record(plan, imports);
            Report.Write(plan, options.Report, ProjectDirectoryPath);
        }
        catch (DiagnosticException exception)
        {
            Write(exception.Diagnostic);
        }
    }

    void Write(Diagnostic diagnostic)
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
