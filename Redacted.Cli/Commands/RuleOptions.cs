using System.CommandLine;
using Redacted.Scrubbing;

namespace Redacted.Cli.Commands;

/// <summary>The options that choose the scrubber's rules.</summary>
sealed class RuleOptions
{
    static readonly ScrubRule[] All = [.. ScrubRule.Defaults, ScrubRule.HighEntropy];

    readonly Option<string[]> with = Naming("--with", "Also use this rule: high-entropy.");
    readonly Option<string[]> without = Naming(
        "--without",
        $"Leave this rule out: {string.Join(", ", ScrubRule.Defaults)}."
    );

    public RuleOptions(Command command)
    {
        command.Add(with);
        command.Add(without);
    }

    public Search Chosen(ParseResult parsed) =>
        new Scrubber(
            ScrubRule.Defaults.Union(Named(parsed.GetValue(with))).Except(Named(parsed.GetValue(without)))
        ).Search;

    static IEnumerable<ScrubRule> Named(string[]? names) =>
        All.Where(rule => names?.Contains(rule.Name, StringComparer.OrdinalIgnoreCase) == true);

    static Option<string[]> Naming(string name, string description)
    {
        var option = new Option<string[]>(name) { Description = description + " Repeatable.", HelpName = "rule" };
        option.Validators.Add(result =>
        {
            foreach (var unknown in result.Tokens.Where(token => !Named([token.Value]).Any()))
            {
                result.AddError(
                    $"There is no rule '{unknown.Value}'. The rules are {string.Join(", ", All.AsEnumerable())}."
                );
            }
        });
        return option;
    }
}
