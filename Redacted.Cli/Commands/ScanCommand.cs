using System.CommandLine;
using Redacted.Cli.Reports;
using Redacted.Cli.Selecting;
using Redacted.Cli.Writing;

namespace Redacted.Cli.Commands;

/// <summary><c>redacted scan</c>: reports where the secrets in logs are.</summary>
sealed class ScanCommand
{
    readonly Argument<string[]> paths = new("PATH")
    {
        Description = "Files, folders, zip and tar archives, patterns such as *.log, or - for standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    readonly Option<string> format = Choice("--format", "How to print the findings.", "text", "json", "sarif");

    readonly Option<string> failOn = Choice(
        "--fail-on",
        "The lowest severity that gives exit code 1. Lower findings are still listed.",
        "low",
        "medium",
        "high",
        "critical"
    );

    readonly Option<string> baseline = new("--baseline")
    {
        Description = "An earlier result of --format json. Only findings that it does not have are reported.",
        HelpName = "file",
    };

    readonly Option<bool> strict = new("--strict")
    {
        Description = "Exit 2 if a file was skipped that you have not excluded.",
        Arity = ArgumentArity.Zero,
    };

    public static Command Create()
    {
        var scan = new ScanCommand();
        var command = new Command(
            "scan",
            "List where logs hold secrets, such as: redacted scan logs/. "
                + "Exits 0 when clean, 1 on findings, 2 on an error."
        )
        {
            scan.paths,
            scan.format,
            scan.failOn,
            scan.baseline,
            scan.strict,
        };
        var options = new SearchOptions(command);
        command.SetAction(parsed => options.Run(parsed, setup => scan.Run(parsed, setup)));
        return command;
    }

    /// <summary>An option with one of some values in any letter case. The first is its default.</summary>
    public static Option<string> Choice(string name, string description, params string[] values)
    {
        var option = new Option<string>(name)
        {
            Description = description,
            HelpName = string.Join('|', values),
            DefaultValueFactory = _ => values[0],
        };
        option.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => !values.Contains(token.Value, StringComparer.OrdinalIgnoreCase)))
            {
                result.AddError($"The {name} must be {string.Join(", ", values[..^1])} or {values[^1]}.");
            }
        });
        return option;
    }

    static void ScanAll(string[] paths, SearchSetup setup, Report report)
    {
        var files = new FileSelection(setup.Exclusions, report.Outcome).Under(paths);
        foreach (var file in files.Where(file => file.IsEmpty && LinuxFile.Of(file.Path) is { IsRegular: false }))
        {
            report.Outcome.Skip(file.Path, SkipCause.Device);
        }

        files.RemoveAll(file => file.IsEmpty);
        using var progress = new Progress(files.Count);
        report.Begin();
        files.ForEach(new FileScanner(setup, report, progress).Scan);
        progress.Clear();
        report.End();
    }

    int Run(ParseResult parsed, SearchSetup setup)
    {
        Report report = parsed.GetRequiredValue(format).ToUpperInvariant() switch
        {
            "JSON" => new JsonReport(),
            "SARIF" => new SarifReport(),
            _ => new TextReport(),
        };
        if (parsed.GetValue(baseline) is { } path)
        {
            try
            {
                report.Baseline = Baseline.Read(path);
                setup.Exclusions.AddFile(path);
            }
            catch (Exception exception) when (Errors.IsOfInput(exception))
            {
                return Errors.Report($"{path}: {Errors.Describe(exception, path)}");
            }
        }

        try
        {
            ScanAll(parsed.GetRequiredValue(paths), setup, report);
        }
        catch (ClosedPipeException)
        {
            // The reader has seen enough. What was found up to here still decides the exit code.
        }

        return ExitCode(parsed, report);
    }

    int ExitCode(ParseResult parsed, Report report)
    {
        if (parsed.GetValue(strict) && report.Outcome.Unread > 0)
        {
            return Errors.Report("--strict allows no skipped file. Unpack or name each one, or --exclude it.");
        }

        if (report.Outcome.Failures.Count > 0)
        {
            return Errors.ExitCode;
        }

        return report.Highest >= Enum.Parse<Severity>(parsed.GetRequiredValue(failOn), ignoreCase: true) ? 1 : 0;
    }
}
