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
        new("sqlpackage", "/tp /sp -tp -sp", Form.AfterColon),
        new("schtasks", "/rp /p -rp -p", Form.Separate),
        new("cmdkey", "/pass", Form.AfterColon),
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

        /// <summary>As in <c>/tp:password</c>.</summary>
        AfterColon,

        /// <summary>The value is <c>user:password</c>.</summary>
        AfterUser,
    }

    static readonly Dictionary<string, Option> ByProgram = Options
        .SelectMany(option => option.Programs.Split(' '), KeyValuePair.Create)
        .ToDictionary(pair => pair.Value, pair => pair.Key);

    public static IEnumerable<string> Programs => ByProgram.Keys;

    public static void Read(ReadOnlySpan<char> text, int start, string program, ref Findings findings)
    {
        var end = EndOfProgram(text, start, program);
        if (end < 0)
        {
            return;
        }

        var option = ByProgram[program];
        var near = UpToNextMention(text.UpTo(end + Reach), end, program);
        var argument = Argument.After(near, end);
        if (option.Form == Form.SeparateOrFirst && argument is { } first)
        {
            Add(text, first, ref findings);
        }

        if (program == "nuget")
        {
            ReadPushedKey(near, argument, ref findings);
        }

        while (argument is { } current)
        {
            if (ValueOf(text, current, option) is { } value)
            {
                Add(text, option.Form == Form.AfterUser ? PasswordIn(text, value) : value, ref findings);
                if (!option.Repeats)
                {
                    return;
                }
            }

            argument = Argument.After(near, current.End);
        }
    }

    /// <summary>For any other program, <c>-p</c> counts when its value looks like nothing but a password.</summary>
    public static void ReadShortOption(ReadOnlySpan<char> text, int start, ref Findings findings)
    {
        var near = text.UpTo(start + Words.LongestName);
        var argument = Argument.At(near, start + ShortOption.Length);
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

    // NuGet takes its key after the package, as in "nuget push App.nupkg key".
    static void ReadPushedKey(ReadOnlySpan<char> text, Argument? verb, ref Findings findings)
    {
        if (verb is not { } push || !push.In(text).Is("push") || Argument.After(text, push.End) is not { } package)
        {
            return;
        }

        var isPackage = package.In(text).EndsWith("nupkg", StringComparison.OrdinalIgnoreCase);
        if (
            isPackage
            && Argument.After(text, package.End) is { } key
            && !key.In(text).Contains("nupkg", StringComparison.Ordinal)
        )
        {
            var value = key.In(text);
            if (Randomness.IsPassword(value) || Randomness.IsRandom(value))
            {
                Add(text, key, ref findings);
            }
        }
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

    static Argument? ValueOf(ReadOnlySpan<char> text, Argument argument, Option option)
    {
        foreach (var flag in option.Flags)
        {
            var rest = argument.In(text);
            // A switch of Windows has no letter case.
            var comparison = flag[0] == '/' ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
            if (!rest.StartsWith(flag, comparison) || rest is "-Password" or "-password")
            {
                continue;
            }

            if (rest.Length == flag.Length)
            {
                return option.Form is Form.Attached or Form.AfterColon ? null : Argument.After(text, argument.End);
            }

            var hasSign = rest[flag.Length] == (option.Form == Form.AfterColon ? ':' : '=');
            var isShort = flag.Length == 2 && option.Form is Form.Attached or Form.SeparateOrAttached or Form.AfterUser;
            if (hasSign || isShort)
            {
                var start = argument.Start + flag.Length + (hasSign ? 1 : 0);
                return argument.IsQuoted ? argument with { Start = start } : Argument.At(text, start);
            }
        }

        return null;
    }

    // With no password, the user is an API key.
    static Argument PasswordIn(ReadOnlySpan<char> text, Argument user)
    {
        var colon = text[..user.End].Next(':', user.Start);
        if (colon >= user.End - 1)
        {
            return user with { End = Randomness.IsRandom(text[user.Start..colon]) ? colon : user.Start };
        }

        return user.IsQuoted ? user with { Start = colon + 1 } : Argument.At(text, colon + 1);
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

        /// <summary>Whether one command may have several secrets, such as those of a source and a target.</summary>
        public bool Repeats => Form is Form.AfterUser or Form.AfterColon || Flags[0][0] == '/';
    }
}
