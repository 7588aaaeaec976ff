namespace Redacted.Scrubbing.Named;

/// <summary>
/// The passwords of Windows' <c>net user ada x</c> and <c>net use \\host\share /user:ada x</c>, which only their
/// position gives away.
/// </summary>
static class NetCommands
{
    const int Reach = 1024;

    /// <summary>The word "net" alone is too common to be a clue.</summary>
    public static readonly string[] Starts = ["net use", "net user", "net.exe", "net1"];

    public static void Read(ReadOnlySpan<char> text, int start, ref Findings findings)
    {
        // "ASP.NET user" is no command.
        if (!text.StartsWord(start) || text.At(start - 1) == '.')
        {
            return;
        }

        var near = text.UpTo(start + Reach);
        var end = near.Skip(Characters.Alphanumeric, start);
        end += near[end..].StartsWith(".exe", StringComparison.OrdinalIgnoreCase) ? ".exe".Length : 0;

        if (Argument.After(near, end) is not { } verb)
        {
            return;
        }

        if (verb.In(near).Is("user"))
        {
            ReadUser(near, verb, ref findings);
        }
        else if (verb.In(near).Is("use"))
        {
            ReadUse(near, verb, ref findings);
        }
    }

    // "net user growth slowed" is prose, so a plain word counts only in quotes or before a switch.
    static void ReadUser(ReadOnlySpan<char> text, Argument verb, ref Findings findings)
    {
        if (NextOperand(text, verb) is not { } user)
        {
            return;
        }

        if (NextOperand(text, user) is not { } password)
        {
            return;
        }

        var isBeforeSwitch = Argument.After(text, password.End) is { } next && IsSwitch(text, next);
        if (isBeforeSwitch || StandsOut(text, password))
        {
            CommandLines.Add(text, password, ref findings);
        }
    }

    // "net use \\host\share failed" is prose, so a plain word counts only with a user, and with no more words after it.
    static void ReadUse(ReadOnlySpan<char> text, Argument verb, ref Findings findings)
    {
        var first = NextOperand(text, verb);
        var afterDrive = first is { } drive && drive.In(text) is ['*'] or [.., ':'];
        var second = afterDrive ? NextOperand(text, first!.Value) : first;
        if (second is not { } share || !share.In(text).StartsWith(@"\\"))
        {
            return;
        }

        if (NextOperand(text, share) is not { } password)
        {
            return;
        }

        var command = text[verb.End..text.LineEnd(password.End)];
        var hasUser =
            command.Contains("/user:", StringComparison.OrdinalIgnoreCase)
            || command.Contains("/u:", StringComparison.OrdinalIgnoreCase);
        var isLast = NextOperand(text, password) is null;
        if ((hasUser && isLast) || StandsOut(text, password))
        {
            CommandLines.Add(text, password, ref findings);
        }
    }

    static bool StandsOut(ReadOnlySpan<char> text, Argument value) =>
        value.IsQuoted || Randomness.IsPassword(value.In(text));

    static bool IsSwitch(ReadOnlySpan<char> text, Argument argument) => argument.In(text) is ['/', _, ..];

    static Argument? NextOperand(ReadOnlySpan<char> text, Argument previous)
    {
        var next = Argument.After(text, previous.End);
        while (next is { } argument && IsSwitch(text, argument))
        {
            next = Argument.After(text, argument.End);
        }

        // A redirection such as "2>nul" ends the command.
        return next is { IsQuoted: false } operand && operand.In(text) is ['1' or '2', '>', ..] ? null : next;
    }
}
