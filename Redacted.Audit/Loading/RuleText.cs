using System.Xml.Linq;
using Redacted.Formats;

namespace Redacted.Audit.Loading;

/// <summary>Rules as elements of FodyWeavers.xml, to plan with and to paste.</summary>
static class RuleText
{
    public static XElement Of(RecordedRule rule) => Of(rule.Element, rule.Type, rule.Name, rule.Method);

    public static XElement Of(string element, string? type, string? name, string? method = null) =>
        new(element, Attribute("Type", type), Attribute("Method", method), Attribute("Name", name));

    /// <summary>The rule that hides what the plan calls by this name.</summary>
    public static XElement Hiding(string name)
    {
        if (name.StartsWith("[\"", StringComparison.Ordinal))
        {
            return Of("Key", null, name.Substring(2, name.Length - 4));
        }

        var parts = name.Split('(', ')');
        var dot = parts[0].LastIndexOf('.');
        var type = dot < 0 ? null : parts[0].Substring(0, dot);
        var member = parts[0].Substring(dot + 1);
        return parts.Length == 1 ? Of("Member", type, member)
            : parts[1].Length == 0 ? Of("Result", type, member)
            : Of("Parameter", type, parts[1], member);
    }

    static XAttribute? Attribute(string name, string? value) => value is null ? null : new XAttribute(name, value);
}
