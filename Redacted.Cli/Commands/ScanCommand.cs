using System.CommandLine;
using Redacted.Cli.Reading;
using Redacted.Cli.Reports;
using Redacted.Scrubbing;

namespace Redacted.Cli.Commands;

/// <summary><c>redacted scan</c>: reports where the secrets in logs are.</summary>
static class ScanCommand
{
    public static Command Create()
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Files, folders, or - for standard input.",
            Arity = ArgumentArity.OneOrMore,
        };
        var format = new Option<string>("--format")
        {
            Description = "How to print the findings.",
            HelpName = "text|json|sarif",
            DefaultValueFactory = _ => "text",
        };
        format.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => ReportFor(token.Value) is null))
            {
                result.AddError("The --format must be text, json or sarif.");
            }
        });
        var command = new Command(
            "scan",
            "List where logs hold secrets, such as: redacted scan logs/. Exits 0 when clean, 1 on findings, 2 on an error."
        )
        {
            paths,
            format,
        };
        var rules = new RuleOptions(command);
        command.SetAction(parsed =>
            Run(parsed.GetRequiredValue(paths), rules.Chosen(parsed), ReportFor(parsed.GetRequiredValue(format))!)
        );
        return command;
    }

    static Report? ReportFor(string format) =>
        format.ToUpperInvariant() switch
        {
            "TEXT" => new TextReport(),
            "JSON" => new JsonReport(),
            "SARIF" => new SarifReport(),
            _ => null,
        };

    static int Run(string[] paths, Search search, Report report)
    {
        void Fail(string path, Exception exception) => report.Fail(path, Errors.Describe(exception, path));
        try
        {
            var files = Files.Under(paths, Fail);
            var reader = new SecretReader(search);
            using var progress = new Progress(files.Count);
            report.Begin();
            foreach (var path in files)
            {
                try
                {
                    using var raw = Input.OpenRaw(path);
                    var input = Input.Unpack(raw);
                    progress.Start(raw);
                    reader.Read(input, Codec.For(input.Buffered), new Locator(path, report, progress));
                    report.Scanned++;
                }
                catch (Exception exception) when (Errors.IsOfInput(exception))
                {
                    progress.Clear();
                    Fail(path, exception);
                }
            }

            progress.Clear();
            report.End();
        }
        catch (ClosedPipeException)
        {
            // The reader has seen enough. What was found up to here still decides the exit code.
        }

        return report.Failures.Count > 0 ? Errors.ExitCode
            : report.Found > 0 ? 1
            : 0;
    }
}
