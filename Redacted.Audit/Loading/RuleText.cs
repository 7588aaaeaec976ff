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

        // No rule names a placeholder.
        if (name[0] == '{')
        {
            return new XElement("Redacted", Attribute("CommonNames", "Hide"));
        }

        var parts = name.Split('(', ')');
        var (type, member) = Split(parts[0]);
        return parts switch
        {
            { Length: 1 } => Of("Member", type, member),
            _ when parts[1].Length == 0 => Of("Result", type, member),
            _ => Of("Parameter", type, parts[1], member),
        };
    }

    static (string Type, string? Member) Split(string name)
    {
        const string Lambda = "a lambda in ";
        if (name.StartsWith(Lambda, StringComparison.Ordinal))
        {
            return (name.Substring(Lambda.Length), null);
        }

        var dot = name.LastIndexOf('.');
        return dot < 0 ? ("*", name) : (name.Substring(0, dot), name.Substring(dot + 1));
    }

    static XAttribute? Attribute(string name, string? value) => value is null ? null : new XAttribute(name, value);
}
