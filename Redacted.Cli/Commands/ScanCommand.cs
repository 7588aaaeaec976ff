using System.CommandLine;
using Redacted.Cli.Reading;
using Redacted.Cli.Reports;
using Redacted.Cli.Selecting;
using Redacted.Scrubbing;

namespace Redacted.Cli.Commands;

/// <summary><c>redacted scan</c>: reports where the secrets in logs are.</summary>
static class ScanCommand
{
    public static Command Create()
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Files, folders, patterns such as *.log, or - for standard input.",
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
            "List where logs hold secrets, such as: redacted scan logs/. "
                + "Exits 0 when clean, 1 on findings, 2 on an error."
        )
        {
            paths,
            format,
        };
        var options = new SearchOptions(command);
        command.SetAction(parsed =>
        {
            var report = ReportFor(parsed.GetRequiredValue(format))!;
            return options.Run(parsed, (search, exclusions) =>
                Run(parsed.GetRequiredValue(paths), search, exclusions, report)
            );
        });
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

    static int Run(string[] paths, Search search, Exclusions exclusions, Report report)
    {
        var outcome = report.Outcome;
        try
        {
            var files = new FileSelection(exclusions, outcome).Under(paths).FindAll(file => !file.IsEmpty);
            var reader = new SecretReader(search);
            using var progress = new Progress(files.Count);
            report.Begin();
            foreach (var file in files)
            {
                try
                {
                    Scan(file, reader, report, progress);
                }
                catch (Exception exception) when (Errors.IsOfInput(exception))
                {
                    progress.Clear();
                    outcome.Fail(file.Path, exception);
                }
            }

            progress.Clear();
            report.End();
        }
        catch (ClosedPipeException)
        {
            // The reader has seen enough. What was found up to here still decides the exit code.
        }

        if (outcome.Failures.Count > 0)
        {
            return Errors.ExitCode;
        }

        return outcome.Found > 0 ? 1 : 0;
    }

    static void Scan(SelectedFile file, SecretReader reader, Report report, Progress progress)
    {
        using var raw = Input.OpenRaw(file.Path);
        var input = Input.Unpack(raw);
        progress.Start(raw);

        // A file that the user has named is read, whatever it is.
        if (file.Folder is not null && Content.IsBinary(input.Buffered, file.Path))
        {
            report.Outcome.Binary++;
            return;
        }

        using var locator = new Locator(file.Path, report, progress);
        reader.Read(input, Codec.For(input.Buffered), locator);
        report.Outcome.Read++;
    }
}
