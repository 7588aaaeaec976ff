using System.Globalization;
using Redacted.Analysis.Configuration;
using Redacted.Analysis.Metadata;
using Redacted.Analysis.Planning;

namespace Redacted.Fody.Recording;

/// <summary>
/// All that a project's protection rests on, sorted and free of anything that varies, so that it can be committed.
/// Locked mode reads it back, and docs/reference/build.md describes it.
/// </summary>
static class ReportText
{
    public static string Of(Plan plan)
    {
        var options = plan.Options;
        string[] head =
        [
            "Report format: 2",
            $"CommonNames: {options.CommonNames}",
            $"LogCalls: {options.LogCalls}",
            .. Sorted(Adapters.CalledBy(plan.Universe.Module).Select(adapter => $"Adapter for {adapter.Name}: called")),
            .. Sorted(options.Rules.Select(rule => $"Rule {rule}: {EffectOf(rule, plan)}").Distinct()),
        ];
        var hidden = plan
            .Types.SelectMany(type => HiddenMembers(type, plan.Uncovered.Contains(type.Type)))
            .Concat(plan.Values.Select(HiddenValue))
            .Concat(plan.MaskedPrinting.Select(masked => Method(masked.Key, "masked", masked.Value)))
            .Concat(plan.MaskedCalls.Select(call => Method(call.Method, "log call masked", [call.Route])))
            .Distinct();

        // Two lambdas have one name, and each opt-out needs a line of its own.
        var optOuts = ListedOptOut.AllOf(plan).Select(optOut => $"{optOut.Subject}: {optOut.Effect}");
        var body = Sorted(hidden.Concat(optOuts)).ToList();
        string[] lines = body.Count == 0 ? head : [.. head, "", .. body];
        return string.Concat(lines.Select(line => OnOneLine(line) + "\n"));
    }

    static IEnumerable<string> Sorted(IEnumerable<string> lines) => lines.OrderBy(line => line, StringComparer.Ordinal);

    static string EffectOf(Rule rule, Plan plan)
    {
        var effect = rule.Recorded.Element switch
        {
            "Except" => "opt-out",
            "LogMethod" => "log method",
            _ => Describe(rule.Treatment),
        };
        return NamesOwnMethod(rule, plan.Universe) ? $"{effect}, matches this project" : effect;
    }

    /// <summary>Such a rule does not follow its method to a new name, so the lock has to notice.</summary>
    static bool NamesOwnMethod(Rule rule, Universe universe)
    {
        var methods = universe.Types.Where(rule.MatchesType).SelectMany(type => type.Methods);
        return rule.Recorded switch
        {
            { Element: "LogMethod" } => methods.Any(method => rule.Matches(method, universe)),
            { Element: "Parameter", Method: not null } => methods.Any(method => rule.MatchesMethod(method.Name)),
            { Element: "Result" } => methods.Any(method => rule.MatchesName(method.Name)),
            _ => false,
        };
    }

    static IEnumerable<string> HiddenMembers(TypePlan type, bool isUncovered)
    {
        foreach (var (member, hiding) in type.Hidden)
        {
            var how = isUncovered ? "not covered, prints as it is" : Describe(hiding.Treatment);
            yield return $"{CompilerNames.Spell(type.Type, member)}: {how} ({hiding.Why})";
        }
    }

    // A key or a library's member is listed only while some code reads it. It is locked by the rule that hides it.
    static string HiddenValue(HiddenValue value)
    {
        var isOfMethod = value.Name.EndsWith(")", StringComparison.Ordinal);
        var where = isOfMethod ? "" : "where it is read, ";
        return $"{value.Name}: {where}{Describe(value.Hiding.Treatment)} ({value.Hiding.Why})";
    }

    static string Method(MethodDefinition method, string what, IEnumerable<string> members)
    {
        var list = string.Join(", ", Sorted(members));
        var name = CompilerNames.Spell(method);
        return list.Length == 0 ? $"{name}(): {what}" : $"{name}(): {what} ({list})";
    }

    static string Describe(Treatment how) =>
        how.IsOmitted
            ? "left out, Restricted"
            : $"mask \"{how.Mask.Replace("\\", "\\\\").Replace("\"", "\\\"")}\""
                + (how.ShowFirst > 0 ? $", first {how.ShowFirst} shown" : "")
                + (how.ShowLast > 0 ? $", last {how.ShowLast} shown" : "")
                + (how.Hash ? ", fingerprint" : "")
                + $", {how.Level}";

    static string OnOneLine(string text) =>
        text.Any(BreaksLine)
            ? string.Concat(text.Select(letter => BreaksLine(letter) ? Escaped(letter) : $"{letter}"))
            : text;

    static bool BreaksLine(char letter) => char.IsControl(letter) || letter is '\u2028' or '\u2029';

    static string Escaped(char letter) => "\\u" + ((int)letter).ToString("x4", CultureInfo.InvariantCulture);
}
