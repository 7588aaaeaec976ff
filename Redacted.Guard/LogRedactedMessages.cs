using Microsoft.Build.Framework;
using Redacted.Analysis.Diagnostics;

namespace Redacted.Guard;

/// <summary>Logs the weaver's diagnostics with their codes, which Fody cannot do.</summary>
public sealed class LogRedactedMessages : GuardTask
{
    [Required]
    public string MessagesFile { get; set; } = "";

    /// <summary>Where a message about the options points, since that file may lie far from the project.</summary>
    public string? ConfigurationFile { get; set; }

    protected override void Run()
    {
        // With no file the weaver did not run, which CheckRedactedAssembly goes on to judge.
        if (!File.Exists(MessagesFile))
        {
            return;
        }

        foreach (var message in File.ReadAllLines(MessagesFile).Select(BuildMessage.Parse))
        {
            var isAboutOptions = message.Id is Catalog.BadConfigurationId or Catalog.RuleMatchesNothingId;
            Write(isAboutOptions ? message with { File = ConfigurationFile ?? "" } : message);
        }
    }
}
