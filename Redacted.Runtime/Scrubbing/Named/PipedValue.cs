namespace Redacted.Scrubbing.Named;

/// <summary>A password that a command takes from a pipe, as in <c>echo x | docker login --password-stdin</c>.</summary>
static class PipedValue
{
    const int Reach = 512;

    /// <summary>The option and the command that say so.</summary>
    public static readonly string[] Takers = ["password-stdin", "convertto-securestring"];

    // The last word of "echo -n" is "n".
    static readonly WordList Printers = new("echo printf n");

    public static void Read(ReadOnlySpan<char> text, int taker, ref Findings findings)
    {
        var line = text.LineBefore(taker, Reach);
        var before = line[..Math.Max(0, line.LastIndexOf('|'))].TrimEnd();
        var lineStart = taker - line.Length;
        if (LastArgument(before) is { } value)
        {
            var inText = value with { Start = lineStart + value.Start, End = lineStart + value.End };
            CommandLines.Add(text, inText, ref findings);
        }
    }

    /// <returns>Null when it is no text, but a command's file or the like.</returns>
    static Argument? LastArgument(ReadOnlySpan<char> command)
    {
        var isQuoted = command is [_, .., '"' or '\''];
        var end = isQuoted ? command[..^1].TrimEnd('\\').Length : command.Length;
        var start = command[..end].LastIndexOf(isQuoted ? command[^1] : ' ') + 1;
        var lead = command[..start].TrimEnd(" \"'\\");

        // PowerShell sends a quoted text down a pipe with no command.
        var standsAlone = isQuoted && start > 0 && lead is [] or [.., '=' or '(' or '>' or ':' or ';'];
        return standsAlone || Printers.Contains(Words.Last(lead)) ? new Argument(start, end, isQuoted) : null;
    }
}
