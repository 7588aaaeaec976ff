using System.CommandLine;
using System.Text;
using System.Xml.Linq;
using Redacted.Cli.OpenApi;

namespace Redacted.Cli.Commands;

/// <summary><c>redacted rules</c>: prints rules for the secret properties of an OpenAPI document.</summary>
static class RulesCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("OPENAPI_FILE")
        {
            Description = "An OpenAPI document in JSON or YAML, or - for standard input.",
        };
        var command = new Command(
            "rules",
            "Print <Member/> rules for FodyWeavers.xml, "
                + "one for each property with format: password or format: secret."
        )
        {
            file,
        };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(file)));
        return command;
    }

    static string Line((string? Type, string Name) rule)
    {
        var type = rule.Type is null ? null : new XAttribute("Type", rule.Type);
        return new XElement("Member", type, new XAttribute("Name", rule.Name)) + Environment.NewLine;
    }

    static int Run(string path)
    {
        try
        {
            var properties = new SecretProperties(Specification.Read(path));
            Output.Write(Encoding.UTF8.GetBytes(string.Concat(properties.Rules.Select(Line))));
            if (properties.Unfollowed.Count > 0)
            {
                return Errors.Report(
                    $"{path}: the rules may be incomplete, because these references were not followed: "
                        + $"{string.Join(", ", properties.Unfollowed)}. Bundle the document into one file"
                );
            }

            if (properties.Rules.Count == 0)
            {
                Errors.Note("no property has format: password or format: secret.");
            }

            return 0;
        }
        catch (ClosedPipeException)
        {
            return 0;
        }
        catch (Exception exception) when (Errors.IsOfInput(exception))
        {
            return Errors.Report($"{path}: {Errors.Describe(exception, path)}");
        }
    }
}
