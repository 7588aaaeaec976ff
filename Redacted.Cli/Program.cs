using System.CommandLine;
using Redacted.Cli;
using Redacted.Cli.Commands;

var root = new Command(
    "redacted",
    """
    Keeps secrets out of logs.

    Examples:
      tail -f app.log | redacted scrub
      redacted scan logs/ --format sarif > findings.sarif
      redacted rules openapi.yaml
    """
)
{
    ScrubCommand.Create(),
    ScanCommand.Create(),
    RulesCommand.Create(),
    new System.CommandLine.Help.HelpOption { Recursive = true },
    new VersionOption(),
};

// A file's name may start with @.
var parsed = root.Parse(
    args.Length == 0 ? ["--help"] : args,
    new ParserConfiguration { ResponseFileTokenReplacer = null }
);
if (parsed.Errors.Count > 0)
{
    return Errors.Report(
        $"{string.Join(' ', parsed.Errors.Select(error => error.Message.ReplaceLineEndings(" ")))} See 'redacted --help'."
    );
}

try
{
    return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (OutputException exception)
{
    return Errors.Report($"cannot write the output: {exception.Message}");
}
