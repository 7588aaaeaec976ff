using System.CommandLine;
using Redacted.Cli.Reading;
using Redacted.Cli.Selecting;
using Redacted.Cli.Writing;
using Redacted.Scrubbing;

namespace Redacted.Cli.Commands;

/// <summary><c>redacted scrub</c>: copies logs with masks in place of their secrets.</summary>
static class ScrubCommand
{
    const string NeedsDestination = "Several files or a folder need --output or --in-place.";

    public static Command Create()
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "The log to read, which may be gzipped. With --output or --in-place, any files and folders.",
            DefaultValueFactory = _ => [Input.Standard],
        };
        var output = new Option<string>("--output", "-o")
        {
            Description = "Write to this file, or for several files into this folder.",
            HelpName = "path",
        };
        var inPlace = new Option<bool>("--in-place")
        {
            Description = "Replace each file that has a secret, once its copy is whole.",
            Arity = ArgumentArity.Zero,
        };
        var command = new Command("scrub", "Mask the secrets in logs, such as: redacted scrub app.log > shared.log")
        {
            paths,
            output,
            inPlace,
        };
        var options = new SearchOptions(command);
        command.SetAction(parsed =>
            options.Run(parsed, setup =>
                Run(
                    parsed.GetRequiredValue(paths),
                    parsed.GetValue(output),
                    parsed.GetValue(inPlace),
                    setup.Search,
                    setup.Exclusions
                )
            )
        );
        return command;
    }

    static int Run(string[] paths, string? output, bool inPlace, Search search, Exclusions exclusions)
    {
        if (inPlace && (output is not null || paths.Contains(Input.Standard)))
        {
            return Errors.Usage("--in-place takes files or folders, and no --output.");
        }

        if (output is "")
        {
            return Errors.Usage("--output needs a path.");
        }

        var outcome = new Outcome();
        var selection = new FileSelection(exclusions, outcome);
        if (!inPlace && output is null or Input.Standard)
        {
            return paths.Length > 1
                ? Errors.Usage(NeedsDestination)
                : ToStandardOutput(selection, paths[0], search, outcome);
        }

        var destinations = output is null
            ? Destinations.InPlace(selection, paths)
            : Destinations.Under(output, selection, paths);
        if (Destinations.FindClash(destinations) is { } clash)
        {
            return Errors.Report(clash);
        }

        var scrubber = new FileScrubber(search, outcome);
        destinations.ForEach(scrubber.Scrub);
        Errors.Note($"masked {outcome.Summary("secret", "not written")}");
        return outcome.Failures.Count > 0 ? Errors.ExitCode : 0;
    }

    static int ToStandardOutput(FileSelection selection, string pattern, Search search, Outcome outcome)
    {
        var files = Directory.Exists(pattern) ? null : selection.Under([pattern]);
        if (files is [])
        {
            return outcome.Failures.Count > 0 ? Errors.ExitCode : Errors.Report($"{pattern}: this is excluded");
        }

        if (files is not [{ Folder: null, Path: string path }])
        {
            return Errors.Usage(NeedsDestination);
        }

        try
        {
            if (Output.Clash(path) is { } clash)
            {
                return Errors.Report($"{path}: {clash}");
            }

            using var raw = Input.OpenRaw(path);
            if (!OperatingSystem.IsLinux() && Console.IsOutputRedirected && raw is { CanSeek: true, Length: 0 })
            {
                Errors.Note($"{path} is empty. If the output goes to it, the shell has emptied it: use --in-place.");
            }

            MaskedCopy.Write(new SecretReader(search), path, Input.Unpack(raw), Output.Write);
            return 0;
        }
        catch (ClosedPipeException)
        {
            return 0;
        }
        catch (Exception exception) when (Errors.IsOfInput(exception))
        {
            return Errors.Report($"{path}: {Errors.Describe(exception, path)}");
        }
    }
}
