using System.CommandLine;
using System.CommandLine.Parsing;
using Redacted.Cli;
using Redacted.Cli.Auditing;
using Redacted.Cli.Commands;

var root = new Command(
    "redacted",
    """
    Keeps secrets out of logs.

    Examples:
      redacted audit bin/Release/net10.0
      tail -f app.log | redacted scrub
      redacted scrub --in-place logs/
      redacted scan logs/ --format sarif > findings.sarif
      redacted rules openapi.yaml
    """
)
{
    ScrubCommand.Create(),
    ScanCommand.Create(),
    AuditCommand.Create(),
    RulesCommand.Create(),
    new System.CommandLine.Help.HelpOption { Recursive = true },
    new VersionOption(),
};

// A file's name may start with @.
var parsed = root.Parse(
    args.Length == 0 ? ["--help"] : args,
    new ParserConfiguration { ResponseFileTokenReplacer = null }
);

// The parser takes an unknown option for a path.
var unknown = parsed
    .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
    .FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', _, ..] });
if (unknown is not null)
{
    return Errors.Usage(
        $"There is no option '{unknown.Value}' here. For a file of that name, write ./{unknown.Value}."
    );
}

if (parsed.Errors.Count > 0)
{
    return Errors.Usage(string.Join(' ', parsed.Errors.Select(error => error.Message.ReplaceLineEndings(" "))));
}

try
{
    return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (OutputException exception)
{
    return Errors.Report($"cannot write the output: {exception.Message}");
}
