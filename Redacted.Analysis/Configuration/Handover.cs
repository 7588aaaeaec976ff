using System.Xml.Linq;

namespace Redacted.Analysis.Configuration;

/// <summary>
/// What the build tells the weaver. Fody passes on nothing but the <c>&lt;Redacted&gt;</c> element, so this travels
/// as attributes in a namespace of their own. The two sides may come from different releases: names never change, and
/// unknown ones are ignored.
/// </summary>
/// <param name="MessagesFile">Where diagnostics go for a task to log, since Fody cannot give them a code.</param>
/// <param name="ReportFile">Where this build's report goes, for locked mode to compare.</param>
/// <param name="RulesAreShared">Whether other projects use the same rules.</param>
/// <param name="IsLocked">Whether the committed report must stay as it is.</param>
sealed record Handover(string? MessagesFile, string? ReportFile, bool RulesAreShared, bool IsLocked)
{
    static readonly XNamespace Names = "urn:redacted:build";

    /// <summary>Reads the attributes, and removes them so that only the user's options are left.</summary>
    public static Handover TakeFrom(XElement element)
    {
        var handover = new Handover(
            (string?)element.Attribute(Names + "Messages"),
            (string?)element.Attribute(Names + "Report"),
            (bool?)element.Attribute(Names + "Shared") ?? false,
            (bool?)element.Attribute(Names + "Locked") ?? false
        );
        element.Attributes().Where(attribute => attribute.Name.Namespace == Names).Remove();
        return handover;
    }

    public void AddTo(XElement element)
    {
        element.SetAttributeValue(Names + "Messages", MessagesFile);
        element.SetAttributeValue(Names + "Report", ReportFile);
        element.SetAttributeValue(Names + "Shared", RulesAreShared);
        element.SetAttributeValue(Names + "Locked", IsLocked);
    }
}
