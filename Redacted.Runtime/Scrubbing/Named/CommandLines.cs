namespace Redacted.Scrubbing.Named;

/// <summary>Options that take a secret only for certain programs. For most others, <c>-p</c> is a port.</summary>
static class CommandLines
{
    public const string ShortOption = " -p ";

    const int Reach = 4096;

    static readonly Option[] Options =
    [
        new("sqlcmd osql isql bcp unzip", "-P", Form.SeparateOrAttached),
        new("mysql mysqldump mysqladmin mysqlsh mariadb", "-p", Form.Attached),
        new("sshpass psexec unrar", "-p", Form.SeparateOrAttached),
        new("login mongo mongosh mongodump mongorestore mongoimport mongoexport dev-certs", "-p", Form.Separate),
        new("signtool", "/p -p", Form.Separate),
        new("redis-cli", "-a", Form.Separate),
        new("nuget", "-k -p setApiKey setapikey", Form.Separate),
        new("keyvault", "--value", Form.Separate),
        new("ldapsearch ldapmodify ldapadd", "-w", Form.Separate),
        new("curl", "-u -U --user --proxy-user", Form.AfterUser),
        new("convertto-securestring", "-String", Form.SeparateOrFirst),
    ];

    enum Form
    {
        Separate,
        Attached,
        SeparateOrAttached,
        SeparateOrFirst,

        /// <summary>The value is <c>user:password</c>.</summary>
        AfterUser,
    }

    static readonly Dictionary<string, Option> ByProgram = Options
        .SelectMany(option => option.Programs.Split(' '), KeyValuePair.Create)
        .ToDictionary(pair => pair.Value, pair => pair.Key);

    public static IEnumerable<string> Programs => ByProgram.Keys;

    public static void Read(ReadOnlySpan<char> text, int start, string program, bool isInString, ref Findings findings)
    {
        var end = EndOfProgram(text, start, program);
        if (end < 0)
        {
            return;
        }

        // A quote right after the program closes its path, or its item in a list.
        isInString &= text[end] != '"';
        var option = ByProgram[program];
        var near = UpToNextMention(text.UpTo(end + Reach), end, program);
        var argument = Argument.After(near, end, isInString);
        if (option.Form == Form.SeparateOrFirst && argument is { } first)
        {
            Add(text, first, ref findings);
        }

        while (argument is { } current)
        {
            if (ValueOf(text, current, option, isInString) is { } value)
            {
                Add(text, option.Form == Form.AfterUser ? PasswordIn(text, value, isInString) : value, ref findings);
                if (option.Form != Form.AfterUser)
                {
                    return;
                }
            }

            argument = Argument.After(near, current.End, isInString);
        }
    }

    /// <summary>For any other program, <c>-p</c> counts when its value looks like nothing but a password.</summary>
    public static void ReadShortOption(ReadOnlySpan<char> text, int start, bool isInString, ref Findings findings)
    {
        var near = text.UpTo(start + Words.LongestName);
        var argument = Argument.At(near, start + ShortOption.Length, isInString);
        var value = argument.In(near);
        if (
            argument.End < start + Words.LongestName
            && Randomness.HasBothCases(value)
            && Randomness.IsPassword(value)
            && Randomness.Irregularities(value) >= 3
        )
        {
            Add(text, argument, ref findings);
        }
    }

    /// <returns>The end of the program's name, or -1 when it is part of another word.</returns>
    public static int EndOfProgram(ReadOnlySpan<char> text, int start, string program)
    {
        var end = start + program.Length;
        end += text[end..].StartsWith(".exe", StringComparison.OrdinalIgnoreCase) ? ".exe".Length : 0;

        // Invoke-Sqlcmd is another program, whose -Password is no -P with a value.
        var isCmdlet = text[..start].EndsWith("Invoke-", StringComparison.OrdinalIgnoreCase);
        return !isCmdlet && text.StartsWord(start) && text.At(end) is ' ' or '"' or '\'' or ',' ? end : -1;
    }

    // The next mention of the program gets a search of its own.
    static ReadOnlySpan<char> UpToNextMention(ReadOnlySpan<char> text, int from, string program)
    {
        while (true)
        {
            var found = text[from..].IndexOf(program, StringComparison.OrdinalIgnoreCase);
            if (found < 0)
            {
                return text;
            }

            if (EndOfProgram(text, from + found, program) >= 0)
            {
                return text[..(from + found)];
            }

            from += found + program.Length;
        }
    }

    static Argument? ValueOf(ReadOnlySpan<char> text, Argument argument, Option option, bool isInString)
    {
        foreach (var flag in option.Flags)
        {
            var rest = argument.In(text);
            if (!rest.StartsWith(flag) || rest is "-Password" or "-password")
            {
                continue;
            }

            if (rest.Length == flag.Length)
            {
                return option.Form == Form.Attached ? null : Argument.After(text, argument.End, isInString);
            }

            var hasEquals = rest[flag.Length] == '=';
            var isShort = flag.Length == 2 && option.Form is Form.Attached or Form.SeparateOrAttached or Form.AfterUser;
            if (hasEquals || isShort)
            {
                var start = argument.Start + flag.Length + (hasEquals ? 1 : 0);
                return argument.IsQuoted ? argument with { Start = start } : Argument.At(text, start, isInString);
            }
        }

        return null;
    }

    // With no password, the user is an API key.
    static Argument PasswordIn(ReadOnlySpan<char> text, Argument user, bool isInString)
    {
        var colon = text[..user.End].Next(':', user.Start);
        if (colon >= user.End - 1)
        {
            return user with { End = Randomness.IsRandom(text[user.Start..colon]) ? colon : user.Start };
        }

        return user.IsQuoted ? user with { Start = colon + 1 } : Argument.At(text, colon + 1, isInString);
    }

    public static void Add(ReadOnlySpan<char> text, Argument value, ref Findings findings)
    {
        if (!value.IsNoValue(text))
        {
            NamedValue.Add(
                text,
                new SensitiveName("password", Certainty.Certain),
                value.Start,
                value.End,
                ref findings
            );
        }
    }

    sealed class Option(string programs, string flags, Form form)
    {
        public string Programs { get; } = programs;

        public string[] Flags { get; } = flags.Split(' ');

        public Form Form { get; } = form;
    }
}
