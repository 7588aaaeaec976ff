using System.CommandLine;
using System.Text;
using Redacted.Audit;
using Redacted.Cli.Commands;

namespace Redacted.Cli.Auditing;

/// <summary><c>redacted audit</c>: says what a built program hides, and what it does not.</summary>
sealed class AuditCommand
{
    readonly Argument<string[]> paths = new("PATH")
    {
        Description = "A folder that a program was built or published to, or assemblies in one.",
        Arity = ArgumentArity.OneOrMore,
    };

    readonly Option<string> format = ScanCommand.Choice(
        "--format",
        "How to print the page.",
        "text",
        "markdown",
        "json",
        "sarif"
    );

    readonly Option<string> failOn = ScanCommand.Choice(
        "--fail-on",
        "The lowest severity that gives exit code 1. An opt-out is low, and a candidate never does.",
        "low",
        "medium",
        "high",
        "critical"
    );

    readonly Option<bool> verbose = new("--verbose")
    {
        Description = "List what is hidden, and every place of a candidate.",
        Arity = ArgumentArity.Zero,
    };

    readonly Option<bool> strict = new("--strict")
    {
        Description = "Exit 2 if a reference is missing.",
        Arity = ArgumentArity.Zero,
    };

    public static Command Create()
    {
        var audit = new AuditCommand();
        var command = new Command(
            "audit",
            "Say what a built program hides and what it does not, such as: redacted audit bin/Release/net10.0. "
                + "Exits 0 when covered, 1 on gaps, 2 on an error."
        )
        {
            audit.paths,
            audit.format,
            audit.failOn,
            audit.verbose,
            audit.strict,
        };
        command.SetAction(audit.Run);
        return command;
    }

    int Run(ParseResult parsed)
    {
        var files = new Outcome(namesSkipped: true);
        var result = Auditor.Run(new ProgramFinder(files).In(parsed.GetRequiredValue(paths)));
        result.Failures.ForEach(failure => files.Fail(failure.File, failure.Cause));
        foreach (var name in result.MissingReferences)
        {
            Errors.Note($"the reference {name} is missing, so no value is followed through it.");
        }

        if (result.Assemblies.Count > 0)
        {
            Print(parsed, result, files);
        }

        if (files.Failures.Count > 0 || (parsed.GetValue(strict) && result.MissingReferences.Count > 0))
        {
            return Errors.ExitCode;
        }

        var least = Enum.Parse<Severity>(parsed.GetRequiredValue(failOn), ignoreCase: true);
        var severities = result
            .Gaps.Select(gap => AuditRule.Of(gap.Kind))
            .Concat(result.Outputs.Where(output => !output.IsCovered).Select(_ => AuditRule.UncoveredOutput))
            .Select(rule => rule.Severity);
        return severities.Any(severity => severity >= least) ? 1 : 0;
    }

    void Print(ParseResult parsed, AuditResult result, Outcome files)
    {
        var isVerbose = parsed.GetValue(verbose);
        var page = parsed.GetRequiredValue(format).ToUpperInvariant() switch
        {
            "JSON" => AuditJson.Of(result, files, isVerbose),
            "SARIF" => AuditSarif.Of(result, files),
            "MARKDOWN" => new AuditPage(result, files, isVerbose).AsMarkdown(),
            _ => new AuditPage(result, files, isVerbose).AsText(),
        };
        try
        {
            Output.Write(Encoding.UTF8.GetBytes(page + Environment.NewLine));
        }
        catch (ClosedPipeException)
        {
            // The reader has seen enough. What was found still decides the exit code.
        }
    }
}
