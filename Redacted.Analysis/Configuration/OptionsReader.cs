using System.Globalization;
using System.Xml.Linq;
using Redacted.Analysis.Diagnostics;

namespace Redacted.Analysis.Configuration;

/// <summary>Reads the configuration strictly, because a typo that is ignored is a leak.</summary>
static class OptionsReader
{
    static readonly string[] TreatmentNames = ["Mask", "ShowFirst", "ShowLast", "Hash", "Level"];

    public static WeaverOptions Read(XElement? root)
    {
        root ??= new XElement("Redacted");
        var values = Values(root, ["Mask", "CommonNames", "Report", "LogCalls"]);
        var options = new WeaverOptions(
            new Treatment(values.Text("Mask") ?? "***"),
            values.Choice<CommonNamesMode>("CommonNames") ?? CommonNamesMode.Off,
            values.Word("Report")
        )
        {
            LogCalls = values.Choice<LogCallsMode>("LogCalls") ?? LogCallsMode.Mask,
        };

        foreach (var element in root.Elements())
        {
            switch (element.Name.LocalName.ToUpperInvariant())
            {
                case "MEMBER":
                    Insert(options.Members, Read("Member", element, ["Type", "Name", .. TreatmentNames], options));
                    break;
                case "PARAMETER":
                    Insert(
                        options.Parameters,
                        Read("Parameter", element, ["Type", "Method", "Name", .. TreatmentNames], options)
                    );
                    break;
                case "RESULT":
                    Insert(options.Results, Read("Result", element, ["Type", "Name", .. TreatmentNames], options));
                    break;
                case "KEY":
                    Insert(options.Keys, Read("Key", element, ["Name", .. TreatmentNames], options));
                    break;
                case "ATTRIBUTE":
                    options.Attributes.Add(Read("Attribute", element, ["Name", .. TreatmentNames], options));
                    break;
                case "EXCEPT":
                    options.Excepts.Add(Read("Except", element, ["Type", "Name"], options, typeIsEnough: true));
                    break;
                case "LOGMETHOD":
                    options.LogMethods.Add(Read("LogMethod", element, ["Type", "Name"], options, typeIsEnough: true));
                    break;
                default:
                    throw Refuse(
                        root,
                        $"has an unknown element <{element.Name.LocalName}>. "
                            + "The valid ones are Parameter, Result, Key, LogMethod, Member, Except and Attribute"
                    );
            }
        }

        return options;
    }

    /// <summary>Keeps the most specific rule first, and of equally specific ones the strictest.</summary>
    static void Insert(List<Rule> rules, Rule added)
    {
        var place = rules.FindIndex(rule =>
            added.Specificity.CompareTo(rule.Specificity) switch
            {
                0 => added.Treatment.IsStricterThan(rule.Treatment),
                var order => order > 0,
            }
        );
        rules.Insert(place < 0 ? rules.Count : place, added);
    }

    static Rule Read(string kind, XElement element, string[] valid, WeaverOptions options, bool typeIsEnough = false)
    {
        var values = Values(element, valid);
        if (element.Elements().FirstOrDefault() is { } child)
        {
            throw Refuse(element, $"takes no elements, but has <{child.Name.LocalName}>");
        }

        var type = values.Word("Type");
        var name = values.Word("Name");
        if (name is null && !(typeIsEnough && type is not null))
        {
            throw Refuse(element, typeIsEnough ? "needs a Name, a Type or both" : "needs a Name");
        }

        var given = new MarkOptions(
            values.Text("Mask"),
            values.Count("ShowFirst"),
            values.Count("ShowLast"),
            values.Flag("Hash"),
            values.Level()
        );
        return given.Fault is { } fault
            ? throw Refuse(element, $"for '{name}' is not valid: {fault}")
            : new Rule(kind, type, values.Word("Method"), name, given.ToTreatment(options.Default));
    }

    static AttributeValues Values(XElement element, string[] valid)
    {
        if (element.Nodes().OfType<XText>().Any(text => !string.IsNullOrWhiteSpace(text.Value)))
        {
            throw Refuse(element, "takes no text between its tags");
        }

        var values = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var attribute in element.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration))
        {
            var name = attribute.Name.LocalName;
            if (!valid.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw Refuse(
                    element,
                    $"has an unknown attribute '{name}'. The valid ones are {string.Join(", ", valid)}"
                );
            }

            if (values.ContainsKey(name))
            {
                throw Refuse(element, $"has '{name}' twice");
            }

            values[name] = attribute.Value;
        }

        return new AttributeValues(element, values);
    }

    static DiagnosticException Refuse(XElement element, string fault) =>
        new(Catalog.BadConfiguration($"<{element.Name.LocalName}> {fault}"));

    sealed class AttributeValues(XElement element, Dictionary<string, string> values)
    {
        public string? Text(string name) => values.TryGetValue(name, out var value) ? value : null;

        public string? Word(string name) =>
            Text(name)?.Trim() switch
            {
                "" => throw Refuse(element, $"has an empty {name}"),
                var word => word,
            };

        public int Count(string name) =>
            int.TryParse(Word(name) ?? "0", NumberStyles.Integer, CultureInfo.InvariantCulture, out var count)
                ? count
                : throw Bad(name, "whole numbers from 0");

        public bool Flag(string name) =>
            Word(name)?.ToUpperInvariant() switch
            {
                null or "FALSE" or "0" => false,
                "TRUE" or "1" => true,
                _ => throw Bad(name, "true, false"),
            };

        public Level Level() =>
            Choice<Level>("Level", "Internal, Sensitive, Restricted") ?? Configuration.Level.Sensitive;

        public T? Choice<T>(string name, string? valid = null)
            where T : struct, Enum
        {
            if (Word(name) is not { } word)
            {
                return null;
            }

            var names = Enum.GetNames(typeof(T));
            return names.Contains(word, StringComparer.OrdinalIgnoreCase)
                ? (T)Enum.Parse(typeof(T), word, ignoreCase: true)
                : throw Bad(name, valid ?? string.Join(", ", names));
        }

        DiagnosticException Bad(string name, string valid) =>
            Refuse(element, $"has {name}=\"{Text(name)}\". The valid values are {valid}");
    }
}
