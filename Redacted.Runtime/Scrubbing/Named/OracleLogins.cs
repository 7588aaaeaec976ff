using System.Buffers;

namespace Redacted.Scrubbing.Named;

/// <summary>The <c>user/password@database</c> that Oracle's programs take after their options.</summary>
static class OracleLogins
{
    const int Reach = 1024;

    static readonly SearchValues<char> UserLetters = SearchValues.Create(Characters.LettersAndDigits + "_$#=");

    public static readonly string[] Programs = ["sqlplus", "sqlldr", "expdp", "impdp"];

    public static void Read(ReadOnlySpan<char> text, int start, string program, ref Findings findings)
    {
        var end = CommandLines.EndOfProgram(text, start, program);
        if (end < 0)
        {
            return;
        }

        var near = text.UpTo(end + Reach);
        var argument = Argument.After(near, end);
        while (argument is { } option && option.In(near) is ['-', ..])
        {
            argument = Argument.After(near, option.End);
        }

        if (argument is { } login && PasswordIn(near, login) is { } password)
        {
            CommandLines.Add(near, password, ref findings);
        }
    }

    static Argument? PasswordIn(ReadOnlySpan<char> text, Argument login)
    {
        var slash = text[..login.End].Skip(UserLetters, login.Start);
        if (slash == login.Start || text[..login.End].At(slash) != '/')
        {
            return null;
        }

        var start = slash + 1;
        if (start < login.End && QuotedValue.At(text, start) is { } quoted)
        {
            return new Argument(quoted.Start, quoted.End, IsQuoted: true);
        }

        var sign = text[start..login.End].LastIndexOf('@');
        if (sign >= 0)
        {
            return new Argument(start, start + sign, IsQuoted: false);
        }

        // Without a database, it may be prose: "sqlplus and/or another client". A role or a script may follow a login.
        var password = new Argument(start, login.End, IsQuoted: false);
        var next = Argument.After(text, login.End);
        var goesOnAsProse = next is { } word && !word.In(text).Is("as") && HarmlessValues.IsWord(word.In(text));
        return goesOnAsProse && !Randomness.IsPassword(password.In(text)) ? null : password;
    }
}
