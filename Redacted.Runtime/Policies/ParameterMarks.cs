using System.Reflection;
using System.Text.RegularExpressions;
using Redacted.Formats;
using Redacted.Names;

namespace Redacted.Policies;

/// <summary>Reads the marks of a method's parameters and result, which the plan of a type does not hold.</summary>
static partial class ParameterMarks
{
    public static bool IsMarked(ParameterInfo parameter)
    {
        if (Attribute.IsDefined(parameter, typeof(RedactedAttribute), inherit: true))
        {
            return true;
        }

        var rules = ProgramRules.Of(parameter.Member.Module.Assembly) ?? [];
        return !IsOptedOut(parameter) && Array.Exists(rules, rule => Covers(rule, parameter));
    }

    public static bool IsOptedOut(ParameterInfo parameter) =>
        parameter.IsDefined(typeof(UnredactedAttribute), inherit: false);

    static bool Covers(RecordedRule rule, ParameterInfo parameter)
    {
        var method = parameter.Member;
        var isResult = parameter.Position < 0;
        return rule.Element switch
        {
            "Parameter" when !isResult => IsIn(rule.Type, method)
                && NamesMethod(rule.Method, method)
                && IsMatch(rule.Name, parameter.Name),
            "Result" when isResult => IsIn(rule.Type, method) && NamesMethod(rule.Name, method),
            "Attribute" => parameter.CustomAttributes.Any(attribute => IsOrDerives(rule.Name, attribute.AttributeType)),
            _ => false,
        };
    }

    static bool IsMatch(string? pattern, string? name) =>
        pattern is null || new NamePattern(pattern).IsMatch(name ?? "");

    static bool IsIn(string? pattern, MemberInfo method) =>
        IsMatch(pattern is null ? null : Plain(pattern), Plain(method.DeclaringType?.ToString() ?? ""));

    // The compiler calls a lambda <Map>b__0_1, and a local function <Map>g__Reset|0_1.
    static bool NamesMethod(string? pattern, MemberInfo method) =>
        method
            .Name.Split(["<", ">g__", ">", "|"], StringSplitOptions.RemoveEmptyEntries)
            .Any(name => IsMatch(pattern, name));

    static bool IsOrDerives(string? pattern, Type? attribute) =>
        attribute is { Name: not "NoDataClassificationAttribute" }
        && (
            IsMatch(pattern, Plain(attribute.ToString()))
            || IsMatch(pattern + "Attribute", Plain(attribute.ToString()))
            || IsOrDerives(pattern, attribute.BaseType)
        );

    static string Plain(string type) => Decoration().Replace(type, "").Replace('+', '.');

    // The class that holds a lambda, and type parameters as reflection or C# writes them.
    [GeneratedRegex(@"\+<.*|global::|`\d+|\[.*|<[^<>]*>")]
    private static partial Regex Decoration();
}
