using System.CommandLine;
using Redacted.Cli.Selecting;

namespace Redacted.Cli.Commands;

/// <summary>The options that say what to look for, and where not to.</summary>
sealed class SearchOptions
{
    static readonly ScrubRule[] All = [.. ScrubRule.Defaults, ScrubRule.HighEntropy];

    readonly Option<string[]> with = Naming("--with", "Also use this rule: high-entropy.");
    readonly Option<string[]> without = Naming(
        "--without",
        $"Leave this rule out: {string.Join(", ", ScrubRule.Defaults)}."
    );
    readonly Option<string> config = new("--config")
    {
        Description =
            "A JSON file with your own names, allowedNames, patterns, allowedValues, allowedPatterns and exclude.",
        HelpName = "file",
    };
    readonly Option<string[]> exclude = new("--exclude")
    {
        Description = "Skip files and folders that match, such as *.bak or logs/old. Repeatable.",
        HelpName = "pattern",
    };

    readonly KnownValueOptions knownValues;

    public SearchOptions(Command command)
    {
        command.Add(with);
        command.Add(without);
        command.Add(config);
        command.Add(exclude);
        knownValues = new KnownValueOptions(command);
    }

    /// <summary>Runs a command with what the options say, unless the configuration is at fault.</summary>
    /// <returns>The exit code.</returns>
    public int Run(ParseResult parsed, Func<SearchSetup, int> command)
    {
        var path = parsed.GetValue(config);
        var file = new ConfigFile();
        var exclusions = new Exclusions();
        if (path is not null)
        {
            try
            {
                file = ConfigFile.Read(path);
                var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
                file.Exclude.ForEach(pattern => exclusions.Add(pattern, folder));

                exclusions.AddFile(path);
            }
            catch (Exception exception) when (Errors.IsOfInput(exception))
            {
                return Errors.Report($"{path}: {Errors.Describe(exception, path)}");
            }
        }

        foreach (var pattern in parsed.GetValue(exclude) ?? [])
        {
            exclusions.Add(pattern, Environment.CurrentDirectory);
        }

        if (knownValues.Apply(parsed, exclusions) is { } fault)
        {
            return Errors.Report(fault);
        }

        var all = ScrubRule.Defaults.Union(Named(parsed.GetValue(with))).ToList();
        var rules = all.Except(Named(parsed.GetValue(without))).ToList();
        var wider = rules.Count < all.Count ? file.SearchWith(all) : null;
        return command(new SearchSetup(file.SearchWith(rules), wider, exclusions));
    }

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
