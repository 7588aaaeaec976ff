using Microsoft.Build.Framework;
using Redacted.Analysis.Diagnostics;

namespace Redacted.Guard;

/// <summary>A task whose messages come from the catalog, and obey the project's settings for warnings.</summary>
public abstract class GuardTask : Microsoft.Build.Utilities.Task
{
    readonly HashSet<BuildMessage> logged = [];

    /// <summary>The project file, with the settings that <see cref="WarningSettings"/> reads as metadata.</summary>
    public ITaskItem? Project { get; set; }

    private protected string ProjectFile => Project?.ItemSpec ?? BuildEngine.ProjectFileOfTaskNode;

    private protected string ProjectFolder => Path.GetDirectoryName(ProjectFile);

    /// <summary>The source file of a file-based app, whose project is only in memory. Null for any other project.</summary>
    private protected string? FileBasedApp =>
        File.Exists(ProjectFile) ? null : Path.ChangeExtension(Path.GetFileNameWithoutExtension(ProjectFile), ".cs");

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

    private protected void Write(Diagnostic diagnostic) => Write(BuildMessage.Of(diagnostic));

    private protected void Write(BuildMessage message)
    {
        var isRepeat = !logged.Add(message);
        var settings = new WarningSettings(Project);
        if (isRepeat || (!message.IsError && settings.Silences(message.Id)))
        {
            return;
        }

        var file = message.File.Length > 0 ? message.File : ProjectFile;
        if (message.IsError || settings.MakesAnErrorOf(message.Id))
        {
            Log.LogError(null, message.Id, null, file, message.Line, message.Column, 0, 0, "{0}", message.Text);
        }
        else
        {
            Log.LogWarning(null, message.Id, null, file, message.Line, message.Column, 0, 0, "{0}", message.Text);
        }
    }
}
