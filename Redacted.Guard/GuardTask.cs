using Redacted.Fody.Diagnostics;

namespace Redacted.Guard;

/// <summary>A task whose failures come from the catalog.</summary>
public abstract class GuardTask : Microsoft.Build.Utilities.Task
{
    public override bool Execute()
    {
        try
        {
            Run();
        }
        catch (DiagnosticException exception)
        {
            Write(exception.Diagnostic);
        }

        return !Log.HasLoggedErrors;
    }

    protected abstract void Run();

    private protected void Write(Diagnostic diagnostic)
    {
        var project = BuildEngine.ProjectFileOfTaskNode;
        if (diagnostic.IsError)
        {
            Log.LogError(null, diagnostic.Id, null, project, 0, 0, 0, 0, "{0}", diagnostic.Message);
        }
        else
        {
            Log.LogWarning(null, diagnostic.Id, null, project, 0, 0, 0, 0, "{0}", diagnostic.Message);
        }
    }
}
