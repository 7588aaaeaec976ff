using System.Xml.Linq;
using Microsoft.Build.Framework;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;

namespace Redacted.Guard;

/// <summary>
/// Puts the <c>&lt;Redacted&gt;</c> that counts into the <c>WeaverConfiguration</c> property, which Fody prefers to any
/// file. The targets of every earlier Redacted.Fody call this task, so a parameter is never removed or made required.
/// </summary>
public sealed class EnableRedactedWeaver : GuardTask
{
    public ITaskItem[] ConfigurationFiles { get; set; } = [];

    public string[] WeaverFiles { get; set; } = [];

    /// <summary>Given only by targets that go on to log what the weaver writes there.</summary>
    public string? MessagesFile { get; set; }

    public string? ReportFile { get; set; }

    public bool IsLocked { get; set; }

    [Output]
    public string? WeaverConfiguration { get; set; }

    /// <summary>The file that the options come from, if they come from a file.</summary>
    [Output]
    public string? Source { get; private set; }

    protected override void Run()
    {
        if (FileBasedApp is { } file)
        {
            Write(GuardCatalog.FileBasedApp(file));
            return;
        }

        var configuration = new FodyConfiguration(ConfigurationFiles, WeaverConfiguration);
        WarnOfSolutionOnlyRules(configuration);

        var ours = new XElement(configuration.Redacted ?? new XElement("Redacted"));
        if (!string.IsNullOrEmpty(MessagesFile))
        {
            new Handover(MessagesFile, ReportFile, RulesAreShared(configuration), IsLocked).AddTo(ours);
        }

        // The order of the elements is the order of the weavers.
        var root = configuration.Property ?? OtherWeavers(configuration);
        if (root.Elements().FirstOrDefault(FodyConfiguration.IsRedacted) is { } listed)
        {
            listed.ReplaceWith(ours);
        }
        else
        {
            root.Add(ours);
        }

        WeaverConfiguration = root.ToString(SaveOptions.DisableFormatting);
        Source = configuration.Source?.Path;
    }

    // When Fody finds no configuration, it runs every installed weaver. Ours must not switch them off.
    XElement OtherWeavers(FodyConfiguration configuration)
    {
        if (configuration.Files.Any(file => file.IsReadByFody))
        {
            return new XElement("Weavers");
        }

        var root = configuration.Source?.Load() ?? new XElement("Weavers");
        var unlisted = WeaverFiles
            .Select(file => Path.GetFileNameWithoutExtension(Path.GetFileNameWithoutExtension(file)))
            .Except(
                root.Elements().Select(element => element.Name.LocalName).Append("Redacted"),
                StringComparer.OrdinalIgnoreCase
            )
            .ToList();
        root.Add(unlisted.Select(name => new XElement(name)));
        return root;
    }

    bool RulesAreShared(FodyConfiguration configuration)
    {
        if (configuration.Source is { } file)
        {
            return file.Scope != ConfigurationScope.Project;
        }

        // A property that the project file does not set comes from a file such as Directory.Build.props.
        return File.ReadAllText(ProjectFile).IndexOf("<WeaverConfiguration", StringComparison.OrdinalIgnoreCase) < 0;
    }

    void WarnOfSolutionOnlyRules(FodyConfiguration configuration)
    {
        var file = configuration.Files.Find(candidate => candidate.Scope == ConfigurationScope.SolutionOnly);
        var projectHasOwnRules = configuration.Source is null or { Scope: ConfigurationScope.Project };
        if (file is null || projectHasOwnRules)
        {
            return;
        }

        var rules = FodyConfiguration.RedactedIn(file);
        var saysSomething = rules is { HasElements: true } or { HasAttributes: true };
        var isAlsoFoundWithoutSolution =
            configuration.Source!.Scope == ConfigurationScope.Shared && XNode.DeepEquals(rules, configuration.Redacted);
        if (saysSomething && !isAlsoFoundWithoutSolution)
        {
            Write(Catalog.RulesOnlyBesideSolution(file.Path));
        }
    }
}
