using System.Buffers;
using System.CommandLine;
using Redacted.Cli.Reading;
using Redacted.Scrubbing;

namespace Redacted.Cli.Commands;

/// <summary><c>redacted scrub</c>: copies an input to standard output, with masks in place of its secrets.</summary>
sealed class ScrubCommand(Codec codec) : ITextListener
{
    readonly ArrayBufferWriter<byte> pending = new();

    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The log to read, which may be gzipped. It is never changed.",
            DefaultValueFactory = _ => Input.Standard,
        };
        var command = new Command(
            "scrub",
            "Write a log to standard output with its secrets masked, such as: redacted scrub app.log > shared.log"
        )
        {
            file,
        };
        var rules = new RuleOptions(command);
        command.SetAction(parsed => Run(parsed.GetRequiredValue(file), rules.Chosen(parsed)));
        return command;
    }

    public void Found(Match match) => codec.Encode(match.Replacement, pending);

    public void Text(ReadOnlySpan<char> text, bool isSecret)
    {
        codec.Encode(isSecret ? [] : text, pending);
        if (pending.WrittenCount > 1 << 20)
        {
            Pause();
        }
    }

    public void Pause()
    {
        Output.Write(pending.WrittenSpan);
        pending.ResetWrittenCount();
    }

    static int Run(string path, Search search)
    {
        try
        {
            if (Output.GoesTo(path))
            {
                return Errors.Report($"{path}: the output goes to the input. Write it to another file");
            }

            using var raw = Input.OpenRaw(path);
            var input = Input.Unpack(raw);
            var codec = Codec.For(input.Buffered);
            new SecretReader(search).Read(input, codec, new ScrubCommand(codec));

            // Half of a UTF-16 character.
            Output.Write(input.Buffered);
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
