using System.Xml.Linq;
using Microsoft.Build.Framework;

namespace Redacted.Guard;

/// <summary>Adds <c>&lt;Redacted/&gt;</c> to Fody's configuration when no source has it, since Fody would skip the weaver.</summary>
public sealed class EnableRedactedWeaver : GuardTask
{
    public string[] ConfigurationFiles { get; set; } = [];

    public string[] WeaverFiles { get; set; } = [];

    [Output]
    public string? WeaverConfiguration { get; set; }

    protected override void Run()
    {
        var configuration = new FodyConfiguration(ConfigurationFiles, WeaverConfiguration);
        if (configuration.Redacted is not null)
        {
            return;
        }

        // With no configuration at all, Fody would have listed every installed weaver.
        var others = configuration.Exists
            ? []
            : WeaverFiles
                .Select(file => Path.GetFileNameWithoutExtension(Path.GetFileNameWithoutExtension(file)))
                .Distinct();
        var root = configuration.Property ?? new XElement("Weavers");
        root.Add(others.Where(name => name != "Redacted").Append("Redacted").Select(name => new XElement(name)));
        WeaverConfiguration = root.ToString(SaveOptions.DisableFormatting);
    }
}
